"""The binary formats, each read through its own library."""
