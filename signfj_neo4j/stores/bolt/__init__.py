"""Private. A Neo4j database over Bolt: reading in chunks, writing, and loading files."""
