"""The version of pickled states.

A state is a dict of built-in types, NumPy arrays and public classes, so that it outlives changes to
the private ones. A new layout takes a new version, and a migration from each older one.
"""

from typing import Any, TypeAlias

State: TypeAlias = dict[str, Any]

# Version 2 adds the `stands_for` of a graph and the `stats` of a partial tree, and version 3 the
# `parents` of a certificate, the `own_weights` of a dynamic graph, and approximate cuts.
_VERSION = 3
# Version 4 adds the `order` of a certificate. Only a state that has one says so, since a ghcore
# that reads version 3 can open all others.
VERSION_WITH_ORDERS = 4


def versioned(**fields: Any) -> State:
    return {"version": _VERSION, **fields}


def check_version(state: State) -> None:
    if state.get("version") not in range(1, VERSION_WITH_ORDERS + 1):
        raise ValueError(
            f"this pickle has format version {state.get('version')!r}, and this ghcore reads "
            f"versions up to {VERSION_WITH_ORDERS}; upgrade ghcore"
        )
