"""Rule modules and the solver that runs them. Nothing outside this package imports clingo."""
