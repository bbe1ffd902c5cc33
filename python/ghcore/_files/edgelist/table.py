"""Finding the table in an edge list: its title, its header, and where its edges start."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from ..._input.columns import (
    is_row_number_name,
    is_time_name,
    named_ends,
    paired_columns,
    same_name,
    weight_columns,
)
from ..._input.samples import SAMPLE_ROWS
from ..options import Options
from ..scan import WHITESPACE
from ..textfile import TextFile, shown
from ..weights import is_number
from .delimiter import excel_hint
from .rows import COMMENT_MARKS, Row, rows, split

_MOST_TITLES = 10


@dataclass(frozen=True)
class Table:
    file: TextFile
    delimiter: str
    header: Row | None
    start: int  # the offset of the first line that may hold an edge
    sample: list[Row]  # the first edges
    is_header_a_note: bool = False  # it only remarks on a list of `u v weight`
    least_width: int = 0  # for a first row that lacks its weight

    @property
    def first_row(self) -> Row:
        """The row that sets the table's width."""
        return self.header or self.sample[0]

    @property
    def width(self) -> int:
        return max(len(self.first_row.cells), self.least_width)

    @property
    def names(self) -> list[str] | None:
        """Those of the columns. The numbers that pandas gives them say nothing."""
        is_named = self.header is not None and not _numbers_the_columns(self.header.cells)
        return self.header.cells if self.header and is_named else None

    @property
    def has_weight_third(self) -> bool:
        return self.names is None or self.is_header_a_note

    def sample_of(self, column: int) -> list[str]:
        """The first cells of a column that are not empty."""
        return [cell for row in self.sample for cell in row.cells[column : column + 1] if cell]


def find_table(file: TextFile, delimiter: str, options: Options, start: int = 0) -> Table:
    """The table that starts at or after an offset."""
    table = _find_table(file, delimiter, options, start)
    if options.default_weight is None or table.header or table.width != 2:
        return table
    # The first edge with a weight may come anywhere.
    gap = r"[ \t]" if delimiter == WHITESPACE else re.escape(delimiter)
    three_cells = re.compile(rf"^[ \t]*[^#%\s].*?{gap}+[^\s#].*?{gap}+[^\s#]", re.MULTILINE)
    for found in three_cells.finditer(file.text, table.start):
        row = next(rows(file, delimiter, found.start()))
        if row.filled > 2:
            return replace(table, least_width=3, sample=[*table.sample, row])
    return table


def _find_table(file: TextFile, delimiter: str, options: Options, start: int) -> Table:
    hint = excel_hint(file)
    start = hint.end() if hint else start
    sample = list(islice(rows(file, delimiter, start), SAMPLE_ROWS))
    if not sample:
        raise file.error("it has no edges; a name that starts with # or % needs quotes")
    if options.header is False:
        return Table(file, delimiter, None, start, sample)

    if _has_row_names(file, sample):
        padded = sample[0]._replace(cells=["", *sample[0].cells])
        return Table(file, delimiter, padded, padded.stop, sample[1:])

    head = _Head(file, delimiter, sample)
    at = head.header_by_names(options)
    if at is None and (header := head.header_in_comment(options, start)):
        return Table(file, delimiter, header, header.stop, sample, _is_note(header.cells))
    if at is None and options.header is None and head.has_header_of_numbers():
        at = 0
    if at is None:
        at = head.header_by_shape(required=bool(options.header or _chosen_names(options)))
    if at is not None:
        head.doubt_titles(at)
        return Table(file, delimiter, sample[at], sample[at].stop, sample[at + 1 :])
    if titles := head.titles_without_header():
        start = sample[titles - 1].stop
    return Table(file, delimiter, None, start, sample[titles:])


def _numbers_the_columns(cells: list[str]) -> bool:
    """Whether the row is `0,1,2`, or `,0,1,2` above an index, as pandas writes it."""
    numbers = cells[1:] if cells[:1] == [""] else cells
    return len(numbers) > 1 and all(cell == str(at) for at, cell in enumerate(numbers))


def _is_note(cells: list[str]) -> bool:
    """Whether a comment is like `# u v w`, where the third column is a weight by any name."""
    opens_with_ends = paired_columns(cells)[:1] == [(0, 1)] and not named_ends(cells)
    return opens_with_ends and not any(map(is_time_name, cells[2:3]))


def _has_row_names(file: TextFile, sample: list[Row]) -> bool:
    """Whether R's `write.table` wrote it: quoted row numbers come first, and have no heading."""
    header, *edges = sample
    width = len(header.cells)
    if not edges or width < 2 or not _is_all_quoted(file, header):
        return False
    return len({row.cells[0] for row in edges}) == len(edges) and all(
        len(row.cells) == width + 1
        and row.cells[-1]
        and row.cells[0].isdecimal()
        and file.text.startswith('"', row.start)
        # Other programs quote numbers too, and there a missing heading is likelier the last.
        and not (is_number(row.cells[-1]) and _is_all_quoted(file, row))
        for row in edges
    )


def _is_all_quoted(file: TextFile, row: Row) -> bool:
    return file.text.count('"', row.start, row.stop) >= 2 * len(row.cells)


def _chosen_names(options: Options) -> list[str]:
    return [column for column in options.columns.values() if isinstance(column, str)]


def _names_columns(cells: list[str], options: Options) -> bool:
    if names := _chosen_names(options):
        return all(any(same_name(cell, name) for cell in cells) for name in names)
    return named_ends(cells) is not None


class _Head:
    """The first rows of a file. The later half of them shows what an edge looks like."""

    def __init__(self, file: TextFile, delimiter: str, sample: list[Row]) -> None:
        self.file, self.delimiter, self.sample = file, delimiter, sample
        later = sample[len(sample) // 2 :]
        self.model = sorted(later, key=lambda row: row.filled)[len(later) // 2]
        self.ends = [at for at, cell in enumerate(self.model.cells) if cell][:2]
        self.numeric = [at for at, cell in enumerate(self.model.cells) if is_number(cell)]
        self.numbered_nodes = len(self.ends) == 2 and self.numeric[:2] == self.ends

    def header_by_names(self, options: Options) -> int | None:
        """The place in the sample of a row that names the columns."""
        for at, row in enumerate(self.sample[: _MOST_TITLES + 1]):
            if row.filled < 2 or not _names_columns(row.cells, options):
                continue
            if options.header or _chosen_names(options) or not self._has_shape_of_edge(row):
                return at
            if any(map(is_number, row.cells)):
                if self._has_node(row) or at > 0:
                    continue
            elif weight_columns(row.cells) or not self._has_node(row):
                return at
            self._doubt_header(row)
            return at
        return None

    def has_header_of_numbers(self) -> bool:
        """Whether the first row is pandas' `0,1,2`, which may as well be an edge."""
        row, *edges = self.sample
        if (
            not edges
            or not _numbers_the_columns(row.cells)
            or len(row.cells) != len(edges[0].cells)
        ):
            return False
        if not row.cells[0]:
            return bool(edges[0].cells[0])
        if self._has_node(row, (0, 1), among_ends=True):
            return False
        if not any(map(is_number, self.model.cells[:2])):
            return True
        if self.delimiter == WHITESPACE or any("2" in edge.cells[:2] for edge in edges):
            return False
        # Ids that go on from 3 or 4 are likelier to have begun with 0.
        is_header = len(row.cells) > 2 and not any({"3", "4"} & set(e.cells[:2]) for e in edges)
        (self._doubt_header if is_header else self._doubt_edge)(row)
        return is_header

    def header_in_comment(self, options: Options, start: int) -> Row | None:
        """The comment just above the first edge, if it names the columns, as SNAP's does."""
        first, header = self.sample[0], None
        for row in rows(self.file, self.delimiter, start, with_comments=True):
            if row.start >= first.start:
                break
            cells = split(self.file.text[row.start : row.stop - 1].lstrip("#% \t"), self.delimiter)
            if len(cells) != len(first.cells):
                continue
            if (
                _names_columns(cells, options)
                if _chosen_names(options)
                else self._is_heading(cells)
            ):
                header = row._replace(cells=cells)
        return header if self._has_shape_of_edge(first) else None

    def _is_heading(self, cells: list[str]) -> bool:
        """Prose such as "edges from, to" names columns only by chance."""
        sources, targets = named_ends(cells) or ([], [])
        ends = [*sources, *targets] or [at for pair in paired_columns(cells) for at in pair]
        if any(map(is_number, cells)) or any(cell.startswith(COMMENT_MARKS) for cell in cells):
            return False
        if not ends:
            return False
        leads = 0 in (*ends, *weight_columns(cells)) or self.delimiter == "\t"
        return leads or is_row_number_name(cells[0]) or is_time_name(cells[0]) or cells[0] == "t"

    def header_by_shape(self, required: bool) -> int | None:
        """The place in the sample of a row that is as wide as an edge, but is none."""
        head = self.sample[: _MOST_TITLES + 2]
        edges_start = next((at for at, row in enumerate(head) if self._has_shape_of_edge(row)), 0)
        above = head[edges_start - 1]
        is_wide = edges_start > 0 and above.filled >= max(2, self.model.filled - 1)
        if is_wide and len(above.cells) >= self.model.filled and self._is_header(above, required):
            return edges_start - 1
        if required:
            return edges_start
        row = head[edges_start]
        if self.numeric or row.filled < 2 or self._has_node(row):
            return None
        if weight_columns(row.cells[2:]):
            return edges_start
        pairs = paired_columns(row.cells) if len(self.sample) > edges_start + 1 else []
        if pairs and row.cells[:2] != ["a", "b"] and not self._has_node(row, pairs[0]):
            if row.filled == 2 and not paired_columns(row.cells, by_marks=False):
                self._doubt_header(row)
            return edges_start
        self._doubt_edge(row)
        return None

    def doubt_titles(self, count: int) -> None:
        """Warn if a row above the header could be an edge."""
        for row in self.sample[:count]:
            may_be_edge = self._has_shape_of_edge(row) or not named_ends(self.sample[count].cells)
            if row.filled == self.model.filled and may_be_edge:
                self._doubt_title(row)
                return

    def titles_without_header(self) -> int:
        """How many rows open the file that can't be edges, not even broken ones."""
        for count, row in enumerate(self.sample[: _MOST_TITLES + 1]):
            if self._has_shape_of_edge(row):
                if count:
                    self._doubt_title(self.sample[0])
                return count
            if is_number(row.cells[0]) or self._has_node(row):
                break
            if row.filled == self.model.filled > 2 and is_number(row.cells[2]):
                self._doubt_edge(row)
                break
            if row.filled > 1 and not self.numbered_nodes:
                break
        return 0

    def _is_header(self, row: Row, required: bool) -> bool:
        if required or weight_columns(row.cells):
            return True
        too_wide = self.delimiter == WHITESPACE and row.filled > self.model.filled
        has_value = any(map(_is_value, row.cells[2 : self.model.filled]))
        return not (too_wide or has_value or self._has_node(row))

    def _has_shape_of_edge(self, row: Row) -> bool:
        """Whether the row has two cells, and a number somewhere that an edge has one."""
        columns = self.ends if self.numbered_nodes else self.numeric
        cells = [row.cells[at] for at in columns if at < len(row.cells)]
        return row.filled >= 2 and (not columns or any(map(is_number, cells)))

    def _has_node(
        self, row: Row, columns: Sequence[int] = (0, 1), *, among_ends: bool = False
    ) -> bool:
        """Whether one of the row's names in these columns comes again as a cell further down."""
        text, mark = self.file.text, re.escape(self.delimiter)
        after = r'[\s"]' if self.delimiter == WHITESPACE else rf'"|[^\S\n]*[\n{mark}]'
        for name in filter(None, (row.cells[at] for at in columns if at < len(row.cells))):
            # The name comes first in the pattern, since the search for a literal is the quickest.
            word = re.escape(name)
            goes_on = r"(?![^\S\n]*\n)" if among_ends and len(row.cells) > 2 else ""
            pattern = re.compile(rf'{word}(?<![^\s"{mark}]{word})(?={after}){goes_on}')
            for found in pattern.finditer(text, row.stop):
                line = text[
                    text.rfind("\n", 0, found.start()) + 1 : text.index("\n", found.start())
                ]
                cells = split(line.replace('"', ""), self.delimiter)
                is_cell = name in cells[:2] if among_ends else name in cells or f'"{name}"' in line
                if is_cell and cells != row.cells and not line.startswith(COMMENT_MARKS):
                    return True
        return False

    def _doubt_header(self, row: Row) -> None:
        self._doubt(row, "a header, but may be an edge")

    def _doubt_edge(self, row: Row) -> None:
        self._doubt(row, "an edge, but may be a header")

    def _doubt(self, row: Row, verdict: str) -> None:
        self.file.doubt(
            f"{self._shown(row)} was taken for {verdict}; header=True or header=False says which",
            row.line,
        )

    def _doubt_title(self, row: Row) -> None:
        self.file.doubt(
            f"{self._shown(row)} was taken for a title, and skipped; "
            "header=False reads every row as an edge",
            row.line,
        )

    def _shown(self, row: Row) -> str:
        return shown(self.file.text[row.start : row.stop - 1])


def _is_value(cell: str) -> bool:
    """Whether the cell is a number, or stands for a missing one, and so is no column's name."""
    return is_number(cell) or cell.casefold() in ("", "-", "nan", "na", "n/a", "null", "none")
