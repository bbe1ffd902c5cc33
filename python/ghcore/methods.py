"""The algorithms that `Graph.gomory_hu` can run. Pass one of these, or its name."""

from dataclasses import dataclass
from typing import ClassVar

__all__ = ["Auto", "Classic", "Gusfield", "Local", "Method"]


@dataclass(frozen=True)
class Method:
    """The base of all methods."""

    name: ClassVar[str]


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


_BY_NAME: dict[str, type[Method]] = {kind.name: kind for kind in Method.__subclasses__()}


def _resolve(method: str | Method) -> Method:
    if isinstance(method, tuple(_BY_NAME.values())):
        return method
    if not isinstance(method, str):
        raise TypeError(f"method must be a name or an object from ghcore.methods, not {method!r}")
    if method not in _BY_NAME:
        raise ValueError(f"unknown method {method!r}; choose from {', '.join(_BY_NAME)}")
    return _BY_NAME[method]()
