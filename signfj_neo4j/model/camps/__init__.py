"""Private. The two sides of a signed graph: a good split, and a proof of how good."""
