"""Generates the Java declarations, Python signatures and reference page from the analyses."""
