"""The user's labels, weights, edges and column names, as checked arrays."""
