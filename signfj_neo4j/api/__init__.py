"""Private. The Python API. Import its classes from `signfj_neo4j`."""
