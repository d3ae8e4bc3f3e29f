"""Private. This package describes what to read, and makes a graph of the columns that were read."""
