"""List the ties that votes give, place the voters on a line, and compare groups item by item."""
