"""Follow the factions and the opinions from one period to the next."""
