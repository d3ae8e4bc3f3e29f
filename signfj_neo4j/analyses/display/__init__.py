"""Gather what Neo4j Browser and the report show."""
