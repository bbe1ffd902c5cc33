"""Checks of what a user's oracle returns."""

import reprlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np

from .. import _core
from .._base.types import Integers, Label, Number
from .._input.labels import Labels
from .._input.masks import members
from .._input.weights import checked_number
from .._model.cut import Cut

Side: TypeAlias = Iterable[Label] | Cut


def answered_value(answer: Any, question: Callable[[], str]) -> Number:
    try:
        return checked_number(answer, isinstance(answer, Integral))
    except OverflowError:
        raise OverflowError(f"the answer to {question()} is too large for a float") from None
    except (TypeError, ValueError) as error:
        raise type(error)(f"the answer to {question()} is {error}") from None


def answered_side(answer: Any, labels: Labels, question: Callable[[], str]) -> Integers:
    """The positions in a side, given as labels, a `Cut` or a boolean mask."""
    if isinstance(answer, Cut):
        answer = answer.side
    if isinstance(answer, str | bytes) or not isinstance(answer, Iterable):
        raise TypeError(f"the answer to {question()} is not a set of nodes: {reprlib.repr(answer)}")
    try:
        return members(labels, answer)
    except (KeyError, TypeError, ValueError) as error:
        raise ValueError(f"the answer to {question()} holds what is not a node: {error}") from None


@contextmanager
def naming_nodes(question: Callable[[int, int], str]) -> Iterator[None]:
    """Words the core's objection to an answer, which knows only positions."""
    try:
        yield
    except _core.WrongAnswer as wrong:
        u, v, reason = wrong.args
        raise ValueError(f"the answer to {question(u, v)} {reason}") from None


def call_text(name: str, labels: Labels, u: int, v: int) -> str:
    s, t = labels.at(np.array([u, v]))
    return f"{name}({s!r}, {t!r})"
