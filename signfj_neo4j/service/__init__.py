"""Private. The HTTP service that the plugin calls."""
