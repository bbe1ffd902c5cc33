"""The private modules that the pickles of version 0.1.0 name, and where their contents are now.

A `Decomposition` recorded the class of its labels. A pickled function, such as `Graph.read` in a
saved job, records the module that defines it.
"""

import sys

from ._input import labels
from ._model import certificate, cut, graph, partial, tree, value_tree

# Python imports a package before it looks for a module in it, so `pickle` finds these.
sys.modules.update(
    {
        "ghcore._certificate": certificate,
        "ghcore._cut": cut,
        "ghcore._graph": graph,
        "ghcore._labels": labels,
        "ghcore._partial": partial,
        "ghcore._tree": tree,
        "ghcore._value_tree": value_tree,
    }
)
