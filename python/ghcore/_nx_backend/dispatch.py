"""NetworkX's side of a call: which calls we take, and how their graph reaches us.

The graph stays a NetworkX graph, and each call reads it anew. A converted copy in NetworkX's cache
would miss `G[u][v]["capacity"] = 5`, and any change beneath a view.
"""

from collections.abc import Callable
from functools import cache, wraps
from inspect import Signature, signature
from typing import Any, ParamSpec, TypeVar

import networkx as nx

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

# They all give the same values and sides, so ours can stand in for any.
_FLOW_FUNCTIONS = (
    nx.flow.boykov_kolmogorov,
    nx.flow.dinitz,
    nx.flow.edmonds_karp,
    nx.flow.preflow_push,
    nx.flow.shortest_augmenting_path,
)


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """True, or the reason to decline. A mistake is taken, to raise NetworkX's error for it."""
    given = _signature(name).bind(*args, **kwargs).arguments
    graph, flow_func = next(iter(given.values())), given.get("flow_func")
    if graph.is_directed():
        return "the graph is directed"
    if name == "edge_connectivity" and graph.is_multigraph():
        return "the graph is a multigraph"
    if callable(given.get("capacity")) or callable(given.get("weight")):
        return "the weights are a function"
    if callable(flow_func) and flow_func not in _FLOW_FUNCTIONS:
        return "flow_func is not one of NetworkX's"
    if given.get("backend_kwargs") or (flow_func is not None and given.get("kwargs")):
        return "there are further keyword arguments"
    # NetworkX converts next, and would warn at a later call that its entry may be stale.
    stored = getattr(graph, "__networkx_cache__", None)
    if stored is not None:
        stored.setdefault("backends", {})["ghcore"] = _NoCache()
    return True


class _NoCache(dict[Any, Any]):
    """It takes no entry, since another thread could find one before we had removed it."""

    def __setitem__(self, key: Any, value: Any) -> None:
        pass

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, ()  # so that the user's pickled graph opens without ghcore


@cache
def _signature(name: str) -> Signature:
    return signature(getattr(nx, name))


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Any:
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def backend_function(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Decline numbers that are too large for us."""

    @wraps(function)
    def run(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        try:
            return function(*args, **kwargs)
        except OverflowError as error:
            raise NotImplementedError("the weights are too large for ghcore") from error

    return run
