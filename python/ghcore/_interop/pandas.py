"""DataFrames with a row for each edge."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.errors import warn
from .._base.extras import require
from .._base.types import Label
from .._input.edges import Edges, WeightedEdges, are_whole_ids, parse_edges
from .._input.labels import ObjectLabels, is_int64_safe, labels_from
from .._input.samples import SAMPLE_ROWS
from .._input.weights import weight_array
from .arguments import check_type
from .columns import Frame, choose_columns


def from_pandas(
    frame: Any,
    source: Hashable,
    target: Hashable,
    weight: Hashable,
    weighted: bool,
    nodes: int | Iterable[Label] | None,
) -> Edges:
    check_type(frame, require("pandas", "from_pandas").DataFrame, "a pandas DataFrame")
    end_columns, weight_column = choose_columns(_seen(frame), source, target, weight, weighted)
    tails, heads = (_complete(frame.iloc[:, at]) for at in end_columns)
    weights = None
    if weight_column is not None:
        values = _values(_complete(frame.iloc[:, weight_column]))
        weights = weight_array(values, len(frame), lambda at: _name_row(frame, at))
    if nodes is None and _list_the_nodes(tails.dtype, heads.dtype):
        ends = np.column_stack([tails.cat.codes, heads.cat.codes])
        return Edges(labels_from(_values(tails.cat.categories)), ends, weights)
    labels = None if nodes is None else labels_from(nodes)
    edges = parse_edges(np.column_stack([_ids(tails), _ids(heads)]), None, labels)
    if isinstance(edges.labels, ObjectLabels):
        _doubt_numbers_as_text(edges.labels.stored())
    return edges._replace(weights=weights)


def _seen(frame: Any) -> Frame:
    return Frame(
        frame.columns.tolist(),
        lambda at: list(map(str, frame.iloc[:SAMPLE_ROWS, at].dropna().tolist())),
        lambda at: frame.dtypes.iloc[at].kind in "iuf",
    )


def _name_row(table: Any, at: int) -> str:
    return f"row {table.index[at : at + 1].tolist()[0]!r}"


def _complete(column: Any) -> Any:
    missing = column.isna().to_numpy()
    if missing.any():
        raise ValueError(
            f"the column {column.name!r} has no value in {_name_row(column, missing.argmax())}; "
            "use the frame's dropna or fillna first"
        )
    return column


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


def _ids(column: Any) -> NDArray[Any]:
    """int64 or objects, so that stacking two columns changes no value."""
    values = _values(column)
    if values.dtype.kind != "f":
        return values.astype(np.int64 if is_int64_safe(values) else object, copy=False)
    whole = are_whole_ids(values)
    if not whole.all():
        at = int(whole.argmin())
        raise ValueError(
            f"the column {column.name!r} has {values[at]} in {_name_row(column, at)}, but a float "
            "id must be a whole number below 2^53; source= and target= choose other columns"
        )
    return values.astype(np.int64)


def _doubt_numbers_as_text(labels: tuple[Label, ...]) -> None:
    """`read_csv` gives each column its own type, so one id can come both as 7 and as "7"."""
    numbers = {str(label) for label in labels if type(label) is int}
    twice = next((label for label in labels if label in numbers), None)
    if twice is not None:
        warn(
            f"the number {twice} and the text {twice!r} were taken for different nodes; "
            "if they are one, convert both columns with astype(str)"
        )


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
