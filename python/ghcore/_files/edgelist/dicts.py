"""Edge lists as NetworkX writes them, with a dict of attributes last: `1 2 {'weight': 3}`."""

import ast
import re
from functools import cache

import numpy as np

from ..arcs import Arcs
from ..attributes import Attributes, attribute_weights
from ..ids import named_arcs
from ..options import Options
from ..textfile import TextFile, shown
from .rows import COMMENT_MARKS, LONGEST_ROW, split

_DICT_START = re.compile(r"""([ \t,;|])\{(?:\}$|')""")


def has_dicts(file: TextFile, options: Options) -> bool:
    """Whether the first row is two nodes and a dict, which no option takes for something else."""
    first = file.first_line("".join(COMMENT_MARKS))
    by_columns = options.header or options.source is not None or options.target is not None
    if first is None or by_columns or isinstance(options.weight, int):
        return False
    return _parts(first[1].strip(), options) is not None


def read_dict_rows(file: TextFile, options: Options) -> Arcs:
    names: list[str] = []
    edges: list[Attributes] = []
    lines: list[int] = []
    attributes_of = cache(_attributes)
    skipped = None
    for line, row in enumerate(map(str.strip, file.text.split("\n")), 1):
        parts = _parts(row, options)
        if not row or row.startswith(COMMENT_MARKS):
            skipped = skipped or (line if parts else None)
            continue
        if parts is None:
            raise file.error(
                f"{shown(row)} is not two nodes and a dict, as the first row is; names with spaces "
                "need another delimiter",
                line,
            )
        attributes = attributes_of(parts[2]) if options.weighted else {}
        if attributes is None:
            raise file.error(f"{shown(parts[2])} is not a dict; weighted=False ignores it", line)
        names += parts[:2]
        edges.append(attributes)
        lines.append(line)
    if skipped:
        file.doubt("rows that start with # or % were skipped, though they look like edges", skipped)
    weights = attribute_weights(file, options, edges, lines.__getitem__, {})
    places = {name: at for at, name in enumerate(dict.fromkeys(names))}
    ends = np.fromiter(map(places.get, names), np.int32, len(names)).reshape(-1, 2)
    return named_arcs(ends, list(places), weights, lines.__getitem__)


def _parts(row: str, options: Options) -> list[str] | None:
    """The source, the target and the dict."""
    start = _DICT_START.search(row) if row.endswith("}") and len(row) <= LONGEST_ROW else None
    if start is None:
        return None
    ends = row[: start.start()].rstrip()
    delimiter = options.delimiter or (ends[-1:] if ends.endswith((",", ";")) else start[1])
    names = split(ends.removesuffix(delimiter), delimiter)
    plain = len(names) == 2 and all(name and not name.startswith('"') for name in names)
    return [*names, row[start.end(1) :]] if plain else None


def _attributes(text: str) -> Attributes | None:
    """Each value as it is written. The text is parsed, and never run."""
    try:
        source, parsed = text.encode(), ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    if not isinstance(parsed, ast.Dict):
        return None

    def written(node: ast.expr) -> str:
        piece = source[node.col_offset : node.end_col_offset].decode()
        return re.sub(r"^(?:np|numpy)\.\w+\((.*)\)$", r"\1", piece).strip("'\"")

    pairs = zip(parsed.keys, parsed.values, strict=True)
    return {written(key): written(value) for key, value in pairs if key}
