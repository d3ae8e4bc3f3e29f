"""Private. The `signfj` command."""
