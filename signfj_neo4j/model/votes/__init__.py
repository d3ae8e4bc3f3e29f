"""Turn votes into ties, subfactions and positions, and say how groups voted on each item."""
