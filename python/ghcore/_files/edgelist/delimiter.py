"""Guessing what sets an edge list's cells apart."""

import re
from itertools import islice

from ..._input.columns import named_ends
from ..scan import WHITESPACE
from ..textfile import TextFile
from .rows import LONGEST_ROW, split

# The rarer a mark is inside a cell, the earlier it comes.
_MARKS = "\t;,|"
_SAMPLE_LINES = 100
_EXCEL_HINT = re.compile(r'"?sep=([^\w"\n])"?\n')
_QUOTED_CELL = re.compile(r'(?<![^\s,;|])"([^"]*(?:""[^"]*)*)"')
# A quoted cell may span lines, and those are no comments even if they start like one.
_FILLED_ROW = re.compile(
    rf'^[ \t]*(?=[^#%\s])(?:{_QUOTED_CELL.pattern}|[^"\n]+|"){{1,{LONGEST_ROW}}}', re.MULTILINE
)
_TAB_AFTER_MARK = re.compile(r"[^\t]*[,;] *\t.*")
_SPACED_NUMBERS = re.compile(r"(?=.*\d +\d)[-+.\deE \t]*")
# Two ends, and then numbers whose digits may be grouped by spaces.
_GROUPED_DIGITS = re.compile(r"[^\t ]+\t[^\t ]+(\t([^\t ]+|[1-9]\d{0,2}( \d{3})+([.,]\d+)?))+\s*")
_DECIMAL_COMMAS = re.compile(r"\s*[^,\s]+\s+[^,\s]+(\s+\d[-+.,\deE]*)+\s*")


def excel_hint(file: TextFile) -> re.Match[str] | None:
    """The first line, if it names the delimiter as `sep=;` does."""
    return _EXCEL_HINT.match(file.text)


def guess_delimiter(file: TextFile) -> str:
    if hint := excel_hint(file):
        return hint[1]
    sample = islice(_FILLED_ROW.finditer(file.text), _SAMPLE_LINES)
    head = "\n".join(row[0][:LONGEST_ROW] for row in sample)
    masked = _QUOTED_CELL.sub(lambda cell: re.sub(r"[\s,;|]", "_", cell[1]), head)
    lines = [line for line in masked.split("\n") if line.strip(_MARKS + " ")]
    # Titles come first, so the later lines are the ones to trust.
    later = lines[len(lines) // 2 :]
    marks = [mark for mark in _MARKS if _lines_split(lines, mark)]
    if not marks:
        return WHITESPACE
    scores = {mark: _lines_split(later, mark) for mark in marks}
    for mark in marks:
        if scores[mark] and any(named_ends(split(line, mark)) for line in lines):
            return mark
    best = max(marks, key=lambda mark: (scores[mark], _lines_split(lines, mark)))
    # Half the lines are enough, so that a broken row gets an error and not another delimiter.
    enough = 2 * scores[best] > len(later) or 2 * _lines_split(lines, best) >= len(lines)
    return best if enough else WHITESPACE


def _lines_split(lines: list[str], mark: str) -> int:
    """How many of the lines the mark splits into two cells or more."""
    marked = [line for line in lines if sum(map(bool, split(line, mark))) >= 2]
    if mark == "," and all(map(_DECIMAL_COMMAS.fullmatch, marked)):
        return 0
    if mark == "\t" and _tabs_are_padding(marked):
        return 0
    return len(marked)


def _tabs_are_padding(lines: list[str]) -> bool:
    """Whether the tabs only line up cells that another mark, or any space, sets apart."""
    by_tabs, by_gaps = ({len(split(line, mark)) for line in lines} for mark in ("\t", WHITESPACE))
    if len(by_tabs) > len(by_gaps) == 1:
        return True
    if 2 * len(list(filter(_TAB_AFTER_MARK.fullmatch, lines))) > len(lines):
        return True
    spaced = filter(_SPACED_NUMBERS.fullmatch, lines)
    return not all(map(_GROUPED_DIGITS.fullmatch, spaced))
