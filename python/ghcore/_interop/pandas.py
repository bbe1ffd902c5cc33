"""DataFrames with a row for each edge."""

import numbers
from collections.abc import Hashable, Iterable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.extras import require
from .._base.types import Label, Number, Numbers
from .._input.columns import is_plain_weight_name, named_ends, paired_columns
from .._input.edges import Edges, WeightedEdges
from .._input.index import unread_index
from .._input.labels import labels_from
from .._input.samples import SAMPLE_ROWS
from .._input.tables import Coded, Ids, array_ids, edges_between, filled_weights
from .._input.weights import checked_default
from .arguments import check_type
from .columns import Frame, choose_columns
from .frames import doubt_numbers_as_text, with_default


def from_pandas(
    frame: Any,
    source: Hashable,
    target: Hashable,
    weight: Hashable,
    weighted: bool,
    default_weight: Number | None,
    nodes: int | Iterable[Label] | None,
) -> Edges:
    check_type(frame, require("pandas", "from_pandas").DataFrame, "a pandas DataFrame")
    default = checked_default(default_weight, weighted)
    frame = _with_index_levels(frame, source, target, weight)
    end_columns, weight_column = choose_columns(_seen(frame), source, target, weight, weighted)
    tails, heads = (_complete(frame.iloc[:, at]) for at in end_columns)
    weights = None if weight_column is None else _weights(frame.iloc[:, weight_column], default)
    if nodes is None and _list_the_nodes(tails.dtype, heads.dtype):
        ends = np.column_stack([tails.cat.codes, heads.cat.codes])
        edges = Edges(labels_from(_values(tails.cat.categories)), ends, None)
    else:
        labels = None if nodes is None else labels_from(nodes)
        edges = edges_between(_ids(tails), _ids(heads), labels)
        doubt_numbers_as_text(edges.labels, "convert both columns with astype(str)")
    return with_default(edges, default) if weights is None else edges._replace(weights=weights)


def _seen(frame: Any) -> Frame:
    return Frame(
        frame.columns.tolist(),
        lambda at: list(map(str, frame.iloc[:SAMPLE_ROWS, at].dropna().tolist())),
        lambda at: _is_numeric(frame.iloc[:, at]),
        partial(unread_index, frame),
    )


def _with_index_levels(frame: Any, source: Hashable, target: Hashable, weight: Hashable) -> Any:
    """The frame with a further column for each level of its index that holds ends or weights."""
    columns = frame.columns.tolist()
    levels = [name for name in frame.index.names if name is not None and name not in columns]
    if not levels:
        return frame
    chosen = [name for name in (source, target, weight) if isinstance(name, Hashable)]
    if source is None and not _named_ends(columns):
        chosen += _named_ends(columns + levels)
    if weight is None and not any(map(is_plain_weight_name, columns)):
        chosen += filter(is_plain_weight_name, levels)
        chosen += [name for name in levels if frame.index.get_level_values(name).dtype.kind == "f"]
    frame = frame.copy(deep=False)
    for name in filter(chosen.__contains__, levels):
        frame[name] = frame.index.get_level_values(name)
    return frame


def _named_ends(names: list[Hashable]) -> list[Hashable]:
    texts = list(map(str, names))
    sources, targets = named_ends(texts) or ([], [])
    paired = [at for pair in paired_columns(texts)[:1] for at in pair]
    return [names[at] for at in sources + targets or paired]


def _is_numeric(column: Any) -> bool:
    """Categories, decimals and objects show it only by their values."""
    if column.dtype.kind in "iuf":
        return True
    values = column.dropna().iloc[:SAMPLE_ROWS].tolist()
    return bool(values) and all(
        isinstance(value, numbers.Number) and not isinstance(value, bool) for value in values
    )


def _name_row(table: Any, at: int) -> str:
    return f"row {table.index[at : at + 1].tolist()[0]!r}"


def _complete(column: Any, advice: str = "") -> Any:
    missing = column.isna().to_numpy()
    if missing.any():
        raise ValueError(
            f"the column {column.name!r} has no value in {_name_row(column, missing.argmax())}; "
            f"use the frame's dropna or fillna first{advice}"
        )
    return column


def _weights(column: Any, default: Number | None) -> Numbers:
    if default is None:
        _complete(column, ", or give such edges a default_weight=")
    missing = column.isna().to_numpy()
    present = _values(column[~missing] if missing.any() else column)
    return filled_weights(present, missing, default, partial(_name_row, column))


def _list_the_nodes(first: Any, second: Any) -> bool:
    """Only ordered categories do: the unused ones of others are mostly left by a filter."""
    return bool(getattr(first, "ordered", False) and first == second)


def _values(column: Any) -> NDArray[Any]:
    """An array of numbers if the column holds such in any way, and else one of objects."""
    stored = getattr(column.dtype, "categories", column).dtype
    dtype = getattr(stored, "numpy_dtype", getattr(stored, "subtype", stored))  # Arrow; sparse
    is_numeric = stored.kind in "biuf" and isinstance(dtype, np.dtype)
    values: NDArray[Any] = (column if is_numeric else column.astype(object)).to_numpy(
        dtype if is_numeric else object
    )
    return values


def _ids(column: Any) -> Ids:
    stored = getattr(column.dtype, "categories", column).dtype
    is_in_arrow = getattr(stored, "storage", None) in ("pyarrow", "pyarrow_numpy")
    is_arrow_text = is_in_arrow and stored.type is str
    if is_arrow_text or (hasattr(column, "cat") and stored.kind == "O"):
        codes, values = column.factorize()
        return Coded(codes, values.tolist())
    return array_ids(_values(column), column.name, partial(_name_row, column))


def to_pandas(edges: WeightedEdges) -> Any:
    pandas = require("pandas", "to_pandas")
    stored = edges.labels.stored()
    if isinstance(stored, tuple):
        # Left to guess, pandas would make tuples a MultiIndex, and ints beside floats floats.
        dtype = None if all(type(label) is str for label in stored) else object
        nodes = pandas.Index(list(stored), dtype, tupleize_cols=False)
    else:
        nodes = pandas.Index(stored)
    if nodes.hasnans:
        raise ValueError(f"pandas would take the node {nodes[nodes.isna()][0]!r} for a gap")
    # The categories carry the order of the nodes, and the isolated ones.
    kind = pandas.CategoricalDtype(nodes, ordered=True)
    tails, heads = (pandas.Categorical.from_codes(codes, dtype=kind) for codes in edges.ends.T)
    return pandas.DataFrame({"source": tails, "target": heads, "weight": edges.weights})
