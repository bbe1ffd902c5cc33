"""A tree from the user's minimum cuts from one source."""

from collections.abc import Callable
from functools import partial

from .. import _core
from .._base.arguments import check_callable, check_flag, seed_bits
from .._base.errors import VerificationError
from .._base.types import Integers
from .._input.labels import labels_from
from .._model.graph import Graph, check_graph
from .._model.tree import CutTree
from ._answers import Side, answered_side, naming_nodes


def tree_from_min_cuts(
    graph: Graph,
    prepare: Callable[[Graph, int], Callable[[int], Side]],
    *,
    seed: int = 0,
    check: bool = True,
) -> CutTree:
    """Run the pivot method on your own minimum cuts from one source.

    Args:
        prepare: `prepare(auxiliary_graph, source)` returns a function from a target to its side of
            a minimum cut to the source. The nodes of that graph are 0, 1 and on. Ties may be
            broken in any way.
        check: Verify the tree, which takes flows of our own, and catches a cut that isn't minimum.
    """
    check_graph(graph)._check_working_memory("the tree")
    check_callable("prepare", prepare)
    check_flag("check", check)

    def question(target: int, source: int) -> str:
        return f"prepare(auxiliary_graph, {source})({target})"

    def prepared(core: _core.Graph, num_nodes: int, source: int) -> Callable[[int], Integers]:
        labels = labels_from(num_nodes)
        side_of = prepare(Graph._wrap(core, labels), source)
        check_callable("the result of prepare", side_of)
        return lambda node: answered_side(side_of(node), labels, partial(question, node, source))

    with naming_nodes(question):
        core = _core.tree_from_min_cuts(graph._core, prepared, seed_bits(seed))
    tree = CutTree._wrap(core, graph, None)
    if check:
        try:
            tree.verify()
        except VerificationError as fault:
            raise ValueError(f"the oracle gave a cut that is not minimum, so {fault}") from None
    return tree
