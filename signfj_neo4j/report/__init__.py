"""Turn the findings of the report's analysis into one HTML page that works offline."""
