"""Tables of any library that speaks Arrow, with a row for each edge."""

from collections.abc import Hashable, Iterable
from typing import Any

from .._base.extras import require
from .._base.types import Label, Number
from .._input import arrow
from .._input.edges import Edges
from .._input.labels import labels_from
from .._input.weights import checked_default
from .columns import Frame, choose_columns
from .frames import doubt_numbers_as_text, with_default


def from_arrow(
    given: Any,
    source: Hashable,
    target: Hashable,
    weight: Hashable,
    weighted: bool,
    default_weight: Number | None,
    nodes: int | Iterable[Label] | None,
) -> Edges:
    default = checked_default(default_weight, weighted)
    table = _table(given)
    names: list[Any] = table.column_names
    is_chosen_by_name = any(isinstance(name, str) for name in (source, target, weight))
    if names == list(map(str, range(len(names)))) and not is_chosen_by_name:
        names = list(range(len(names)))  # Arrow's names for the unnamed columns of pandas
    frame = Frame(
        names,
        lambda at: list(filter(None, arrow.first_cells(table.column(at)))),
        lambda at: arrow.is_numeric(table.field(at).type),
    )
    ends, at = choose_columns(frame, source, target, weight, weighted)
    edges = arrow.edges_of(table, ends, None if nodes is None else labels_from(nodes), _name_row)
    doubt_numbers_as_text(edges.labels, "cast both columns to text")
    if at is None:
        return with_default(edges, default)
    return edges._replace(weights=arrow.weights_of(table.column(at), names[at], default, _name_row))


def _table(given: Any) -> Any:
    if not hasattr(given, "__arrow_c_stream__"):
        advice = "; collect it first" if hasattr(given, "collect") else ""
        raise TypeError(
            "expected a table with __arrow_c_stream__, as those of PyArrow, Polars and DuckDB, "
            f"not {type(given).__name__}{advice}"
        )
    pyarrow = require("pyarrow", "from_arrow")
    try:
        reader = pyarrow.RecordBatchReader.from_stream(given)
    except pyarrow.ArrowInvalid as error:
        raise TypeError(f"expected a table, not {type(given).__name__} ({error})") from None
    table = reader.read_all()
    return table.select(arrow.data_columns(table.column_names))


def _name_row(at: int) -> str:
    return f"row {at}"
