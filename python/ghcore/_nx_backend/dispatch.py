"""NetworkX's side of a call: which calls we take, and how their graph reaches us.

The graph stays a NetworkX graph, and each call reads it anew. A converted copy in NetworkX's cache
would miss `G[u][v]["capacity"] = 5`, and any change beneath a view.
"""

import re
from collections.abc import Callable, Mapping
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
_NODE_CUTS = ("minimum_node_cut", "node_connectivity")
# The flows of these count parallel edges as one, where ours would add them up.
_MERGE_PARALLEL_EDGES = (
    "edge_connectivity",
    "edge_disjoint_paths",
    "minimum_edge_cut",
    *_NODE_CUTS,
)
# These may never call flow_func, so one that is no function is not always an error.
_MAY_SKIP_FLOWS = ("edge_disjoint_paths", "minimum_edge_cut", *_NODE_CUTS)
# Before 3.7, NetworkX takes a function for the name of an attribute.
TAKES_CAPACITY_FUNCTIONS = [int(part) for part in re.findall(r"\d+", nx.__version__)] >= [3, 7]


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """True, or the reason to decline. A mistake is taken, to raise NetworkX's error for it."""
    given = _signature(name).bind(*args, **kwargs).arguments
    graph = next(iter(given.values()))
    if reason := _reason_to_decline(name, graph, given):
        return reason
    # NetworkX converts next, and would warn at a later call that its entry may be stale.
    stored = getattr(graph, "__networkx_cache__", None)
    if stored is not None:
        stored.setdefault("backends", {})["ghcore"] = _NoCache()
    return True


def _reason_to_decline(name: str, graph: Any, given: Mapping[str, Any]) -> str | None:
    flow_func, cutoff = given.get("flow_func"), given.get("cutoff")
    if graph.is_directed():
        return "the graph is directed"
    if graph.is_multigraph() and name in _MERGE_PARALLEL_EDGES:
        return "the graph is a multigraph"
    if callable(given.get("weight")):
        return "the weights are a function"
    if callable(given.get("capacity")) and not TAKES_CAPACITY_FUNCTIONS:
        return "this NetworkX takes no function as capacity"
    if flow_func not in (None, *_FLOW_FUNCTIONS) and (
        callable(flow_func) or name in _MAY_SKIP_FLOWS
    ):
        return "flow_func is not one of NetworkX's"
    if given.get("backend_kwargs") or (flow_func is not None and given.get("kwargs")):
        return "there are further keyword arguments"
    if given.get("auxiliary") is not None or given.get("residual") is not None:
        return "the call brings its own networks"
    if name == "edge_disjoint_paths" and cutoff is not None and not cutoff > 0:
        return "with no path wanted, the result depends on flow_func"
    if name in _NODE_CUTS and given.get("s") is not None and given["s"] == given.get("t"):
        return "s and t are the same node"
    if name == "k_edge_subgraphs" and given["k"] != given["k"]:
        return "k is NaN"
    return None


def check_flow_func(flow_func: Any) -> None:
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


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
