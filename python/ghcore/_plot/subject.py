"""What a picture needs to know of its tree."""

from typing import NamedTuple

from .._base.hierarchy import Merges
from .._base.types import Numbers, Positions
from .._input.labels import Labels


class Subject(NamedTuple):
    labels: Labels
    parent: Positions  # -1 for the root, which is first
    weight: Numbers  # of the edge to the parent
    merges: Merges
    noun: str  # "node" or "terminal"
