"""What the names of columns and attributes say about them, in files, frames and graph objects."""

import re
from collections.abc import Hashable
from functools import lru_cache

# In order of preference. A name that opens with one of these is an end.
_END_NAMES = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("origin", "destination"),
)
_END_WORDS = frozenset(word for pair in _END_NAMES for word in pair)
# Two names that differ only in such a pair of words are often the ends, and at times two nodes.
_PAIRED_WORDS = (
    *_END_NAMES,
    *(("origin", "dest"), ("orig", "dest"), ("source", "dest"), ("source", "sink")),
    *(("src", "tgt"), ("src", "trg"), ("src", "target"), ("f", "t"), ("init", "term")),
    *(("u", "v"), ("i", "j"), ("tail", "head"), ("start", "end"), ("begin", "end")),
    *(("sender", "receiver"), ("sender", "recipient"), ("parent", "child")),
)
# The same, but only beside a stem, as in `bus0` and `Node A`.
_PAIRED_MARKS = (("0", "1"), ("1", "2"), ("a", "b"))
_TIME_WORDS = re.compile(
    r"dates?|times?|(date)?time(stamp)?|ts|dt|at|utc|epoch|year|month|day|hour|valid"
)
_MEASURE_WORDS = re.compile(
    r"lat(itude)?|lon(g|gitude)?|lng|[xyz]|coord(inate)?s?|pos|type|kind|age|size|degree|score|"
    r"weight|value|count|cost|capacity"
)
_ROW_WORDS = frozenset(
    ("id", "index", "idx", "edge", "link", "row", "no", "nr", "key", "unnamed", "0")
)
_MOST_WORDS = 8
# Frames and graph objects are weighted only by these two names. A file's header may use any of the
# longer list, even as the first word of a name.
_PLAIN_WEIGHT_NAMES = ("weight", "capacity")
_WEIGHT_NAMES = (*_PLAIN_WEIGHT_NAMES, "value", "count", "weights", "capacities")
# Attributes that hold numbers, but never weights.
_EDGE_ID_NAMES = ("id", "edge id", "edgeid", "key")


def same_name(one: str, other: str) -> bool:
    return one.strip().casefold() == other.strip().casefold()


def columns_named(names: list[str], wanted: str) -> list[int]:
    """The columns with just this name, or else those that differ only in case and outer spaces."""
    exact = [at for at, name in enumerate(names) if name == wanted]
    return exact or [at for at, name in enumerate(names) if same_name(name, wanted)]


def named_ends(names: list[str]) -> tuple[list[int], list[int]] | None:
    """The columns named like sources, and those named like targets, if there are both.

    Two names that go on alike beat any others: `source_id` and `target_id` beat a lone `source`.
    """
    if _END_WORDS.isdisjoint(map(_leading_word, names)):
        return None
    loose = None
    for words in _END_NAMES:
        sources, targets = (_opening_with(names, word) for word in words)
        rests = {at: _words(names[at])[1:] for at in sources + targets}
        rests_of_sources, rests_of_targets = (
            {rests[at] for at in end} for end in (sources, targets)
        )
        shared = rests_of_sources & rests_of_targets
        wanted = shared & {()} or {rest for rest in shared if not _has(_MEASURE_WORDS, rest)}
        if wanted:
            firsts = [at for at in sources if rests[at] in wanted]
            order = [rests[at] for at in firsts]
            seconds = [at for at in targets if rests[at] in wanted]
            return firsts, sorted(seconds, key=lambda at: order.index(rests[at]))
        if sources and targets and not loose:
            loose = _named_like(names, words[0]), _named_like(names, words[1])
    return loose


def paired_columns(names: list[str], *, by_marks: bool = True) -> list[tuple[int, int]]:
    """The columns that go together as `u` and `v` do, or `bus0` and `bus1`, from the left."""
    pairs = _PAIRED_WORDS + _PAIRED_MARKS * by_marks
    known = {word for pair in pairs for word in pair}
    column_of: dict[tuple[tuple[str, ...], tuple[str, ...], str], int] = {}
    for at, name in enumerate(names):
        words = _words(name)
        if is_time_name(name) or _has(_MEASURE_WORDS, words) or len(words) > _MOST_WORDS:
            continue
        for spelling in {
            words,
            (name[:-1].casefold(), name[-1:].casefold())[: 2 * (len(name) > 2)],
        }:
            for place, word in enumerate(spelling):
                if word in known and (len(spelling) > 1 or not word.isdecimal()):
                    column_of.setdefault((spelling[:place], spelling[place + 1 :], word), at)
    found = {
        (min(at, other), max(at, other))
        for (before, after, word), at in column_of.items()
        for first, second in pairs
        if word == first and (other := column_of.get((before, after, second))) is not None
    }
    return sorted(found)


def is_series(names: list[str]) -> bool:
    """Whether the names are like `V1`, `V2` and `V3`, which a program gives to unnamed columns."""
    return len(names) > 2 and len({re.sub(r"\d+", "0", name) for name in names}) == 1


def is_time_name(name: str) -> bool:
    return _has(_TIME_WORDS, _words(name))


def weight_columns(names: list[str], preferred: str | None = None) -> list[int]:
    return (_named_like(names, preferred) if preferred else []) or _named_like(
        names, *_WEIGHT_NAMES
    )


def is_plain_weight_name(name: Hashable) -> bool:
    return any(same_name(str(name), plain) for plain in _PLAIN_WEIGHT_NAMES)


def is_row_number_name(name: Hashable) -> bool:
    """Whether it is what `read_csv`, `reset_index` or a database puts before the data."""
    return name != "0" and isinstance(name, str) and _ROW_WORDS.issuperset(_words(name))


def is_edge_id_name(name: str) -> bool:
    return name.casefold() in _EDGE_ID_NAMES


def _opening_with(names: list[str], word: str) -> list[int]:
    return [at for at, name in enumerate(names) if _leading_word(name) == word]


@lru_cache(maxsize=256)
def _words(name: str) -> tuple[str, ...]:
    """`from`, `node` and `id` for `FromNodeId` and for `fromnode_id`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold()
    return tuple(re.findall(r"[^\W\d_]+|\d+", re.sub(r"node|bus|(?<!val)id$", r" \g<0> ", spaced)))


def _has(pattern: re.Pattern[str], words: tuple[str, ...]) -> bool:
    return any(map(pattern.fullmatch, words))


def _named_like(names: list[str], *words: str) -> list[int]:
    """The columns that have one of these names, or else those whose names open with one."""
    exact = [at for word in words for at, name in enumerate(names) if same_name(name, word)]
    leading = [_leading_word(name) for name in names]
    return exact or [at for word in words for at, first in enumerate(leading) if first == word]


@lru_cache(maxsize=256)
def _leading_word(name: str) -> str:
    """`from` for `FromNodeId`, `weight` for `edge_weight`, `capacity` for `Capacity (Gb/s)`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold()
    bare = re.sub(r"^(edge|link)|(node)?id$|node$", "", spaced)
    word = re.search(r"[^\W_]+", bare)
    return word[0] if word else ""
