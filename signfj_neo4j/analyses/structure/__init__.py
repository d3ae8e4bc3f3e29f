"""Find camps, factions and triangles in the signs of the ties."""
