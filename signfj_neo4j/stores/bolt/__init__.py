"""Read and write a graph over Bolt."""
