VERSION = "0.1.0"

PROTOCOL = 4
"""Raised whenever the plugin and the service of different releases cannot work together."""
