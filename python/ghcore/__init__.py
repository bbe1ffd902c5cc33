"""Fast, exact Gomory-Hu trees: a minimum cut for every pair of nodes of an undirected graph.

Make a `Graph`, call `Graph.gomory_hu`, and ask the `CutTree` that it returns.

Arguments name nodes by their labels. Arrays that ghcore returns go by position, which is a node's
index in `Graph.nodes`. Under "Cost", n is the number of nodes and m the number of edges.

Example:
    >>> from ghcore import Graph
    >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
    >>> tree = graph.gomory_hu()
    >>> tree.min_cut_value("a", "d")
    3
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import _old_paths, cuts, expander, methods, sparsify  # noqa: F401
from ._base.errors import FormatError, InputWarning, VerificationError
from ._base.stats import Stats
from ._model.certificate import Certificate
from ._model.cut import Cut, Flow
from ._model.graph import Graph
from ._model.partial import PartialTree
from ._model.tree import CutTree
from ._model.value_tree import FlowTree

if _TYPE_CHECKING:
    from . import dynamic, node_cuts, oracles, stream
else:

    def __getattr__(name: str) -> object:
        """These load on first use, to keep `import ghcore` quick."""
        if name not in ("dynamic", "node_cuts", "oracles", "stream"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return _import_module(f".{name}", __name__)


__version__ = "0.3.0"
__all__ = [
    "Certificate",
    "Cut",
    "CutTree",
    "Flow",
    "FlowTree",
    "FormatError",
    "Graph",
    "InputWarning",
    "PartialTree",
    "Stats",
    "VerificationError",
    "cuts",
    "dynamic",
    "expander",
    "methods",
    "node_cuts",
    "oracles",
    "sparsify",
    "stream",
]
