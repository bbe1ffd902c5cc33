"""Reading a tree's CSV as we write it, with every label just as it was.

The reader of edge lists is for files from anywhere, so it tidies names up and doubts odd ones.
"""

import re

import numpy as np

from .._files.output import CSV_HEADER, unescape_formula
from .._input.edges import Edges, parse_edges

_CELL = r'((?!"",)"[^"]*(?:""[^"]*)*"|(?![#%\s])[^",;\t\r\n\ufeff]+(?<!\s))'
_WHOLE = "0|[1-9][0-9]{0,18}"
_FLOAT = r"inf|[0-9]+(?:\.[0-9]+(?:e[-+][0-9]{2,3})?|e[-+][0-9]{2,3})"
# The last choice takes all the rest, so that the rows have no gaps.
_ROW = re.compile(rf"{_CELL},{_CELL},(?:({_WHOLE})|({_FLOAT}))\n|(?s:.+)")
_ROW_WITH_TEXT = re.compile(rb"\n(?!-?[0-9]+,-?[0-9]+,|\Z)")


def read(data: bytes) -> Edges | None:
    """Nothing for a file in any other form, or with only numbers as labels, which need no care."""
    if not data.startswith(CSV_HEADER.encode()) or not _ROW_WITH_TEXT.search(data):
        return None
    try:
        rows = _ROW.findall(data.decode(), len(CSV_HEADER))
    except UnicodeDecodeError:
        return None
    if not rows or not rows[-1][0]:
        return None
    sources, targets, wholes, floats = zip(*rows, strict=True)
    if all(wholes) and max(map(int, wholes)) < 2**63:
        weights = np.array(list(map(int, wholes)), np.int64)
    elif all(floats) and floats.count("inf") == (values := list(map(float, floats))).count(np.inf):
        weights = np.array(values)
    else:
        return None
    edges = zip(map(_text, sources), map(_text, targets), strict=True)
    return parse_edges(edges, weights, None)


def _text(cell: str) -> str:
    return unescape_formula(cell[1:-1].replace('""', '"') if cell.startswith('"') else cell)
