"""Read the times of relationships, and divide them into spans and periods."""
