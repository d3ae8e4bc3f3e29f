"""Private. What a residual proves, and the solver that goes on until it proves enough."""
