"""Private. This package reads from, writes to and loads files into Neo4j over Bolt."""
