"""Formats the numbers of a report for people to read."""

NEUTRAL = 0.005
"""A mean opinion nearer to 0 than this leans neither way."""


def format_number(value: float, error: float = 0.0, *, signed: bool = False) -> str:
    """Format a value to three significant digits, or as 0 if it is within `error` of 0.

    >>> [format_number(value) for value in (12345.6, -0.027149, 0.5, 999.7, 3e-7)]
    ['12,300', '−0.0271', '0.500', '1,000', '3.00e−07']
    >>> format_number(1e-9, 1e-8), format_number(1, signed=True)
    ('0', '+1.00')
    """
    if abs(value) <= error:
        return "0"
    sign = "+" * signed
    text = f"{value:{sign}.2e}"
    if -7 < (power := int(text.partition("e")[2])) < 12:
        text = f"{float(text):{sign},.{max(2 - power, 0)}f}"
    return text.replace("-", "−")


def format_mean(mean: float) -> str:
    """Format a mean opinion with its sign, unless it is next to neutral."""
    return "about 0" if abs(mean) < NEUTRAL else format_number(mean, signed=True)


def format_weight(weight: float) -> str:
    """Format a sum of weights, in full if it is a whole number, as a count of ties is."""
    return f"{weight:,.0f}" if weight.is_integer() and weight < 1e9 else format_number(weight)
