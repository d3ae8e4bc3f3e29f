"""Private. The parts of a call that all analyses share, from parsing its keys to writing."""
