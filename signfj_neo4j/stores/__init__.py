"""Private. Where columns come from and go to: Neo4j over Bolt, tables and files."""
