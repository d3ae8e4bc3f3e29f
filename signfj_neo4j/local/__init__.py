"""Private. A local Neo4j run from its jars, and the plugin in any Neo4j."""
