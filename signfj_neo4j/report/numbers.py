"""This module formats the numbers of a report for people to read."""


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


def format_share(part: float, whole: float = 1.0) -> str:
    """Format `part / whole` as a percentage, without rounding to 0% or 100%.

    >>> format_share(1, 3), format_share(9999, 10000), format_share(4, 4)
    ('33.3%', 'over 99.9%', '100%')
    """
    if not 0 < part < whole:
        return "100%" if part > 0 else "0%"
    percent = 100 * part / whole
    return "over 99.9%" if percent > 99.9 else "under 0.1%" if percent < 0.1 else f"{percent:.3g}%"
