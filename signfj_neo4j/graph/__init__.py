"""Private. What to read, the columns once read, and the prepared graph that calls share."""
