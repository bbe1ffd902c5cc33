"""Edge lists as NetworkX writes them, with a dict of attributes last: `1 2 {'weight': 3}`."""

import ast
import re
from array import array
from collections import defaultdict
from itertools import count

import numpy as np

from ..arcs import Arcs
from ..attributes import Attributes, EdgeAttributes
from ..ids import named_arcs
from ..options import Options
from ..scan import blocks
from ..textfile import TextFile, shown
from .rows import COMMENT_MARKS, LONGEST_ROW, split

_DICT_START = re.compile(r"""([ \t,;|])\{(?:\}$|')""")
# What most dicts are made of. Python's parser reads the others.
_NUMBER = r"-?(?:[0-9]+\.[0-9]+(?:e[-+][0-9]+)?|0|[1-9][0-9]{0,30}(?:e[-+][0-9]+)?|inf)"
_STRING = r"""'[^'"\\\n]*'"""
_VALUE = rf"{_NUMBER}|{_STRING}|np\.[a-z]+[0-9]*\({_NUMBER}\)|True|False|None"
_PAIR = re.compile(rf"({_STRING}): ({_VALUE})(?=, |\}})")
_USUAL_DICT = re.compile(rf"\{{(?:{_STRING}: (?:{_VALUE})(?:, (?=')|(?=\}})))*\}}")
_NAME = r"""([^\s,;|{"#%][^\s,;|{]{0,999})"""
_MOST_COLUMNS = 64


def has_dicts(file: TextFile, options: Options) -> bool:
    """Whether the first row is two nodes and a dict, which no option takes for something else."""
    first = file.first_line("".join(COMMENT_MARKS))
    by_columns = options.header or options.source is not None or options.target is not None
    if first is None or by_columns or isinstance(options.weight, int):
        return False
    return _parts(first[1].strip(), options) is not None


def read_dict_rows(file: TextFile, options: Options) -> Arcs:
    attributes = EdgeAttributes(file, options)
    numbers: dict[str, int] = defaultdict(count().__next__)
    ends, lines = array("i"), array("q")
    skipped: list[int] = []
    line = 1
    for block in blocks(file.text, 0, len(file.text)):
        block_lines = range(line, line := line + block.count("\n"))
        if alike := _alike_rows(block, options):
            names, columns = alike
            attributes.add_columns(len(block_lines), columns)
            lines.extend(block_lines)
        else:
            names, edges = [], []
            for number, row in zip(block_lines, map(str.strip, block.split("\n")), strict=False):
                if row and not row.startswith(COMMENT_MARKS):
                    source, target, values = _edge(file, options, row, number)
                    names += source, target
                    edges.append(values)
                    lines.append(number)
                elif not skipped and _parts(row, options):
                    skipped.append(number)
            attributes.add(edges)
        ends.fromlist(list(map(numbers.__getitem__, names)))
    for line in skipped:
        file.doubt("rows that start with # or % were skipped, though they look like edges", line)
    pairs = np.frombuffer(ends, np.int32).reshape(-1, 2)
    weights = attributes.weights(pairs, lines.__getitem__)
    return named_arcs(pairs, list(numbers), weights, lines.__getitem__)


def _alike_rows(block: str, options: Options) -> tuple[list[str], dict[str, list[str]]] | None:
    """The ends and the attributes of the rows, if all are plain and have the keys of the first."""
    first = block[: block.index("\n")]
    start = _DICT_START.search(first)
    if not start or options.delimiter not in (None, start[1]) or len(block) > LONGEST_ROW:
        return None
    keys = [key for key, _ in _PAIR.findall(first, start.end(1))][:_MOST_COLUMNS]
    pairs = ", ".join(f"{re.escape(key)}: ({_VALUE})" for key in keys)
    gap = re.escape(start[1])
    cells = re.split(rf"(?m)^{_NAME}{gap}{_NAME}{gap}\{{{pairs}\}}\n", block)
    step = 3 + len(keys)
    if any(cells[::step]):
        return None
    names = [""] * (len(cells) // step * 2)
    names[::2], names[1::2] = cells[1::step], cells[2::step]
    columns = {key[1:-1]: cells[at::step] for at, key in enumerate(keys, 3)}
    for key, texts in columns.items():
        if re.search("['(]", "".join(texts)):
            columns[key] = list(map(_bare, texts))
    return names, columns


def _edge(file: TextFile, options: Options, row: str, line: int) -> tuple[str, str, Attributes]:
    parts = _parts(row, options)
    if parts is None:
        raise file.error(
            f"{shown(row)} is not two nodes and a dict, as the first row is; names with spaces "
            "need another delimiter",
            line,
        )
    attributes = _attributes(parts[2]) if options.weighted else {}
    if attributes is None:
        raise file.error(f"{shown(parts[2])} is not a dict; weighted=False ignores it", line)
    return parts[0], parts[1], attributes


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
    if _USUAL_DICT.fullmatch(text):
        return {key[1:-1]: _bare(value) for key, value in _PAIR.findall(text)}
    try:
        source, parsed = text.encode(), ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    if not isinstance(parsed, ast.Dict):
        return None

    def written(node: ast.expr) -> str:
        return _bare(source[node.col_offset : node.end_col_offset].decode())

    pairs = zip(parsed.keys, parsed.values, strict=True)
    return {written(key): written(value) for key, value in pairs if key}


def _bare(value: str) -> str:
    """Without quotes, or the name of a NumPy type."""
    if value.endswith(")"):
        value = re.sub(r"^(?:np|numpy)\.\w+\((.*)\)$", r"\1", value)
    return value.strip("'\"")
