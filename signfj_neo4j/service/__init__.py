"""Run analyses for the Neo4j plugin, over HTTP."""
