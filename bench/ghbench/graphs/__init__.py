"""Benchmark graphs: generators, loaders of real files, and the named instances."""
