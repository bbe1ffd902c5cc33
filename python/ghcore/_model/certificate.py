"""A proof that a tree's cuts are minimum."""

from typing import TYPE_CHECKING

import numpy as np

from .. import _core
from .._base.pickling import VERSION_WITH_ORDERS, State, check_version, versioned
from .._base.public import Public
from .._base.types import Integers

if TYPE_CHECKING:
    from .tree import CutTree


class Certificate(metaclass=Public):
    """Evidence that a tree's cuts are minimum, from `CutTree.certificate`.

    A certificate holds neither the tree nor the graph, and it can be pickled. It names nodes and
    edges by position, so check it on a graph with the same order of nodes.

    Example:
        >>> from ghcore import Graph
        >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
        >>> certificate = graph.gomory_hu().certificate()
        >>> certificate.form, certificate.nbytes < 1000
        ('flows', True)
    """

    _form: str
    _steps: Integers
    _items: Integers
    _amounts: Integers
    _parents: Integers
    _order: Integers

    def __init__(self) -> None:
        raise TypeError("a Certificate comes from CutTree.certificate")

    @classmethod
    def _find(cls, tree: "CutTree", form: str) -> "Certificate":
        found = cls.__new__(cls)
        evidence = _core.find_evidence(tree._core, form == "packings")
        steps, found._items, words, found._parents, found._order = evidence
        found._form, found._steps = form, _narrowed(steps)
        found._amounts = _narrowed(words.view(np.int64))
        return found

    @property
    def form(self) -> str:
        """The kind of evidence, which is "flows" or "packings"."""
        return self._form

    @property
    def nbytes(self) -> int:
        """The size of the evidence, in bytes."""
        return sum(array.nbytes for array in self._arrays().values())

    def _arrays(self) -> dict[str, Integers]:
        return {
            "steps": self._steps,
            "items": self._items,
            "amounts": self._amounts,
            "parents": self._parents,
            "order": self._order,
        }

    def check(self, tree: "CutTree") -> None:
        """Check that the evidence proves a tree to be a Gomory-Hu tree, and raise an error if not.

        The check computes no flow. It trusts the graph, but neither the tree nor the evidence.
        Integer weights are compared exactly, and floats within a relative 1e-9.

        Args:
            tree: The tree to check, which must have its graph. A certificate of flows serves every
                Gomory-Hu tree of the graph, not only the tree that it came from.

        Raises:
            VerificationError: If the tree is wrong, or the evidence doesn't prove it right. The
                error has an edge of the tree and the reason.
            ValueError: If the tree doesn't have its graph.

        Cost:
            For flows, near-linear in the size of the graph and the evidence. For packings, O(m log²
            n).

        Example:
            >>> from ghcore import Graph
            >>> graph = Graph([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)])
            >>> certificate = graph.gomory_hu().certificate()
            >>> certificate.check(graph.gomory_hu("gusfield"))
        """
        from .tree import check_tree  # that module imports this one

        check_tree(tree)._check_checkable()
        arrays = self._steps, self._items, self._amounts, self._parents, self._order
        is_packed = self._form == "packings"
        tree._raise_for(_core.check_evidence(tree._core, tree._by_node, is_packed, *arrays))

    def __repr__(self) -> str:
        return f"<Certificate of {self._form}, {self.nbytes:,} bytes>"

    def __getstate__(self) -> State:
        state = versioned(form=self._form, **self._arrays())
        if self._order.size:
            state["version"] = VERSION_WITH_ORDERS
        else:
            del state["order"]
        return state

    def __setstate__(self, state: State) -> None:
        check_version(state)
        self._form, self._steps = state["form"], state["steps"]
        self._items, self._amounts = state["items"], _narrowed(state["amounts"])
        self._parents = state.get("parents", np.empty(0, np.int32))  # version 2 had no tree
        self._order = state.get("order", np.empty(0, np.int32))


def _narrowed(numbers: Integers) -> Integers:
    """In the narrowest signed type that holds them, unless they are halves of wider numbers."""
    reach = max(-int(numbers.min(initial=0)), int(numbers.max(initial=0)) + 1)
    return numbers.astype(np.int64 if numbers.shape[1] == 2 else np.min_scalar_type(-reach), "C")
