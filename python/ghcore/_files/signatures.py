"""Pieces of the patterns that tell a format from the first text of a file."""

import re

from .textfile import TextFile

# How far into a file its signature may lie, which leaves room for long comments.
_HEAD = 1 << 16


def head_of(file: TextFile) -> str:
    return file.text[:_HEAD].lstrip()


def matches(signature: str | None, head: str) -> bool:
    return signature is not None and re.match(signature, head, re.IGNORECASE) is not None


def comments(opening: str) -> str:
    """Any number of lines that open so."""
    return rf"(({opening}).*\n\s*)*"


def xml_root(name: str) -> str:
    return rf"((<!--([^-]|-[^-])*-->|<(\?|!(?!--))[^>]*>)\s*)*<(\w+:)?({name})[\s>]"


DIMACS_COMMENTS = r"(c([ \t].*)?\n\s*)*"
