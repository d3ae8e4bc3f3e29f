"""Do what the calls of all analyses share, from parsing their keys to planning their writes."""
