"""Private. This package holds a graph in two DataFrames, and converts other libraries' graphs."""
