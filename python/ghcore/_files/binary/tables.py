"""Parquet, and Feather with the other forms of Arrow's own format."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any

from ..._base.errors import FormatError
from ..._base.extras import require
from ..._input import arrow
from ..._input.samples import SAMPLE_ROWS
from ..arcs import Arcs
from ..options import Options
from ..textfile import TextFile
from ..weights import parse_weights
from .typed import check_rows, choose, faults_reported, name_row, to_arcs


def read_parquet(file: TextFile, options: Options) -> Arcs:
    pyarrow = require("pyarrow", "reading Parquet")
    parquet = require("pyarrow.parquet", "reading Parquet")
    with _damage_reported(file, pyarrow, "Parquet"):
        source = parquet.ParquetFile(pyarrow.BufferReader(file.data))
        metadata, schema = source.metadata, source.schema_arrow
        check_rows(file, metadata.num_rows)
        first = list(_head(source.iter_batches(SAMPLE_ROWS)))
        wanted = _choose(file, pyarrow.Table.from_batches(first, schema), options)
        names = [schema.names[at] for at in wanted]
        if any(schema.names.count(name) > 1 for name in names):
            raise file.error(f"more than one column has a name among {names}")
        groups = map(metadata.row_group, range(metadata.num_row_groups))
        chunks = (group.column(at) for group in groups for at in range(group.num_columns))
        size = sum(each.total_uncompressed_size for each in chunks if each.path_in_schema in names)
        check_rows(file, metadata.num_rows, 2 * size)
        # As dictionaries, long names that repeat take no more room than in the file.
        texts = [
            name for name in names if str(schema.field(name).type) in ("string", "large_string")
        ]
        source = parquet.ParquetFile(pyarrow.BufferReader(file.data), read_dictionary=texts)
        table = source.read(names).select(names)
        table.validate(full=True)
    return _arcs(file, table, options)


def read_feather(file: TextFile, options: Options) -> Arcs:
    pyarrow = require("pyarrow", "reading Feather")
    with _damage_reported(file, pyarrow, "Feather"):
        schema, batches = _open_feather(pyarrow, file.data)
        first = list(_head(batches))
        wanted = _choose(file, pyarrow.Table.from_batches(first, schema), options)
        kept, count, size = [], 0, 0
        # The format declares no sizes up front, so they are checked as the batches come.
        for batch in chain(first, batches):
            kept.append(batch.select(wanted))
            count, size = count + len(batch), size + kept[-1].nbytes
            check_rows(file, count, 2 * size)
        table = pyarrow.Table.from_batches(kept, schema.empty_table().select(wanted).schema)
        table.validate(full=True)
    return _arcs(file, table, options)


def _open_feather(pyarrow: Any, data: bytes) -> tuple[Any, Iterator[Any]]:
    source = pyarrow.BufferReader(data)
    if data.startswith(b"FEA1"):  # the first version, which is never compressed
        table = require("pyarrow.feather", "reading Feather").read_table(source)
        return table.schema, iter(table.to_batches())
    if data.startswith(b"ARROW1"):
        reader = pyarrow.ipc.open_file(source)
        return reader.schema, map(reader.get_batch, range(reader.num_record_batches))
    reader = pyarrow.ipc.open_stream(source)
    return reader.schema, iter(reader)


@contextmanager
def _damage_reported(file: TextFile, pyarrow: Any, title: str) -> Iterator[None]:
    try:
        yield
    except FormatError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError) as error:
        cause = " ".join(str(error).split())
        raise file.error(f"the {title} data is damaged or truncated ({cause})") from None


def _head(batches: Iterator[Any]) -> Iterator[Any]:
    count = 0
    while count < SAMPLE_ROWS and (batch := next(batches, None)) is not None:
        batch.validate(full=True)
        count += len(batch)
        yield batch


def _choose(file: TextFile, head: Any, options: Options) -> list[int]:
    """The columns of the source, the target and any weight."""
    names = head.column_names
    usable = arrow.data_columns(names)
    cells = [arrow.first_cells(head.column(at)) for at in usable]
    columns = choose(file, [names[at] for at in usable], cells, options)
    return [usable[at] for at in (columns.source, columns.target, columns.weight) if at is not None]


def _arcs(file: TextFile, table: Any, options: Options) -> Arcs:
    file.data = b""
    if not len(table):
        file.doubt("it has columns, but no edges")
    with faults_reported(file):
        edges, weights = arrow.edges_of(table, [0, 1], None, name_row), None
        if table.num_columns > 2:
            column, default = table.column(2), options.default_weight
            if arrow.is_text(column.type):
                texts = arrow.texts_of(column)
                weights = parse_weights(
                    file, texts, lambda at: at + 1, ends=edges.ends, default=default
                )
            else:
                loops = edges.ends[:, 0] == edges.ends[:, 1]
                weights = arrow.weights_of(column, table.field(2).name, default, name_row, loops)
    return to_arcs(edges, weights)
