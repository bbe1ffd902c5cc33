"""Naming a file's nodes by one of their attributes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ..._base.types import Label
from ..._input.columns import columns_named
from ..attributes import Attributes
from ..ids import typed
from ..options import Options
from ..textfile import TextFile, listed, shown


@dataclass(frozen=True)
class LabelSearch(Options):
    """Options that also ask which nodes have certain texts as their `label` or `name`."""

    matches: dict[str, list[Label]] = field(default_factory=dict)  # the reader fills the lists


class NodeLabels:
    """Keeps what `label=` or a search asks for. Nodes go by their position."""

    def __init__(self, file: TextFile, options: Options) -> None:
        self._file, self._wanted = file, options.label
        self._matches = options.matches if isinstance(options, LabelSearch) else {}
        self._hits: dict[tuple[str, int], None] = {}
        self._names: dict[str, None] = {}
        self._texts: dict[int, str] = {}
        self.are_wanted = self._wanted is not None or bool(self._matches)

    def add(self, node: int, attributes: Attributes) -> None:
        for name, text in attributes.items():
            if text.strip() in self._matches and name.casefold() in ("label", "name"):
                self._hits[text.strip(), node] = None
        if self._wanted is not None:
            self._names.update(dict.fromkeys(attributes))
            names = list(attributes)
            for at in columns_named(names, self._wanted)[:1]:
                self._texts[node] = attributes[names[at]]

    def chosen(self, ids: Sequence[str], line_of: Callable[[int], int]) -> list[int] | list[str]:
        """The labels that `label=` asks for."""
        file, wanted = self._file, self._wanted
        if not self._texts:
            if wanted == "id" or not ids:
                return typed(ids)
            known = listed(list(self._names)) or "no attributes"
            raise file.error(f"label= can't be {wanted!r}: the nodes have {known}")
        advice = "label= needs an attribute that gives each node a name of its own"
        nodes: dict[str, int] = {}
        for node, name in enumerate(ids):
            text = self._texts.get(node, "")
            if not text.strip():
                cause = f"the node {shown(name)} has no {wanted!r}"
                raise file.error(f"{cause}; {advice}", line_of(node))
            if nodes.setdefault(text, node) != node:
                cause = f"the label {shown(text)} is on line {line_of(nodes[text])} too"
                raise file.error(f"{cause}; {advice}", line_of(node))
        return typed(nodes)

    def answer_search(self, labels: Sequence[Label]) -> None:
        for text, node in self._hits:
            self._matches[text].append(labels[node])
