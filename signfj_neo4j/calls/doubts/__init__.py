"""Find the signs that a call would read the data in a way that its owner does not mean."""

MIN_VALUES = 10
"""Fewer weights or opinions than this are no evidence of how they are meant."""


def tidy(number: float) -> float:
    """Turn a whole number into an integer, which reads better in the keys that a doubt offers."""
    return int(number) if float(number).is_integer() and abs(number) < 1e15 else float(number)
