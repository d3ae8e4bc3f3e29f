"""Private. What to change: whom to persuade, calm or recruit, and which ties to rewire."""
