"""Node-link JSON, as NetworkX, D3, graphology, Cytoscape and vis.js write it."""

import json
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from .arcs import Arcs
from .ids import typed
from .markup.outline import Outline
from .options import Options
from .textfile import TextFile, shown

_Path = tuple[str | int, ...]
_Record = dict[str, Any]

_WRAPPERS = ("data", "attributes", "metadata")
_ID_KEYS = ("id", "key", "name", "label")
# What the parsed text takes for each of these characters, at most.
_BYTES_PER_MARK = {"{": 400, "[": 100, ",": 100}
_GAP = re.compile(r"[\s,:]*")
_WANTED = 'ghcore reads an object with a list "nodes" and a list "edges" or "links"'


class _Item(NamedTuple):
    path: _Path
    record: _Record


def read(file: TextFile, options: Options) -> Arcs:
    size = sum(cost * file.text.count(mark) for mark, cost in _BYTES_PER_MARK.items())
    file.check_memory(size + 2 * len(file.text), "reading this much JSON")
    try:
        return _arcs(file, options, *_nodes_and_edges(file, _parsed(file)))
    except RecursionError:
        raise file.error("its lists or objects are nested too deeply") from None


def _parsed(file: TextFile) -> Any:
    try:
        return json.loads(file.text, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data":
            cause = f"a second JSON value starts here, as in JSON Lines; {_WANTED}"
        else:
            cause = f"it is not JSON, or is cut short: {error.msg}"
        raise file.error(cause, error.lineno) from None
    except ValueError:
        raise file.error("it has an integer of too many digits") from None


def _nodes_and_edges(file: TextFile, content: Any) -> tuple[list[_Item], list[_Item]]:
    path: _Path = ()
    for key in ("graph", "elements"):
        if isinstance(content, dict) and "nodes" not in content and content.get(key):
            content, path = content[key], (*path, key)
    if isinstance(content, list) and path[-1:] == ("elements",):  # Cytoscape's one list of both
        items = _items(content, path)
        nodes = [item for item in items if "source" not in item.record]
        return nodes, [item for item in items if "source" in item.record]
    content = content if isinstance(content, dict) else {}
    keys = [key for key in ("edges", "links") if isinstance(content.get(key), list)]
    if len(keys) > 1 and all(content[key] for key in keys):
        raise file.error('it has both "edges" and "links"; keep one')
    if not keys or not isinstance(content.get("nodes"), list | dict):
        way = "; networkx.adjacency_graph reads this layout" if "adjacency" in content else ""
        raise file.error(f"this JSON is no node-link graph: {_WANTED}{way}")
    key = max(keys, key=lambda key: len(content[key]))
    return _items(content["nodes"], (*path, "nodes")), _items(content[key], (*path, key))


def _items(values: list[Any] | _Record, path: _Path) -> list[_Item]:
    if isinstance(values, dict):
        return [_Item((*path, key), _flat(value) | {"id": key}) for key, value in values.items()]
    return [_Item((*path, at), _flat(value)) for at, value in enumerate(values)]


def _flat(value: Any) -> _Record:
    """With the attributes that some writers put in an object of their own."""
    if not isinstance(value, dict):
        return {"id": value}
    record: _Record = value
    for key in _WRAPPERS:
        if isinstance(record.get(key), dict):
            inner = record.pop(key)
            if "key" in record:  # graphology's id, beside which an inner one is an attribute
                inner.pop("id", None)
            record = inner | record
    return record


def _arcs(file: TextFile, options: Options, nodes: list[_Item], edges: list[_Item]) -> Arcs:
    def line_at(mark: int) -> int:
        item = nodes[mark] if mark < len(nodes) else edges[mark - len(nodes)]
        return file.line_at(_offset(file.text, item.path))

    outline = Outline(file, options, "JSON", line_at)
    key = next((key for key in _ID_KEYS if any(key in node.record for node in nodes)), "id")
    ids = [node.record.get(key) for node in nodes]
    names = list(map(_text, ids))
    ends = [end for edge in edges for end in _take_ends(edge.record, key)]
    by_position = _are_positions(file, ends, ids, names)
    for at, node in enumerate(nodes):
        outline.add_node(str(at) if by_position else names[at], at)
        if outline.labels.are_wanted:
            outline.labels.add(at, _texts(node.record))
    for at, edge in enumerate(edges):
        source, target = _text(ends[2 * at]), _text(ends[2 * at + 1])
        outline.add_edge(source, target, _texts(edge.record), len(nodes) + at)
    return outline.arcs(lambda: _names_or_none(file, names, key) if by_position else None)


def _take_ends(edge: _Record, id_key: str) -> list[Any]:
    keys = ("from", "to") if "from" in edge and "source" not in edge else ("source", "target")
    ends = [edge.pop(key, None) for key in keys]
    # D3 replaces each end with the node itself.
    return [end.get(id_key, end.get("index")) if isinstance(end, dict) else end for end in ends]


def _are_positions(file: TextFile, ends: list[Any], ids: list[Any], names: list[str]) -> bool:
    """Whether the ends count the nodes from 0, as in D3, rather than name them."""
    if int in set(map(type, ids)) or not set(map(type, ends)) <= {int}:
        return False
    used = set(ends)
    could_count = all(0 <= end < len(ids) for end in used)
    if not set(names).issuperset(map(str, used)):
        return could_count or not any(map(str.isdecimal, names))
    # NetworkX's Cytoscape data has texts as ids and numbers as ends, in any order.
    if used and could_count and set(names) != set(map(str, range(len(ids)))):
        file.doubt("the edges' ends were read as ids, though they may count the nodes from 0")
    return not any(names)


def _names_or_none(file: TextFile, names: Sequence[str], key: str) -> list[int] | list[str] | None:
    if all(names) and len(set(names)) == len(names):
        return typed(names)
    if any(names):
        file.doubt(f"not every node has its own {shown(key)}, so all go by their numbers")
    return None


def _texts(record: _Record) -> dict[str, str]:
    return {_text(key): _text(value) for key, value in record.items() if value is not None}


def _text(value: Any) -> str:
    if isinstance(value, str):
        # An escape can spell half of a surrogate pair, which is no text.
        return value if value.isascii() else value.encode(errors="backslashreplace").decode()
    if isinstance(value, list):  # a tuple of NetworkX
        return f"({', '.join(map(_text, value))})"
    return "" if value is None else str(value)


def _offset(text: str, path: _Path) -> int:
    """Where the value at this path starts, in valid JSON."""
    decode = json.JSONDecoder().raw_decode

    def after_gap(at: int) -> int:
        gap = _GAP.match(text, at)
        return gap.end() if gap else at

    at = after_gap(0)
    for step in path:
        at = after_gap(at + 1)
        if isinstance(step, int):
            for _ in range(step):
                at = after_gap(decode(text, at)[1])
            continue
        found = at
        while text[at] != "}":  # of a repeated key, the last counts
            key, at = decode(text, at)
            at = after_gap(at)
            found = at if key == step else found
            at = after_gap(decode(text, at)[1])
        at = found
    return at
