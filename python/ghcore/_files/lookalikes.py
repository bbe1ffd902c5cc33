"""Telling an edge list from the formats that look like one, and have no signature."""

import re
from dataclasses import replace
from itertools import islice

from . import metis
from .options import Options
from .signatures import head_of
from .textfile import TextFile
from .weights import is_number

_LGL_LINE = re.compile(r"# ?([^\s#]+)|([^\s#,;|]+)(?:[ \t]+([-+.\deE]+|inf))?", re.IGNORECASE)
_LGL_HEADS_SOUGHT = 20
_TGF_ROW = re.compile(r"^[ \t]*(\S+)[ \t]*(\S*)", re.MULTILINE)
_FEW_ROWS = 1000
_TRIPLE = re.compile(r"(<[^>\s]*>|_:\S+)[ \t]+<[^>\s]*>[ \t]+[<_\"].*\.")
_NUMBERED_LINE = re.compile(r"\n[ \t]*\d")
_ID = re.compile(r"[1-9][0-9]{0,17}")
_HMETIS_HEADER = re.compile(r"(\d{1,18})[ \t]+(\d{1,18})(?:[ \t]+(0?[01]|1[01]))?\s*")


def _first_lines(file: TextFile) -> list[str]:
    whole = head_of(file).split("\n", _FEW_ROWS)[:-1]
    return [line.strip() for line in whole if line.strip()]


def is_lgl(file: TextFile, options: Options) -> bool:
    """LGL has `# node`, and below it a line for each neighbour, perhaps with a weight."""
    blocks = _lgl_blocks(file)
    if not blocks:
        return False
    weights = [weight for block in blocks.values() for weight in block.values()]
    names = [name for block in blocks.values() for name in block]
    if not any(weights):
        return bool(names)
    are_numbered = all(map(is_number, names))
    if are_numbered and not all(map(is_number, blocks)):
        return False  # comments between rows of numbers
    if file.suffix == ".lgl":
        return True
    if len(blocks) < 2:
        return False
    heads = list(blocks)[1 : _LGL_HEADS_SOUGHT + 1]
    linked = sum(f"\n{head} " in file.text or f"\n{head}\t" in file.text for head in heads)
    # A name in a comment is seldom a node by chance, but a small number often is.
    has_fractions = not all(map(str.isdecimal, weights))
    if linked >= (max(2, len(heads) // 2) if are_numbered and not has_fractions else 1):
        return True
    file.doubt(
        "it was read as an edge list with comments, but may be LGL, which ghcore does not read; "
        'format="edgelist" silences this warning'
    )
    return False


def _lgl_blocks(file: TextFile) -> dict[str, dict[str, str]] | None:
    """The weights by node and neighbour, if the first lines could be LGL."""
    if not head_of(file).startswith("#"):
        return None
    blocks: dict[str, dict[str, str]] = {}
    node = ""
    for line in _first_lines(file):
        found = _LGL_LINE.fullmatch(line)
        if found is None or found[1] in blocks:
            return None
        if found[1]:
            node = found[1]
            blocks[node] = {}
        elif found[2] == node or found[2] in blocks[node]:
            return None
        else:
            blocks[node][found[2]] = found[3] or ""
    return blocks


def is_tgf(file: TextFile, options: Options) -> bool:
    """TGF has a line for each node, a lone `#`, and then edges between those nodes."""
    text, mark = file.text, file.text.find("\n#") if "#" in file.text else -1
    if mark < 0 or text[mark : text.index("\n", mark + 1)].strip() != "#":
        return False
    labels: dict[str, str] = {}
    for row in _TGF_ROW.finditer(text, 0, mark):
        if row[1] in labels or row[1].startswith(("#", "%")):
            return False
        labels[row[1]] = row[2]
    edges = list(islice(_TGF_ROW.finditer(text, mark + 2), _FEW_ROWS))
    if not labels or not all(edge[1] in labels and edge[2] in labels for edge in edges):
        return False
    others = [label for node, label in labels.items() if label != node]
    may_be_edges = any(label in labels for label in others) or all(map(is_number, others or [""]))
    return file.suffix == ".tgf" or (bool(edges) and not may_be_edges)


def is_graph6(file: TextFile, options: Options) -> bool:
    """A line of graph6 is as long as its first character says, and sparse6 opens with a colon."""
    text = file.text
    first = re.match(r"([:&]?)([?-~]+)\n", text)
    if first is None:
        return False
    mark, code = first.groups()
    size, start = ord(code[0]) - 63, 1
    if size == 63:
        size, start = sum((ord(c) - 63) << 6 * at for at, c in enumerate(code[3:0:-1])), 4
    bits = size * size if mark == "&" else size * (size - 1) // 2
    if mark != ":" and len(code) != start + -(-bits // 6):
        return False
    if file.suffix in (".g6", ".s6", ".d6"):
        return True
    # A short line may be a title, or an edge with `|` between its ends.
    is_alike = all(len(line) == len(first[0]) - 1 or mark for line in _first_lines(file))
    return (
        is_alike
        and re.fullmatch(r"[:&?-~\n]*", head_of(file)) is not None
        and (len(code) > (40 if "|" in code else 4))
    )


def is_ntriples(file: TextFile, options: Options) -> bool:
    """Whoever chooses the columns has said how to read the triples as edges."""
    first = file.first_line("#") if options.target is None else None
    return first is not None and _TRIPLE.fullmatch(first[1].strip()) is not None


def is_hmetis(file: TextFile, options: Options) -> bool:
    """hMETIS counts its hyperedges and nodes, and then has a line for each hyperedge."""
    first = file.first_line("%")
    header = _HMETIS_HEADER.fullmatch(first[1]) if first else None
    if first is None or header is None:
        return False
    edges, nodes, flags = (int(number or 0) for number in header.groups())
    is_named = file.suffix in (".hgr", ".hmetis")
    if not is_named and not _has_hyperedges(file, options, edges, nodes, flags % 10):
        return False
    rows = sum(1 for _ in _NUMBERED_LINE.finditer(file.text, first.end() - 1))
    if rows != edges + nodes * (flags >= 10):
        return False
    return is_named or not metis.recognises(replace(file, doubts=[]))


def _has_hyperedges(file: TextFile, options: Options, edges: int, nodes: int, weights: int) -> bool:
    """Whether the first rows differ in width, as those of edges don't, and reach the last node."""
    if options.default_weight is not None or options.header is not None:
        return False
    rows = [line.split()[weights:] for line in _first_lines(file) if line[0] != "%"][1 : edges + 1]
    widths, ids = set(map(len, rows)), [cell for row in rows for cell in row]
    if len(widths) < 2 or max(widths) < 3 or not all(map(_ID.fullmatch, ids)):
        return False
    return max(map(int, ids)) == nodes != edges
