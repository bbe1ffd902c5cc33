"""The last steps that tables of every library share."""

import numpy as np

from .._base.errors import warn
from .._base.types import Number
from .._input.edges import Edges
from .._input.labels import Labels, ObjectLabels


def with_default(edges: Edges, default: Number | None) -> Edges:
    """For a table that has no column of weights."""
    return edges if default is None else edges._replace(weights=np.full(len(edges.ends), default))


def doubt_numbers_as_text(labels: Labels, remedy: str) -> None:
    """A reader of CSV gives each column its own type, so one id can come both as 7 and as "7"."""
    nodes = labels.stored() if isinstance(labels, ObjectLabels) else ()
    numbers = {str(node) for node in nodes if type(node) is int}
    twice = next((node for node in nodes if node in numbers), None) if numbers else None
    if twice is not None:
        warn(
            f"the number {twice} and the text {twice!r} were taken for different nodes; "
            f"if they are one, {remedy}"
        )
