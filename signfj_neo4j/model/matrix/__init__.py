"""Private. The signed graph as edges, as compressed rows, and as the linear system K + L."""
