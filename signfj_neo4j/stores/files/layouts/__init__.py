"""Decide whether a table lists edges, neighbours or nodes or is a matrix, and read it so."""
