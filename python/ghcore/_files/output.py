"""Writing CSV that is safe to open in a spreadsheet."""

import re
from collections.abc import Iterable, Iterator

from .textfile import with_line_feeds

CSV_HEADER = "source,target,weight\n"

# A spreadsheet shows a cell as text if an apostrophe opens it. Text that already looks escaped
# gets one more, so that taking one off is always right.
_FORMULA = re.compile(r"['\s]*[=+\-@]|'*[\t\r]")
# Beyond CSV's own rules: what opens a comment, the delimiters of other locales, and the outer
# spaces and byte-order marks that readers drop.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n\ufeff]|^[#%\s]|\s$')


def escape_formula(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def unescape_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text


def as_read_back(label: object) -> str:
    """The name that our readers of graphs make of a label's cell."""
    return with_line_feeds(str(label).replace("\ufeff", "")).strip()


def csv_lines(edges: Iterable[tuple[object, object, float]]) -> Iterator[str]:
    """A header, and a line for each edge."""
    yield CSV_HEADER
    yield from map(csv_row, edges)


def csv_row(cells: Iterable[object]) -> str:
    return ",".join(map(_cell, cells)) + "\n"


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _cell(label: object) -> str:
    if isinstance(label, int | float):
        return str(label)
    text = escape_formula(str(label))
    return quoted(text) if _NEEDS_QUOTES.search(text) else text
