"""Run the analyses with the relationships divided among Dask workers."""
