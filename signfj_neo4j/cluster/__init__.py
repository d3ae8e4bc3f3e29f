"""Private. The same analyses with the relationships spread over a Dask cluster."""
