"""What a subcommand returns."""

from collections.abc import Iterable
from typing import NamedTuple


class Output(NamedTuple):
    lines: Iterable[str]
    status: int = 0
