"""The arguments that the `from_…` conversions share: the object, `weight` and `weighted`."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from .._base.types import Integers, Label, Numbers
from .._input.columns import is_plain_weight_name
from .._input.weights import checked_default, weight_array


def check_type(given: object, kind: type, wanted: str) -> None:
    if not isinstance(given, kind):
        library = type(given).__module__.partition(".")[0]  # three of them have a `Graph`
        name = f"{library}.{type(given).__name__}".removeprefix("builtins.")
        raise TypeError(f"expected {wanted}, not {name}")


def check_weight_options(weight: Hashable, weighted: bool) -> None:
    if not isinstance(weight, Hashable) or callable(weight) or isinstance(weight, bool):
        raise TypeError(f"weight= takes a name, not a {type(weight).__name__}")
    if weight is not None and not weighted:
        raise ValueError(f"weight={weight!r} names the weights, but weighted=False ignores them")


def which_is_meant(names: Sequence[Hashable]) -> ValueError:
    return ValueError(
        f"the edges have both {names[0]!r} and {names[1]!r}; which is meant? "
        f"Pass weight={names[0]!r} or weight={names[1]!r}, or weighted=False for neither"
    )


def attribute_weights(
    names: Iterable[Hashable],
    values_of: Callable[[Hashable], list[Any]],
    ends: Integers,
    labels: Sequence[Label],
    weight: Hashable,
    weighted: bool,
    default_weight: Any,
) -> Numbers | None:
    """`values_of` gives an attribute for every edge, with `None` where an edge lacks it."""
    check_weight_options(weight, weighted)
    default = checked_default(default_weight, weighted)
    if not weighted:
        return None
    wanted = (
        sorted(filter(is_plain_weight_name, set(names)), key=str) if weight is None else [weight]
    )
    columns = {name: values_of(name) for name in wanted}
    found = [name for name in columns if any(value is not None for value in columns[name])]
    if len(found) > 1:
        raise which_is_meant(found)
    if not found:
        if weight is not None and columns[weight]:
            raise ValueError(f"no edge has the attribute {weight!r}")
        return None if default is None else np.full(len(ends), default)
    values = columns[found[0]]
    lacking = [index for index, value in enumerate(values) if value is None]
    if lacking and default is None:
        for index in np.array(lacking)[ends[lacking, 0] != ends[lacking, 1]][:1]:
            raise ValueError(
                f"only {len(values) - len(lacking):,} of the {len(values):,} edges have "
                f"{found[0]!r}, and {_edge_name(ends[index], labels)} lacks it; which weight is "
                "meant there? Pass default_weight= (inf is never cut), name another attribute "
                "with weight=, or pass weighted=False"
            )
    for index in lacking:
        values[index] = default
    return edge_weights(values, ends, labels)


def edge_weights(values: list[Any], ends: Integers, labels: Sequence[Label]) -> Numbers:
    """A loop is dropped later, so its value is not judged. A float still makes all floats."""
    for loop in np.flatnonzero(ends[:, 0] == ends[:, 1]).tolist():
        value = values[loop]
        values[loop] = 0.0 if isinstance(value, float | np.floating) else 0
    return weight_array(values, len(values), lambda index: _edge_name(ends[index], labels))


def _edge_name(ends: Integers, labels: Sequence[Label]) -> str:
    u, v = ends.tolist()
    return f"the edge ({labels[u]!r}, {labels[v]!r})"
