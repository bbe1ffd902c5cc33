"""Tables of any library that speaks Arrow, with a row for each edge."""

from collections.abc import Hashable, Iterable
from typing import Any

from .._base.extras import require
from .._base.types import Label, Number
from .._input import arrow
from .._input.edges import Edges
from .._input.labels import labels_from
from .._input.weights import checked_default, doubt_rounding
from .columns import Frame, choose_columns
from .frames import doubt_numbers_as_text, with_default

_UNNAMED_INDEX = (
    "the ends were taken from the columns, and the unnamed index that pandas kept was left out; "
    "source= and target= silence this warning"
)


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
    whole = _table(given)
    table = whole.select(arrow.data_columns(whole.column_names))
    hidden = whole.num_columns - table.num_columns
    names: list[Any] = table.column_names
    is_chosen_by_name = any(isinstance(name, str) for name in (source, target, weight))
    if names == list(map(str, range(len(names)))) and not is_chosen_by_name:
        names = list(range(len(names)))  # Arrow's names for the unnamed columns of pandas
    frame = Frame(
        names,
        lambda at: list(filter(None, arrow.first_cells(table.column(at)))),
        lambda at: _is_numeric(table.field(at).type),
        lambda are_named: None if are_named or hidden < 2 else _UNNAMED_INDEX,
    )
    ends, at = choose_columns(frame, source, target, weight, weighted)
    edges = arrow.edges_of(table, ends, None if nodes is None else labels_from(nodes), _name_row)
    doubt_numbers_as_text(edges.labels, "cast both columns to text")
    if at is None:
        return with_default(edges, default)
    column = table.column(at)
    weights = arrow.weights_of(column, names[at], default, _name_row)
    if "decimal" in str(column.type) and weights.dtype.kind == "f" and (weights >= 2**53).any():
        decimals = [default if value is None else value for value in column.to_pylist()]
        doubt_rounding(decimals, lambda row: f"the weight of {_name_row(row)}")
    return edges._replace(weights=weights)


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
    return reader.read_all()


def _is_numeric(kind: Any) -> bool:
    """In any encoding."""
    types = require("pyarrow", "from_arrow").types
    while types.is_dictionary(kind) or types.is_run_end_encoded(kind):
        kind = kind.value_type
    return arrow.is_numeric(kind)


def _name_row(at: int) -> str:
    return f"row {at}"
