"""Private. This package reads graphs from files. `joining.read_files` is its entry point.

A file gives the right graph or an error that names the cause, and whatever was assumed becomes a
note. `text` unpacks and decodes a file, and `formats` picks its reader. A table then goes through
`cells` (the delimiter), `header` (which column is what) and `values` (the numbers).
"""
