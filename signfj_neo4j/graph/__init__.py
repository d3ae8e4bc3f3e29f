"""Describe what to read, make a graph of the columns that were read, and take steps from it."""
