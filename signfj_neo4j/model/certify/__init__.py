"""Prove error bounds from residuals, and solve until they suffice."""
