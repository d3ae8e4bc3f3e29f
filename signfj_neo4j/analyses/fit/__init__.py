"""Fit the model to opinions that were observed later."""
