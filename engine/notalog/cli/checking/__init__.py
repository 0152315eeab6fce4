"""The machinery of `notalog check`."""
