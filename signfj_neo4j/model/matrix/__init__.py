"""Store a signed graph as edges, as a sparse matrix, and as K + L."""
