"""Do the mathematics, which takes arrays and returns arrays."""
