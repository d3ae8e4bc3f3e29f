"""Read graphs from Neo4j, DataFrames and files, and write results back."""
