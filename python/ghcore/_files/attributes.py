"""Choosing the weight among the named attributes of a file's edges."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain

from .._base.types import Numbers
from .._input.columns import columns_named, is_edge_id_name, weight_columns
from .options import Options
from .textfile import TextFile, listed, shown
from .weights import is_number, parse_weights

Attributes = Mapping[str, str]


def attribute_weights(
    file: TextFile,
    options: Options,
    edges: Sequence[Attributes],
    line_of: Callable[[int], int],
    defaults: Attributes,
) -> Numbers | None:
    if not options.weighted or not edges:
        return None
    names = list(dict.fromkeys(chain(chain.from_iterable(edges), defaults)))
    if options.weight is None:
        name = _guess(file, names, edges, options.preferred_weight)
    else:
        name = _find(file, names, options.weight)
    if name is None:
        return None
    texts = [edge.get(name, defaults.get(name, "")).strip() for edge in edges]
    if "" in texts:
        raise file.error(
            f"the edge has no {shown(name)}, which {len(texts) - texts.count('')} of the "
            f"{len(texts)} edges have; give each a weight, or pass weighted=False",
            line_of(texts.index("")),
        )
    return parse_weights(file, texts, line_of)


def _find(file: TextFile, names: list[str], wanted: str | int) -> str:
    known = f"the edges have {listed(names) or 'no attributes'}"
    if not isinstance(wanted, str):
        raise file.error(f"weight= takes the name of an attribute here, not a number; {known}")
    found = columns_named(names, wanted)
    if len(found) != 1:
        count = "more than one attribute is" if found else "no attribute is"
        raise file.error(f"{count} named {wanted!r}; {known}")
    return names[found[0]]


def _guess(
    file: TextFile, names: list[str], edges: Sequence[Attributes], preferred: str | None
) -> str | None:
    named = [names[at] for at in weight_columns(names, preferred)]
    if len(named) > 1:
        file.doubt(
            f"the weight was taken from {shown(named[0])}, not from {shown(named[1])}; "
            "weight= chooses"
        )
    if named:
        return named[0]
    firsts = {name: text for edge in reversed(edges) for name, text in edge.items()}
    for name, text in firsts.items():
        if is_number(text.strip()) and not is_edge_id_name(name):
            file.doubt(
                f"no attribute is named like a weight, so every edge weighs 1, though "
                f"{shown(name)} holds numbers; weight= chooses it, and weighted=False silences "
                "this warning"
            )
            break
    return None
