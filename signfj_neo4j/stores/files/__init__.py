"""Read a graph from files, rightly or not at all. `joining.read_files` is the entry point.

`sources` turns bytes into a typed table, and `layouts` decides what the table lists and makes
`Frames` of it, with the help of `tables`. GraphML and the other `formats` state their own layout.
"""
