"""Private. Where a graph is read from and written to: Neo4j over Bolt, DataFrames and files."""
