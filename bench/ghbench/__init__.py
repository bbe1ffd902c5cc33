"""The graphs and the harness that the benchmark commands share."""
