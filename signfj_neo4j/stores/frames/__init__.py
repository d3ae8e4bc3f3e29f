"""Hold a graph in two DataFrames, and convert the graphs of other libraries."""
