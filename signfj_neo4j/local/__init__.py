"""Run a local Neo4j from its jars, and install the plugin in any Neo4j."""
