"""The graph: how it is built, and the graphs and trees that are made from it.

Its other methods are in its bases, one for each job: `GraphData`, `GraphReaders` and `GraphCuts`.
"""

from collections.abc import Callable, Iterable, Mapping, Set
from functools import partial
from typing import Any, Literal

import numpy as np

from .. import _core, methods
from .._base.arguments import seed_bits, thread_count
from .._base.errors import warn
from .._base.limits import ALWAYS_FITS, check_memory
from .._base.pickling import State, check_version, versioned
from .._base.progress import Report, with_progress
from .._base.public import Public, owns_methods
from .._base.types import Integers, Label, Number
from .._input.edges import Edges, parse_edges
from .._input.labels import Labels, labels_from
from .._input.masks import members
from .derived import contracted, induced
from .flows import GraphCuts
from .partial import PartialTree
from .readers import GraphReaders
from .tree import CutTree

_REPEATS = _core.Repeats.__members__
_ID_TYPES = np.dtype(np.int32), np.dtype(np.int64)


@owns_methods
class Graph(GraphCuts, GraphReaders, metaclass=Public):
    """An undirected graph with weighted edges. It can't be changed once it is made.

    A weight is a number of 0 or more, and an edge of weight `inf` is never cut. An edge of weight 0
    is kept. A loop changes no cut, so it is left out, but its node exists. See "Nodes" and
    "Numbers" in the manual for the rules on labels and weights.

    `Graph.read` gets a graph from a file, and `Graph.from_networkx`, `Graph.from_igraph`,
    `Graph.from_scipy`, `Graph.from_pandas` and `Graph.from_arrow` get one from another library.

    Args:
        edges: An iterable of `(u, v)` or of `(u, v, weight)`, or an array of shape (m, 2) or (m,
            3). The labels `u` and `v` are any hashable values.
        weights: One weight for each edge, if `edges` has none. Without any weights, each edge
            weighs 1.
        nodes: All the labels in the order wanted, isolated nodes too, or an int n for `range(n)`.
            By default the nodes are those that the edges name. They are then in ascending order if
            all are integers, and else in order of first appearance.
        repeats: What to do with a pair that is given more than once: take the "sum" or the "max" of
            its weights, or raise an "error".

    Raises:
        ValueError: If a weight is negative or NaN, the rows differ in length, a label is a missing
            value, or a pair repeats with `repeats="error"`.
        TypeError: If a weight is not a number, or a label is not hashable.
        KeyError: If an edge names a label that is not in `nodes`.
        OverflowError: If an integer weight is above 2^63 - 1.

    Cost:
        About linear in n + m. An integer array is the quickest input.

    Example:
        >>> from ghcore import Graph
        >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("b", "a", 1)], nodes=["a", "b", "c", "d"])
        >>> graph.num_nodes, graph.num_edges
        (4, 2)
        >>> graph.nodes
        ('a', 'b', 'c', 'd')
        >>> graph.edge_array.tolist(), graph.weights.tolist()
        ([[0, 1], [1, 2]], [4, 2])
    """

    def __init__(
        self,
        edges: Iterable[Any] = (),
        weights: Iterable[Any] | None = None,
        *,
        nodes: int | Iterable[Label] | None = None,
        repeats: Literal["sum", "max", "error"] = "sum",
    ) -> None:
        labels = None if nodes is None else labels_from(nodes)
        self._build(parse_edges(edges, weights, labels), repeats)

    @classmethod
    def _wrap(cls, core: _core.Graph, labels: Labels) -> "Graph":
        graph = cls.__new__(cls)
        graph._adopt(core, labels)
        return graph

    def _adopt(self, core: _core.Graph, labels: Labels) -> None:
        self._core, self._labels = core, labels

    @classmethod
    def _from_edges(
        cls, edges: Edges, repeats: str, if_rounded: Callable[[str], None] = warn
    ) -> "Graph":
        graph = cls.__new__(cls)
        graph._build(edges, repeats, if_rounded)
        return graph

    def _build(self, edges: Edges, repeats: str, if_rounded: Callable[[str], None] = warn) -> None:
        if not isinstance(repeats, str) or repeats not in _REPEATS:
            raise ValueError(f'repeats must be "sum", "max" or "error", not {repeats!r}')
        self._labels, ends, weights, first = edges
        if (size := 24 * len(ends)) > ALWAYS_FITS:
            check_memory(size, f"a graph of {len(ends):,} edges")
        if ends.dtype not in _ID_TYPES or not ends.flags.carray:
            ends = np.require(ends, np.int32 if ends.dtype == np.int32 else np.int64, ["C", "A"])
        source = _core.EdgeInput(len(self._labels), ends, first)
        rounded = False
        try:
            if weights is not None and weights.dtype.kind == "f":
                self._core, rounded = _core.Graph.from_floats(source, weights, _REPEATS[repeats])
            else:
                self._core = _core.Graph.from_integers(source, weights, _REPEATS[repeats])
        except _core.RepeatedEdge as repeated:
            u, v = self._labels.at(np.array(repeated.args))
            raise ValueError(
                f"the edge ({u!r}, {v!r}) is given more than once; "
                'repeats="sum" or "max" merges them'
            ) from None
        if rounded:
            if_rounded(
                "the weights span more than 128-bit integers can hold, so they were rounded to "
                f"multiples of {2.0 ** self._core.scale()[1]:.3g}; give an edge that must not be "
                "cut the weight inf, not a huge number"
            )

    def subgraph(self, nodes: Iterable[Label]) -> "Graph":
        """Return the graph of a set of nodes and the edges among them.

        Args:
            nodes: The nodes to keep, as labels or as a mask.

        Returns:
            A new `Graph`. Its nodes have the same labels and the same order as in this graph.

        Raises:
            KeyError: If a label is not a node.

        Cost:
            About linear in the number of edges at the chosen nodes.

        Example:
            >>> from ghcore import Graph
            >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
            >>> graph.subgraph(["d", "c", "b"]).edges()
            [('b', 'c', 2), ('c', 'd', 5)]
        """
        return Graph._wrap(*induced(self._core, self._labels, nodes))

    def contract(self, groups: Mapping[Label, Iterable[Label]]) -> "Graph":
        """Return the graph in which each given group of nodes is merged into one node.

        The edges inside a group are left out. Edges that come to join the same two nodes add up.

        Args:
            groups: A mapping from the label of each new node to its group, as labels or as a mask.

        Returns:
            A new `Graph`. In its order of nodes, a group stands where its first node stood. The
            nodes outside the groups keep their labels.

        Raises:
            ValueError: If a group is empty, shares a node with another group, or has the label of a
                node that stays.
            KeyError: If a member of a group is not a node.

        Cost:
            About linear in n + m.

        Example:
            >>> from ghcore import Graph
            >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
            >>> graph.contract({"west": ["a", "b"]}).edges()
            [('west', 'c', 3), ('c', 'd', 5)]
        """
        self._check_working_memory("the contraction")
        return Graph._wrap(*contracted(self._core, self._labels, groups))

    def gomory_hu(
        self,
        method: str | methods.Method = "auto",
        *,
        terminals: Iterable[Label] | None = None,
        seed: int = 0,
        threads: int | None = None,
        progress: bool | Report | None = None,
    ) -> CutTree:
        """Build a Gomory-Hu tree, which holds a minimum cut for every pair of nodes.

        A graph in several pieces gives one tree, in which edges of value 0 join the pieces. A graph
        with no node or one node gives a tree with no edges. Ctrl-C stops the build.

        Args:
            method: The algorithm, as a name or as an object from `ghcore.methods`. The default is
                the fastest that we have measured.
            terminals: The nodes of the tree, as labels or as a mask, if you need cuts only among
                some nodes. The tree lists them in the order given, or in the graph's order if they
                come as a Python set. Its cuts are still cuts of the whole graph.
            seed: An integer of 0 or more for the random choices. Within one release, the same graph
                and seed give the same tree.
            threads: The most threads to use. The default is the number of cores that the process
                may use. It never changes the tree. See "Threads and processes" in the manual.
            progress: `None` shows a bar after one second, in a terminal or notebook. `True` always
                shows it, and `False` never does. A function is called with `(done, total)` about 20
                times a second, and can cancel the build by raising an exception.

        Returns:
            A `CutTree`.

        Raises:
            ValueError: If the method is unknown, or doesn't take this graph. Some methods take only
                simple graphs, "treewidth" only narrow ones, and "planar" only planar ones.
            KeyError: If a terminal is not a node.
            OverflowError: If a value in the tree is above 2^63 - 1, or with float weights above the
                largest float.

        Cost:
            n - 1 maximum flows at worst. With the default method, most of those flows read only a
            small part of the graph.

        Example:
            >>> from ghcore import Graph
            >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
            >>> tree = graph.gomory_hu()
            >>> tree.min_cut_value("a", "b")
            4
            >>> graph.gomory_hu(terminals=["a", "d"]).edges()
            [('d', 'a', 3)]

        References:
            Gomory and Hu, "Multi-Terminal Network Flows", 1961.
        """
        chosen = None if terminals is None else self._terminal_positions(terminals)
        algorithm = methods._resolve(method)
        if algorithm._needs_simple_graph:
            self._check_simple(f"the method {algorithm.name!r}", "the method 'auto'")
        options = algorithm, chosen, seed_bits(seed), thread_count(threads)
        self._check_working_memory("the tree")
        core = with_progress(progress, partial(_core.gomory_hu, self._core, *options))
        return CutTree._wrap(core, self, chosen)

    def partial_tree(self, k: Number) -> PartialTree:
        """Find the minimum cuts of value at most k, and no others.

        This contracts the edges that are heavier than k, and builds a tree of the rest with flows
        that stop just above k. For the cuts among some of the nodes, use `Graph.gomory_hu` with
        `terminals` instead.

        Args:
            k: The largest value of interest, from 0 to `inf`. With float weights, a cut counts if
                the float that is reported for it is at most k.

        Returns:
            A `PartialTree`.

        Raises:
            ValueError: If k is negative or NaN.

        Cost:
            At most n - 1 flows of value about k. On a weighted graph, a small k is much faster than
            a whole tree.

        Example:
            >>> from ghcore import Graph
            >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
            >>> graph.partial_tree(3).min_cut_value("a", "d")
            3

        References:
            Abboud, Krauthgamer and Trabelsi, "Subcubic Algorithms for Gomory-Hu Tree in Unweighted
            Graphs", 2021. Lemma 2.4 states the k-partial tree.
        """
        return PartialTree.__new__(PartialTree)._build(self, k)

    def _terminal_positions(self, terminals: Iterable[Label]) -> Integers:
        """Each terminal once, in the order given. A set has none, so it takes the graph's."""
        positions = members(self._labels, terminals)
        ascending, first = np.unique(positions, return_index=True)
        return ascending if isinstance(terminals, Set) else positions[np.sort(first)]

    def __repr__(self) -> str:
        return f"<Graph with {self.num_nodes:,} nodes and {self.num_edges:,} edges>"

    def __getstate__(self) -> State:
        # The exact integers, since a sum of repeats need not be a float.
        return versioned(
            nodes=self._labels.stored(),
            ends=self._core.narrow_ends(),
            words=self._core.words(),
            scale=self._core.scale(),
            stands_for=self._stands_for,
        )

    def __setstate__(self, state: State) -> None:
        check_version(state)
        self._labels = labels_from(state["nodes"], ours=True)
        self._stands_for = state.get("stands_for")
        ends = _core.EdgeInput(
            len(self._labels), np.require(state["ends"], np.int32, ["C", "A"]), 0
        )
        self._core = _core.Graph.from_words(ends, state["words"], state["scale"])


def placeholder(nodes: int | Iterable[Label], original: str = "") -> Graph:
    """What a tree without its graph has in its place: the nodes alone, and a fingerprint."""
    graph = Graph(nodes=nodes)
    graph._stands_for = original
    return graph


def check_graph(graph: object) -> Graph:
    if not isinstance(graph, Graph):
        raise TypeError(f"expected a ghcore.Graph, not {type(graph).__name__}")
    return graph
