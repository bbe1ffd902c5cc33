"""What the caller of `Graph.read` has settled, so that the readers need not guess it."""

from dataclasses import dataclass
from numbers import Integral

REPEATS = ("auto", "sum", "max", "error")


@dataclass(frozen=True)
class Options:
    repeats: str
    source: str | int | None
    target: str | int | None
    weight: str | int | None
    weighted: bool
    header: bool | None
    delimiter: str | None

    def __post_init__(self) -> None:
        if self.repeats not in REPEATS:
            raise ValueError(f"repeats must be one of {', '.join(REPEATS)}, not {self.repeats!r}")
        for role, column in self.columns.items():
            if isinstance(column, bool) or not isinstance(column, str | Integral):
                raise TypeError(f"{role}= takes a column's name or number, not {column!r}")
            if not isinstance(column, str) and column < 0:
                raise ValueError(f"{role}= counts columns from 0, so it can't be {column}")
        if self.weight is not None and not self.weighted:
            raise ValueError("weight= and weighted=False contradict each other")
        if self.header is not None and not isinstance(self.header, bool):
            raise TypeError(f"header must be True, False or None, not {self.header!r}")
        if self.delimiter is not None and not _can_delimit(self.delimiter):
            raise ValueError(
                "delimiter= takes one character that is no letter, digit, quote or line break, "
                f"not {self.delimiter!r}"
            )

    @property
    def columns(self) -> dict[str, str | int]:
        """The columns that were chosen, by their role."""
        roles = {"source": self.source, "target": self.target, "weight": self.weight}
        return {role: column for role, column in roles.items() if column is not None}


def _can_delimit(mark: object) -> bool:
    return isinstance(mark, str) and len(mark) == 1 and not mark.isalnum() and mark not in '"\r\n'
