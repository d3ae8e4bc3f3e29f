"""Offer the analyses, the loader and the servers as the command `signfj`."""
