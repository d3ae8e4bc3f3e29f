"""Writes what follows from the table of analyses: Java, Python's signatures, and the reference."""
