"""Private. A graph in two DataFrames, and other libraries' graphs as such."""
