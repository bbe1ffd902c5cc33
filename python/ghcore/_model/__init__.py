"""The graph, its trees, and the cuts and certificates that they give."""
