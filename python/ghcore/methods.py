"""The algorithms that `Graph.gomory_hu` can run. Pass one of these, or its name."""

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
    "Subcubic",
    "Threshold",
    "Treewidth",
]


@dataclass(frozen=True)
class Method:
    """The base of all methods."""

    name: ClassVar[str]
    _needs_simple_graph: ClassVar[bool] = False


@dataclass(frozen=True)
class Auto(Method):
    """The fastest method that we have measured for the graph."""

    name = "auto"


@dataclass(frozen=True)
class Local(Method):
    """Flows that end at the nearest nodes already known to be well connected to their target."""

    name = "local"


@dataclass(frozen=True)
class Classic(Method):
    """Gomory and Hu (1961): n - 1 maximum flows, each with the far sides contracted."""

    name = "classic"


@dataclass(frozen=True)
class Gusfield(Method):
    """Gusfield (1990): n - 1 maximum flows, all in the graph itself."""

    name = "gusfield"


@dataclass(frozen=True)
class Subcubic(Method):
    """Abboud, Krauthgamer and Trabelsi (2021), for simple graphs with n nodes and m edges.

    Args:
        room: One terminal in about this many is sampled, and smaller parts are not. The default is
            4 sqrt(m / n), or a quarter of that with the paper's constants.
        k: Cuts up to this value are left to the partial tree. The default is sqrt(n).
        phi: The least conductance of the expanders, in (0, 1]. The default is sqrt(n / m).
        constants: With "paper", the sample finishes the tree at any size that fits a machine. With
            "practical", guided querying does the work.
        check: Verify the tree, and start again with a new seed if it is wrong. Without this, it can
            be wrong. That is proved to be unlikely for the paper's constants, and only measured for
            the practical ones.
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
    """For sparse simple graphs: a k-partial tree, then Gomory and Hu's method on what is left.

    Args:
        k: The degree up to which the partial tree settles vertices. The default is sqrt(m).
    """

    name = "threshold"
    _needs_simple_graph = True

    k: int | None = None

    def __post_init__(self) -> None:
        _check_count("k", self.k, 0)


@dataclass(frozen=True)
class Friendly(Method):
    """Abboud, Krauthgamer and Trabelsi (2022), for simple graphs.

    Isolating cuts find the unfriendly minimum cuts to a pivot, and flows on a friendly sparsifier
    the others.

    Args:
        check: Verify the tree, and start again with a new seed if it is wrong.
    """

    name = "friendly"
    _needs_simple_graph = True

    check: bool = True

    def __post_init__(self) -> None:
        check_flag("check", self.check)


@dataclass(frozen=True)
class Pivot(Method):
    """Abboud, Krauthgamer and Trabelsi (2020): the cuts to a random pivot split a part at once."""

    name = "pivot"


@dataclass(frozen=True)
class Treewidth(Method):
    """Abboud, Krauthgamer and Trabelsi (2020), for graphs of small treewidth. It runs no flow.

    This is `Pivot`, with all of a pivot's cuts read from tables on a tree decomposition.

    Args:
        max_width: The widest elimination order to accept. A graph for which none is found raises
            `ValueError`. Each step of the width found doubles the time and the memory.
    """

    name = "treewidth"

    max_width: int = 12

    def __post_init__(self) -> None:
        _check_count("max_width", whole_number("max_width", self.max_width, 0), 0)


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
