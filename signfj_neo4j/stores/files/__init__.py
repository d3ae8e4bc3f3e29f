"""Private. Edges and opinions from files, as people really save them."""
