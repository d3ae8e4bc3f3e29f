"""Private. This package chooses whom to persuade, moderate or recruit, and which ties to change."""
