"""This private package is the HTTP service that runs analyses for the Neo4j plugin."""
