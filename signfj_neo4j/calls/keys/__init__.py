"""Declare and check the configuration keys that analyses share.

Each key is declared once, as a pydantic field. Its command-line flag, its Python keyword and its
row in the reference are derived from that field. A class named `…Keys` is a group of keys to mix
in, and one named `…Config` is a whole configuration.
"""
