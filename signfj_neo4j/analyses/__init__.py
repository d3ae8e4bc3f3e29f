"""Define the analyses, one to a module, and list them in the registry.

Each module declares its keys, its result columns, a function `run` and a `SPEC` that ties them
together. In formulas, s holds the internal opinions and z the expressed ones, K is the diagonal
matrix of stubbornness, and L is the signed Laplacian.
"""
