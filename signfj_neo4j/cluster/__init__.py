"""Private. This package runs the analyses with the relationships divided among Dask workers."""
