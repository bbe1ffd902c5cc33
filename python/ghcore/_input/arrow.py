"""The columns of an Arrow table as ids and weights, for files and other libraries' tables."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.extras import require
from .._base.types import Number, Numbers
from .edges import Edges
from .labels import Labels, labels_from
from .samples import SAMPLE_ROWS
from .tables import Coded, Ids, NameRow, array_ids, edges_between, filled_weights

_CHUNK = 1 << 16


def _pyarrow() -> Any:
    return require("pyarrow", "an Arrow table")


def data_columns(names: list[str]) -> list[int]:
    """All but those in which pandas keeps an index that has no name."""
    return [at for at, name in enumerate(names) if not re.fullmatch(r"__index_level_\d+__", name)]


def first_cells(column: Any) -> list[str]:
    """As a CSV file would have them, but for the contents of lists and structs."""
    head = column[:SAMPLE_ROWS]
    if _pyarrow().types.is_nested(head.type):
        return ["[]"] * len(head)
    try:
        values = _plain(head).cast("string").to_pylist()
    except (ValueError, NotImplementedError):  # bytes, or a type that has no text
        values = ["?"] * len(head)
    return ["" if value is None else value for value in values]


def texts_of(column: Any) -> Iterator[str]:
    """The cells of a column of text, stripped. Only a few are Python objects at any time."""
    for start in range(0, len(column), _CHUNK):
        for text in _plain(column[start : start + _CHUNK]).to_pylist():
            yield (text or "").strip()


def is_numeric(kind: Any) -> bool:
    types = _pyarrow().types
    return bool(types.is_integer(kind) or types.is_floating(kind) or types.is_decimal(kind))


def is_text(kind: Any) -> bool:
    stored = kind.value_type if _pyarrow().types.is_dictionary(kind) else kind
    return str(stored) in ("string", "large_string", "string_view")


def edges_of(table: Any, ends: list[int], labels: Labels | None, name_row: NameRow) -> Edges:
    """Without weights. Two ordered dictionaries that are equal list the nodes."""
    tails, heads = (_ids(table.column(at), table.field(at).name, name_row) for at in ends)
    are_ordered = all(getattr(table.field(at).type, "ordered", False) for at in ends)
    if labels is None and are_ordered and isinstance(tails, Coded) and isinstance(heads, Coded):
        labels = labels_from(tails.values) if tails.values == heads.values else None
    return edges_between(tails, heads, labels)


def _ids(column: Any, name: str, name_row: NameRow) -> Ids:
    pyarrow = _pyarrow()
    if _has_usable_codes(column):
        whole = _with_one_dictionary(column)
        return Coded(whole.indices.to_numpy(), whole.dictionary.to_pylist())
    column = _plain(column)
    if column.null_count:
        at = int(_missing(column).argmax())
        raise ValueError(
            f"the column {name!r} has no value in {name_row(at)}; drop such rows first"
        )
    if is_numeric(column.type):
        return array_ids(_numbers(column), name, name_row)
    kind = column.type
    is_extension = isinstance(kind, pyarrow.BaseExtensionType)
    stored = column.cast(kind.storage_type) if is_extension else column
    if pyarrow.types.is_nested(stored.type):
        raise TypeError(
            f"the column {name!r} holds {kind}, which can't name a node; source= and target= "
            "choose other columns"
        )
    if not len(stored):
        return np.empty(0, np.int64)
    whole = stored.dictionary_encode().combine_chunks()
    values = kind.wrap_array(whole.dictionary) if is_extension else whole.dictionary
    return Coded(whole.indices.to_numpy(), values.to_pylist())


def _has_usable_codes(column: Any) -> bool:
    """Whether it is a dictionary without nulls, of text or of integers whose order counts."""
    types, kind = _pyarrow().types, column.type
    if not types.is_dictionary(kind) or column.null_count or not column.num_chunks:
        return False
    is_wanted = is_text(kind) or (kind.ordered and types.is_integer(kind.value_type))
    return is_wanted and not any(chunk.dictionary.null_count for chunk in column.chunks)


def _with_one_dictionary(column: Any) -> Any:
    pyarrow = _pyarrow()
    # Together, the chunks may have more values than their own type of index can count.
    chunks = [
        pyarrow.DictionaryArray.from_arrays(
            chunk.indices.cast("int32"), _without_views(chunk.dictionary)
        )
        for chunk in column.chunks
    ]
    return pyarrow.chunked_array(chunks).combine_chunks()


def weights_of(
    column: Any,
    name: str,
    default: Number | None,
    name_row: NameRow,
    ignored: NDArray[np.bool_] | None = None,
) -> Numbers:
    """The `ignored` rows may hold anything."""
    column = _plain(column)
    if not (is_numeric(column.type) or str(column.type) in ("bool", "null") or not len(column)):
        raise TypeError(
            f"the column {name!r} holds {column.type}, not numbers; weight= chooses another, and "
            "weighted=False ignores the weights"
        )
    missing = _missing(column)
    lacking = missing if ignored is None else missing & ~ignored
    if default is None and lacking.any():
        raise ValueError(
            f"the column {name!r} has no value in {name_row(int(lacking.argmax()))}; "
            "default_weight= gives such edges a weight"
        )
    if ignored is not None:
        missing = missing | ignored
    present = _numbers(column.filter(~missing) if missing.any() else column)
    return filled_weights(present, missing, default if lacking.any() else 0, name_row)


def _missing(column: Any) -> NDArray[np.bool_]:
    missing: NDArray[np.bool_] = column.is_null(nan_is_null=True).to_numpy()
    return missing


def _plain(column: Any) -> Any:
    """The column in a type that all of pyarrow's functions take."""
    pyarrow = _pyarrow()
    if pyarrow.types.is_run_end_encoded(column.type):
        column = require("pyarrow.compute", "an Arrow table").run_end_decode(column)
    if pyarrow.types.is_dictionary(column.type):
        chunks = [_without_views(chunk.dictionary).take(chunk.indices) for chunk in column.chunks]
        column = pyarrow.chunked_array(chunks, None if chunks else column.type.value_type)
    return _without_views(column)


def _without_views(column: Any) -> Any:
    usual = {"string_view": "large_string", "binary_view": "large_binary", "halffloat": "float32"}
    return column.cast(usual[str(column.type)]) if str(column.type) in usual else column


def _numbers(column: Any) -> NDArray[Any]:
    """Decimals are integers if they have no places, as the sums of a database do."""
    if not len(column):
        return np.empty(0, np.float64 if _pyarrow().types.is_floating(column.type) else np.int64)
    if _pyarrow().types.is_decimal(column.type):
        if column.type.scale > 0:
            column = column.cast("string").cast("float64")  # a direct cast rounds twice
        else:
            try:
                column = column.cast("int64")
            except ValueError:
                return np.array(list(map(int, column.to_pylist())), object)
    values: NDArray[Any] = column.to_numpy()
    return values
