"""Find what the rows, columns and cells of a table mean, whatever its layout."""
