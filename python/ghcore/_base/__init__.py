"""What every layer shares: types, errors, limits, checks of arguments, and pickled states."""
