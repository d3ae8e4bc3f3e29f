"""This private package runs a local Neo4j from its jars, and installs the plugin in any Neo4j."""
