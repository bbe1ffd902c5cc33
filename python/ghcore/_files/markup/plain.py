"""Runs of plainly written GraphML nodes or edges, found by one pattern.

A call from the XML parser for each tag is several times slower. A pattern matches only well-formed
XML, and whatever it does not match is left to the parser.
"""

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

_SPACE = r"[ \t\n]*"
_NO_XML = r"\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
_WORD = re.compile(r"[\w.-]+", re.ASCII)
_DATA = re.compile(r'<data key="([^"]*)">([^<]*)')


def _text_without(marks: str) -> str:
    plain = f"[^<&{marks}{_NO_XML}]*"
    return f"{plain}(?:&(?:amp|lt|gt|quot|apos);{plain})*"


_VALUE, _CONTENT = _text_without(r'"\t\n'), _text_without(">")


def node_pattern(attributes: Sequence[str]) -> re.Pattern[str] | None:
    """Its groups are the id and the data, for nodes with these XML attributes in this order."""
    data = f'((?:{_SPACE}<data key="{_VALUE}">{_CONTENT}</data>)*)'
    return _pattern("node", attributes, ("id",), data)


def edge_pattern(
    attributes: Sequence[str], keys: Mapping[str, Iterable[str]]
) -> re.Pattern[str] | None:
    """Its groups are the two ends as they are written, and a value for each name in `keys`."""
    choices = ["(?!)"]
    for group, ids in enumerate(keys.values(), 3):
        key = "|".join(map(re.escape, filter(_WORD.fullmatch, ids))) or "(?!)"
        # The parser deals with a value that is blank, or given twice.
        choices.append(rf'(?:{key})">(?({group})(?!))(?!\s*<)({_CONTENT})')
    data = f'(?:{_SPACE}<data key="(?:{"|".join(choices[1:] or choices)})</data>)*'
    return _pattern("edge", attributes, ("source", "target"), data)


def _pattern(
    tag: str, attributes: Sequence[str], wanted: Sequence[str], data: str
) -> re.Pattern[str] | None:
    if not all(map(_WORD.fullmatch, attributes)):
        return None
    written = "".join(
        f' {re.escape(name)}="' + (f'(?!")({_VALUE})"' if name in wanted else f'{_VALUE}"')
        for name in attributes
    )
    # The last choice takes all the rest, so that a run has no gaps.
    return re.compile(f"{_SPACE}<{tag}{written} ?(?:/>|>{data}{_SPACE}</{tag}>)|((?s:.+))")


def leading_run(pattern: re.Pattern[str], block: str) -> tuple[list[list[Any]], int]:
    """Each group's texts in the run with which the block starts, and the length of that run."""
    cells = pattern.split(block)
    step = pattern.groups + 1
    rest = (cells[-2] if block else None) or ""
    if rest:
        del cells[-step:]
    return [cells[group::step] for group in range(1, step - 1)], len(block) - len(rest)


def unescaped(texts: list[Any]) -> list[Any]:
    return [html.unescape(text) if text and "&" in text else text for text in texts]


def node_data(written: str | None) -> Iterable[list[str]]:
    """Each key with its text."""
    return (unescaped(list(pair)) for pair in _DATA.findall(written or ""))
