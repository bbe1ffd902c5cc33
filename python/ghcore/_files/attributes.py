"""Choosing the weight among the named attributes of a file's edges, while they stream by."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain, repeat

import numpy as np

from .. import _core
from .._base.types import Integers, Numbers
from .._input.columns import columns_named, is_edge_id_name, is_plain_weight_name, weight_columns
from .options import Options
from .textfile import TextFile, listed, shown
from .weights import WeightColumn, is_number

Attributes = Mapping[str, str]
Columns = Mapping[str, Sequence[str | None]]


class EdgeAttributes:
    """Keeps only the values of the attribute that is the best weight so far.

    Only a new name can displace that one, and the earlier edges have no values for a new name.
    """

    def __init__(self, file: TextFile, options: Options, *, nested: bool = False) -> None:
        """If `nested`, a name like `data.weight` is that of a value inside another."""
        self._file, self._options, self._nested = file, options, nested
        self.defaults: dict[str, str] = {}  # each is set before an edge has that attribute
        self._firsts: dict[str, str] = {}
        self._name: str | None = None
        self._texts = _core.WeightTexts()
        self._count = 0

    def add(self, edges: Sequence[Attributes]) -> None:
        names = dict.fromkeys(chain.from_iterable(edges))
        if not names.keys() <= self._firsts.keys():
            firsts = {name: text for edge in reversed(edges) for name, text in edge.items()}
            self._meet({name: firsts[name] for name in names})
        if (name := self._name) is not None:
            default = self.defaults.get(name, "")
            self._texts.add_texts([edge.get(name, default).strip() for edge in edges])
        self._count += len(edges)

    def add_columns(self, count: int, columns: Columns) -> None:
        """For one or more edges. Only an attribute that earlier edges had may have gaps."""
        self._meet({name: texts[0] or "" for name, texts in columns.items()})
        if self._name is not None:
            default = self.defaults.get(self._name, "")
            texts = columns.get(self._name) or repeat(None, count)
            self._texts.add_texts([default if text is None else text.strip() for text in texts])
        self._count += count

    def weights(self, ends: Integers, line_of: Callable[[int], int]) -> Numbers | None:
        if not self._options.weighted or not self._count:
            return None
        self._meet(dict.fromkeys(self.defaults, ""))
        self._check_choice()
        if self._name is None:
            return None
        default, missing = self._options.default_weight, self._texts.missing()
        is_edge = ends[:, 0] != ends[:, 1]
        lacking = np.flatnonzero(missing & is_edge)
        if len(lacking) and default is None:
            only_on_loops = len(lacking) == is_edge.sum() and not missing.all()
            if only_on_loops and self._options.weight is None:
                return None
            raise self._file.error(
                f"the edge has no {shown(self._name)}, which {self._count - missing.sum()} of the "
                f"{self._count} edges have; default_weight= gives the others a weight, and "
                "weighted=False ignores the weights",
                line_of(int(lacking[0])),
            )
        return WeightColumn(self._texts).values(self._file, line_of, ends=ends, default=default)

    def _meet(self, firsts: Attributes) -> None:
        new = [name for name in firsts if name not in self._firsts]
        if not new or not self._options.weighted:
            return
        self._firsts.update((name, firsts[name]) for name in new)
        best = self._candidates(new if self._name is None else [self._name, *new])
        if best and best[0] != self._name:
            self._name, self._texts = best[0], _core.WeightTexts()
            self._texts.add_texts(repeat(self.defaults.get(best[0], ""), self._count))

    def _candidates(self, names: list[str]) -> list[str]:
        """Those that could be the weight, the best first."""
        wanted = self._options.weight
        inner = [name.rpartition(".")[2] for name in names] if self._nested else []
        if wanted is None:
            found = weight_columns(names, self._options.preferred_weight)
            found = found or [at for at, name in enumerate(inner) if is_plain_weight_name(name)]
        elif isinstance(wanted, str):
            found = columns_named(names, wanted) or columns_named(inner, wanted)
        else:
            found = []
        return [names[at] for at in found]

    def _check_choice(self) -> None:
        file, wanted, names = self._file, self._options.weight, list(self._firsts)
        found = self._candidates(names)
        if wanted is not None and len(found) != 1:
            count = "more than one attribute is" if found else "no attribute is"
            cause = (
                f"{count} named {wanted!r}"
                if isinstance(wanted, str)
                else "weight= takes the name of an attribute here, not a number"
            )
            raise file.error(f"{cause}; the edges have {listed(names) or 'no attributes'}")
        if len(found) > 1:
            file.doubt(
                f"the weight was taken from {shown(found[0])}, not from {shown(found[1])}; "
                "weight= chooses"
            )
        numeric = [
            shown(name)
            for name, text in self._firsts.items()
            if is_number(text.strip()) and not is_edge_id_name(name)
        ]
        if numeric and not found:
            default = self._options.default_weight
            verb, which = ("holds", "it") if len(numeric) == 1 else ("hold", "one")
            file.doubt(
                "no attribute is named like a weight, so every edge weighs "
                f"{1 if default is None else default}, though {', '.join(numeric)} {verb} numbers; "
                f"weight= chooses {which}, and weighted=False silences this warning"
            )
