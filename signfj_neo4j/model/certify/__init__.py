"""Private. This package proves error bounds from residuals, and solves until they suffice."""
