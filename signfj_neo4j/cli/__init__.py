"""This private package is the `signfj` command."""
