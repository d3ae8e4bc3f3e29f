"""Private. One algorithm to a file."""
