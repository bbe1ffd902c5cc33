"""The parts of a graph that is made from another, by leaving out or merging nodes."""

from collections.abc import Iterable, Mapping

import numpy as np

from .. import _core
from .._base.types import Integers, Label
from .._input.labels import Labels, check_label, labels_from
from .._input.masks import members


def induced(
    core: _core.Graph, labels: Labels, nodes: Iterable[Label]
) -> tuple[_core.Graph, Labels]:
    kept, positions = core.subgraph(members(labels, nodes))
    return kept, labels.subset(positions)


def contracted(
    core: _core.Graph, labels: Labels, groups: Mapping[Label, Iterable[Label]]
) -> tuple[_core.Graph, Labels]:
    if not isinstance(groups, Mapping):
        raise TypeError(
            f"groups must be a mapping such as {{label: nodes}}, not a {type(groups).__name__}"
        )
    names = [check_label(name) for name in groups]
    group_of = np.full(len(labels), -1, np.int32)
    leaders = np.empty(len(names), np.int64)
    for index, nodes in enumerate(groups.values()):
        positions = members(labels, nodes)
        _check_group(labels, names, index, positions, group_of[positions])
        group_of[positions], leaders[index] = index, positions[0]
    merged, new_position = core.contract(group_of, len(names))
    original = np.empty(new_position.max(initial=-1) + 1, np.int64)
    original[new_position] = np.arange(len(labels))
    new_labels = labels.at(original)
    for name, position in zip(names, new_position[leaders].tolist(), strict=True):
        _check_name_is_free(labels, name, group_of)
        new_labels[position] = name
    return merged, labels_from(new_labels, ours=True)


def _check_group(
    labels: Labels, names: list[Label], index: int, positions: Integers, earlier: Integers
) -> None:
    if not len(positions):
        raise ValueError(f"the group {names[index]!r} has no nodes")
    if earlier[worst := earlier.argmax()] >= 0:
        (node,) = labels.at(positions[worst : worst + 1])
        raise ValueError(
            f"the node {node!r} is in two groups: {names[earlier[worst]]!r} and {names[index]!r}"
        )


def _check_name_is_free(labels: Labels, name: Label, group_of: Integers) -> None:
    try:
        position = labels.position(name)
    except KeyError:
        return
    if group_of[position] < 0:
        raise ValueError(
            f"the group {name!r} has the label of a node that stays; "
            "put that node in the group, or choose another label"
        )
