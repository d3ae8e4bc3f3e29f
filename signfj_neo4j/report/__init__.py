"""Private. One page of figures that works offline."""
