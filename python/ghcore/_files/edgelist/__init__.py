"""Edge lists: tables with one edge in each row."""

from ..._base.errors import FormatError
from ..arcs import Arcs
from ..options import Options
from ..textfile import TextFile
from . import checks
from .body import read_rows
from .bulk import read_integer_rows
from .columns import choose_columns
from .delimiter import guess_delimiter
from .dicts import has_dicts, read_dict_rows
from .table import find_table


def read(file: TextFile, options: Options) -> Arcs:
    if has_dicts(file, options):
        try:
            arcs = read_dict_rows(file, options)
        except FormatError:
            # Without weights, the third column of a table may hold anything.
            if options.weighted:
                raise
        else:
            checks.doubt_lookalikes(file, arcs)
            return arcs
    table = find_table(file, options.delimiter or guess_delimiter(file), options)
    columns = choose_columns(table, options)
    arcs = read_integer_rows(table, columns) or read_rows(table, columns)
    checks.check_declared_counts(table, arcs)
    checks.doubt_lookalikes(file, arcs)
    checks.doubt_rounded_ids(file, arcs)
    if table.header is None and options.header is None:
        checks.doubt_count_row(table, arcs)
        checks.doubt_matrix(table, arcs)
    if table.header is None and options.weight is None:
        checks.doubt_timestamps(file, arcs)
    if table.header is None and options.target is None:
        checks.doubt_arrows(file, arcs)
    if not len(arcs.ends):
        file.doubt("it has a header, but no edges")
    return arcs
