"""What the caller of `Graph.read` has settled, so that the readers need not guess it."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

from .._base.types import Number
from .._input.columns import same_name
from .._input.weights import checked_default
from .textfile import TextFile, listed

REPEATS = ("auto", "sum", "max", "error")


@dataclass(frozen=True)
class Options:
    repeats: str = "auto"
    source: str | int | None = None
    target: str | int | None = None
    weight: str | int | None = None
    weighted: bool = True
    header: bool | None = None
    delimiter: str | None = None
    label: str | None = None
    default_weight: Number | None = None
    sheet: str | int | None = None
    preferred_weight: str | None = None  # a name that the guess tries before the usual ones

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
        object.__setattr__(
            self, "default_weight", checked_default(self.default_weight, self.weighted)
        )
        if self.label is not None and not isinstance(self.label, str):
            raise TypeError(f"label= takes the name of a node attribute, not {self.label!r}")
        if isinstance(self.sheet, bool) or not isinstance(self.sheet, str | Integral | None):
            raise TypeError(f"sheet= takes a sheet's name or number, not {self.sheet!r}")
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

    def weight_field(self, file: TextFile, fields: Sequence[str], usual: str | None) -> int | None:
        """Which of a row's fields, of which the first two are its ends, is the weight."""
        wanted = usual if self.weight is None else self.weight
        for at, name in enumerate(fields[2:], 2):
            if same_name(name, wanted) if isinstance(wanted, str) else at == wanted:
                return at if self.weighted else None
        if self.weight is not None:
            choices = f"from 2 on, {listed(fields[2:])}" if fields[2:] else "only their two ends"
            raise file.error(f"weight= can't be {self.weight!r}: the edges' fields are {choices}")
        return None


def _can_delimit(mark: object) -> bool:
    return isinstance(mark, str) and len(mark) == 1 and not mark.isalnum() and mark not in '"\r\n'
