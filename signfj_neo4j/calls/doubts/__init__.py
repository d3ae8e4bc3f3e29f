"""Find the signs that a call would read the data in a way that its owner does not mean."""

MIN_VALUES = 10
"""Fewer weights or opinions than this are no evidence of how they are meant."""
