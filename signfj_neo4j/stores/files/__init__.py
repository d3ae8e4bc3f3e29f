"""Private. Edge lists and opinions from files, as people really save them."""
