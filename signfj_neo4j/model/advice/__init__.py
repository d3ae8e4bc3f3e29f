"""Choose whom to persuade, moderate or recruit, and which ties to change."""
