"""Private. The analyses and nothing else, one module each."""
