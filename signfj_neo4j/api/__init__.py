"""Offer the analyses to Python. Users import these classes from `signfj_neo4j`."""
