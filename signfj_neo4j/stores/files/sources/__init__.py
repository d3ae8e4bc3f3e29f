"""Turn the bytes of a file into a typed table, or into text for a graph format."""
