"""What the formats with typed columns share: the rules for columns, and the errors."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from ..._base.errors import FormatError
from ..._base.types import Numbers
from ..._input.edges import Edges
from ..._input.labels import ObjectLabels
from ..arcs import Arcs
from ..edgelist.columns import Columns, choose_columns
from ..edgelist.rows import Row
from ..edgelist.table import Table
from ..limits import check_limits
from ..options import Options
from ..textfile import TextFile

# A row's ends and weight: as the library holds them, as our arrays, and sorted.
_BYTES_PER_ROW = 100


@contextmanager
def faults_reported(file: TextFile) -> Iterator[None]:
    """The checks that files share with other tables raise Python's own errors."""
    try:
        yield
    except FormatError:
        raise
    except (ValueError, TypeError, OverflowError, MemoryError) as error:
        hint = "; weighted=False ignores the weights" * (" is negative: " in str(error))
        raise file.error(f"{error}{hint}") from None


def check_rows(file: TextFile, count: int, unpacked: int = 0) -> None:
    check_limits(file, 0, count, 0)
    file.check_memory(len(file.data) + unpacked + _BYTES_PER_ROW * count, f"reading {count:,} rows")


def choose(file: TextFile, names: list[str], columns: list[list[str]], options: Options) -> Columns:
    """The columns that a CSV file with this header and these first cells would give."""
    if len(names) < 2:
        raise file.error(f"an edge needs a column for each of its two ends, and it has {names}")
    sample = [Row(0, 0, 0, list(cells), False) for cells in zip(*columns, strict=True)]
    header = Row(0, 0, 0, names if any(names) else list(map(str, range(len(names)))), False)
    return choose_columns(Table(file, ",", header, 0, sample), options)


def name_row(at: int) -> str:
    return f"row {at + 1}"


def to_arcs(edges: Edges, weights: Numbers | None) -> Arcs:
    """As in any file, the labels are all ints or all text."""
    ends = edges.ends - edges.first if edges.first else edges.ends
    nodes = edges.labels.stored()
    labels = nodes.tolist() if isinstance(nodes, np.ndarray) else nodes
    if isinstance(edges.labels, ObjectLabels) and set(map(type, labels)) not in ({str}, {int}):
        texts = [_text(label) for label in labels]
        places = {text: at for at, text in enumerate(dict.fromkeys(texts))}
        ends, labels = np.array([places[text] for text in texts], np.int32)[ends], list(places)
    return Arcs(ends, weights, labels, lambda at: at + 1)


def _text(label: object) -> str:
    return label.decode(errors="backslashreplace") if isinstance(label, bytes) else str(label)
