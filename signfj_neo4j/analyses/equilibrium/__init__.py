"""Compute and take apart the opinions that nodes express."""
