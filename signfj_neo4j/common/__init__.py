"""Help every layer with what has nothing to do with graphs or opinions."""
