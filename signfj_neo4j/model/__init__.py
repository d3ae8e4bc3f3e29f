"""Private. This package holds the mathematics, which takes arrays and returns arrays."""
