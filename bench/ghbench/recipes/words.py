"""The words of a recipe, each of which is a key of some table."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

import numpy as np

T = TypeVar("T")


def pick(rng: np.random.Generator, words: Iterable[str]) -> str:
    return str(rng.choice(list(words)))


def meaning(word: str, table: Mapping[str, T]) -> T:
    if word not in table:
        raise ValueError(f"{word!r} is none of {', '.join(table)}")
    return table[word]
