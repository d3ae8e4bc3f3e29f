"""Load a graph into Neo4j: compare it with what is stored, and then write the difference."""
