"""Private. One module for each analysis, and what they share. `table` lists them."""
