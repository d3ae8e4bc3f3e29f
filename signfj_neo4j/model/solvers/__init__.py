"""Private. This package holds the numerical methods, one to a file. None proves a bound."""
