"""The algorithms that `Graph.gomory_hu` can run.

Pass a method's name, such as "gusfield", or an object of its class, such as `Gusfield()`. Only an
object can carry options. The default, `Auto`, is the fastest. The others serve as baselines, or are
there to be studied. See "Methods" in the manual for how each one works.

`Subcubic`, `Threshold` and `Friendly` take only *simple* graphs. In a simple graph, every edge
weighs 1 or 0 once its repeats are merged. `Graph.gomory_hu` raises `ValueError` if one of these
methods gets another graph.
"""

from dataclasses import dataclass
from typing import ClassVar, Literal

from ._base.arguments import check_flag, positive, whole_number

__all__ = [
    "Auto",
    "Classic",
    "Friendly",
    "Gusfield",
    "Local",
    "Method",
    "Pivot",
    "Planar",
    "Subcubic",
    "Threshold",
    "Treewidth",
]


@dataclass(frozen=True)
class Method:
    """The base class of all methods. Use it in type hints, and pass one of its subclasses.

    Attributes:
        name: The string that stands for the method with its default options.

    Example:
        >>> from ghcore import methods
        >>> isinstance(methods.Gusfield(), methods.Method), methods.Gusfield.name
        (True, 'gusfield')
    """

    name: ClassVar[str]
    _needs_simple_graph: ClassVar[bool] = False


@dataclass(frozen=True)
class Auto(Method):
    """The default: `Local`, which here may hand a slow piece of the graph to another method.

    A narrow piece goes to `Treewidth`, and a planar one to `Planar`. `stats.method` stays "local",
    and the counters `to_treewidth` and `to_planar` say how many nodes were handed over.

    Cost:
        That of `Local`, or less.

    Example:
        >>> from ghcore import Graph
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu("auto").stats.method
        'local'
    """

    name = "auto"


@dataclass(frozen=True)
class Local(Method):
    """ghcore's own method, whose flows mostly stay near their source. It takes any weights.

    Most flows of a build only confirm that a node's own edges are its minimum cut. This method lets
    such a flow end at the nearest nodes that are already known to be well connected to the target.
    It is the only method that uses more than one thread. Unlike `Auto`, it keeps to flows.

    Cost:
        n - 1 maximum flows at worst. On most graphs, most flows read only a few edges.

    Example:
        >>> from ghcore import Graph
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu("local").min_cut_value(1, 2)
        2
    """

    name = "local"


@dataclass(frozen=True)
class Classic(Method):
    """Gomory and Hu's original method, as a baseline. It takes any weights.

    Each flow splits one part of the tree in two. It runs in a graph in which every branch of the
    tree around that part is contracted to one node.

    Cost:
        n - 1 maximum flows by Dinic's algorithm, each in a contracted graph.

    Example:
        >>> from ghcore import Graph
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu("classic").min_cut_value(1, 2)
        2

    References:
        Gomory and Hu, "Multi-Terminal Network Flows", 1961.
    """

    name = "classic"


@dataclass(frozen=True)
class Gusfield(Method):
    """Gusfield's method, which needs no contraction, as a baseline. It takes any weights.

    Cost:
        n - 1 maximum flows by Dinic's algorithm, each in the whole graph.

    Example:
        >>> from ghcore import Graph
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu("gusfield").min_cut_value(1, 2)
        2

    References:
        Gusfield, "Very Simple Methods for All Pairs Network Flow Analysis", 1990.
    """

    name = "gusfield"


@dataclass(frozen=True)
class Subcubic(Method):
    """The subcubic algorithm of Abboud, Krauthgamer and Trabelsi, for simple graphs.

    It splits the graph along the minimum cuts of a random sample of nodes. Where a large part is
    left, an expander decomposition guides the search for that part's cuts. See "The subcubic
    algorithm" in the manual.

    Args:
        room: The paper's r. About one node in this many is sampled, and a part with fewer nodes
            takes one flow for each. The default is 4 sqrt(m / n), or sqrt(m / n) with the paper's
            constants.
        k: Cuts up to this value are found first, by a partial tree. The default is sqrt(n).
        phi: The least conductance of the expanders, above 0 and at most 1. The default is sqrt(n /
            m).
        constants: With "paper", the sample is so large that it finishes the tree of any graph that
            fits a machine. With "practical", the guided search does the work.
        check: Verify the tree, and start again with a new seed if it is wrong. Without the check,
            the tree can be wrong. A wrong tree is proved to be unlikely with the paper's constants,
            and only measured to be so with the practical ones.

    Raises:
        ValueError: If an option is out of range.

    Cost:
        The flows run on about n^2.5 edges in all, where those of `Classic` run on up to n^3.

    Example:
        >>> from ghcore import Graph, methods
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu(methods.Subcubic(room=2)).min_cut_value(1, 2)
        2

    References:
        Abboud, Krauthgamer and Trabelsi, "Subcubic Algorithms for Gomory-Hu Tree in Unweighted
        Graphs", 2021, Theorem 1.4.
    """

    name = "subcubic"
    _needs_simple_graph = True

    room: int | None = None
    k: int | None = None
    phi: float | None = None
    constants: Literal["practical", "paper"] = "practical"
    check: bool = True

    def __post_init__(self) -> None:
        _check_count("room", self.room, 1)
        _check_count("k", self.k, 0)
        if self.phi is not None:
            positive("phi", self.phi, 1)
        if self.constants not in ("practical", "paper"):
            raise ValueError(f'constants must be "practical" or "paper", not {self.constants!r}')
        check_flag("check", self.check)


@dataclass(frozen=True)
class Threshold(Method):
    """A method for sparse simple graphs, which treats low and high degrees apart.

    A partial tree finds the cuts of all nodes of degree up to k. `Classic` then finishes the other
    nodes, of which there are at most 2m / k.

    Args:
        k: The degree up to which the partial tree does the work. The default is sqrt(m).

    Raises:
        ValueError: If k is negative, or 2^63 or more.

    Cost:
        One `Graph.partial_tree`, and at most 2m / k maximum flows.

    Example:
        >>> from ghcore import Graph, methods
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu(methods.Threshold(k=1)).min_cut_value(1, 2)
        2

    References:
        Abboud, Krauthgamer and Trabelsi, "New Algorithms and Lower Bounds for All-Pairs Max-Flow in
        Undirected Graphs", 2021, section 2 and Theorem 1.2.
    """

    name = "threshold"
    _needs_simple_graph = True

    k: int | None = None

    def __post_init__(self) -> None:
        _check_count("k", self.k, 0)


@dataclass(frozen=True)
class Friendly(Method):
    """A method for dense simple graphs, which is built on friendly cut sparsifiers.

    A cut is *unfriendly* if some node has over 60% of its edges across it. For one pivot after
    another, isolating cuts find the unfriendly minimum cuts to that pivot. Flows in a sparsifier
    that keeps the friendly cuts find the others. See "The friendly method" in the manual.

    Args:
        check: Verify the tree, and start again with a new seed if it is wrong. Without the check,
            each cut has a chance of about 10^-8 to be wrong.

    Cost:
        For each pivot, a polylogarithmic number of flows in the graph, and on each sparsifier one
        flow for each contracted set. The paper's bound of m + n^1.9 is not proved for this version.

    Example:
        >>> from ghcore import Graph
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu("friendly").min_cut_value(1, 2)
        2

    References:
        Abboud, Krauthgamer and Trabelsi, "Friendly Cut Sparsifiers and Faster Gomory-Hu Trees",
        2022, section 5 and Theorem 1.7.
    """

    name = "friendly"
    _needs_simple_graph = True

    check: bool = True

    def __post_init__(self) -> None:
        check_flag("check", self.check)


@dataclass(frozen=True)
class Pivot(Method):
    """A method that splits each part along many minimum cuts to a random pivot.

    It takes any weights. Every side that holds at most half of the part is cut off at once, so the
    recursion has a depth of at most log2(n). `oracles.tree_from_min_cuts` runs this method on your
    own cuts.

    Cost:
        One maximum flow for each pivot and each other node of its part. The time is of the same
        order as that of `Classic`.

    Example:
        >>> from ghcore import Graph
        >>> simple = Graph([(1, 2), (2, 3), (1, 3), (3, 4)])
        >>> simple.gomory_hu("pivot").min_cut_value(1, 2)
        2

    References:
        Abboud, Krauthgamer and Trabelsi, "Cut-Equivalent Trees are Optimal for Min-Cut Queries",
        2020, section III and Theorem III.1.
    """

    name = "pivot"


@dataclass(frozen=True)
class Treewidth(Method):
    """A method for graphs of small treewidth, such as ladders and wheels. It takes any weights.

    This is `Pivot` without flows: it reads all of a pivot's cuts from tables on a tree
    decomposition. The decomposition comes from a greedy elimination order, whose width can be above
    the treewidth. See "The treewidth method" in the manual.

    Args:
        max_width: The largest width to accept. If no order that narrow is found, `Graph.gomory_hu`
            raises a `ValueError` that gives the width reached.

    Raises:
        ValueError: If `max_width` is negative, or 2^63 or more.

    Cost:
        O(2^w n log n) table entries in expectation, for the width w. Each step of the width doubles
        the time and the memory.

    Example:
        >>> from ghcore import Graph, methods
        >>> ring = Graph([(node, (node + 1) % 8, 5) for node in range(8)])
        >>> tree = ring.gomory_hu(methods.Treewidth(max_width=2))
        >>> tree.min_cut_value(0, 4), tree.stats.flows
        (10, 0)

    References:
        Abboud, Krauthgamer and Trabelsi, "Cut-Equivalent Trees are Optimal for Min-Cut Queries",
        2020, Corollary III.2.
    """

    name = "treewidth"

    max_width: int = 12

    def __post_init__(self) -> None:
        _check_count("max_width", whole_number("max_width", self.max_width, 0), 0)


@dataclass(frozen=True)
class Planar(Method):
    """A method for planar graphs, such as grids, images and flat meshes. It takes any weights.

    A graph is *planar* if it can be drawn so that no edges cross. The method finds such a drawing,
    and then each cut as a shortest cycle through its faces, with no flow. Edges of weight 0 don't
    count. `Graph.gomory_hu` raises `ValueError` if the graph is not planar. See "The planar method"
    in the manual.

    Cost:
        Linear time to draw or refuse the graph. The cuts take near-linear time on meshes, but
        far longer on some wheels.

    Example:
        >>> from ghcore import Graph, methods
        >>> ring = Graph([(node, (node + 1) % 8, 5) for node in range(8)])
        >>> tree = ring.gomory_hu(methods.Planar())
        >>> tree.min_cut_value(0, 4), tree.stats.flows
        (10, 0)
    """

    name = "planar"


def _check_count(name: str, value: int | None, least: int) -> None:
    if value is not None and whole_number(name, value, least) >= 2**63:
        raise ValueError(f"{name} must be below 2^63, not {value}")


_BY_NAME: dict[str, Method] = {kind.name: kind() for kind in Method.__subclasses__()}


def _resolve(method: str | Method) -> Method:
    if isinstance(method, Method) and type(method) is not Method:
        return method
    if not isinstance(method, str):
        raise TypeError(f"method must be a name or an object from ghcore.methods, not {method!r}")
    if method not in _BY_NAME:
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(_BY_NAME)}")
    return _BY_NAME[method]
