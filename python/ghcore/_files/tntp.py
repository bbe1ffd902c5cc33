"""TNTP road networks: lines of `<NAME> value`, then a row for each link, ended by a semicolon."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from .._input.columns import weight_columns
from .arcs import Arcs
from .limits import declared_ids
from .numbered import ArcTable, check_count, scan_rows
from .options import Options
from .textfile import TextFile

_STANDARD_FIELDS = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_TERMINATOR = re.compile(r";[ \t]*\n")
_ADJACENT_TABS = re.compile(r"\t *\t")


def read(file: TextFile, options: Options) -> Arcs:
    first = file.first_line("<~")
    start = first.start() if first else len(file.text)
    head = file.text[:start]
    num_links, links_line = _declared(file, head, "LINKS")
    num_nodes, nodes_line = _declared(file, head, "NODES")
    ids = declared_ids(file, num_nodes, num_links, nodes_line)
    width = max(2, len(first[1].rstrip("; \t").split())) if first else 3
    if first and len(_tabbed(first[1])) == len(_tabbed(_heading(head).lstrip("~"))) > width:
        width = len(_tabbed(first[1]))  # the first link has an empty field
    fields = _fields(head, width)
    capacity = next((fields[at] for at in weight_columns(fields) if at > 1), None)
    if capacity is None and width > 2 and options.weighted and options.weight is None:
        raise file.error("no column is named capacity; weight= or weighted=False says what to do")
    weight = options.weight_field(file, fields, capacity)

    # Some published networks keep the ids of the map that they were cut from.
    table = ArcTable(file, range((1 << 63) - 1))
    filler = "none" if options.default_weight is None else str(options.default_weight)
    for rows in scan_rows(file, start, "~", partial(_tidied, width, filler)):
        rows.check_widths(width, width, f"a link of {width} fields")
        table.add_rows(rows, weight)
    arcs = table.arcs()
    check_count(file, num_links, len(arcs.ends), "links", links_line)
    outside = (arcs.ends < ids.start) | (arcs.ends >= ids.stop)
    if not outside.any():
        return replace(arcs, ends=arcs.ends - 1, labels=ids)
    if (named := len(np.unique(arcs.ends))) != num_nodes:
        arc, end = np.argwhere(outside)[0].tolist()
        raise file.error(
            f"the node {arcs.ends[arc, end]} is not among the {num_nodes} that the header "
            f"declares, and the links name {named}",
            arcs.line_of(arc),
        )
    return replace(arcs, labels=None)


def _tidied(width: int, filler: str, block: str) -> str:
    """Without the semicolons, and with the filler in each empty field between tabs."""
    if _ADJACENT_TABS.search(block):
        rows = block.split("\n")
        for at, row in enumerate(rows):
            # In a row that has all its fields, such tabs are padding.
            if len(row.rstrip("; \t").split()) < width == len(cells := _tabbed(row)):
                rows[at] = " ".join(cell or filler for cell in cells)
        block = "\n".join(rows)
    return _TERMINATOR.sub("\n", block)


def _tabbed(row: str) -> list[str]:
    """The fields between tabs. One tab may stand before the semicolon."""
    return [cell.strip() for cell in re.sub(r"\t? *;\s*$", "", row.lstrip()).split("\t")]


def _heading(head: str) -> str:
    return head.rstrip().rpartition("\n")[2].strip()


def _declared(file: TextFile, head: str, what: str) -> tuple[int, int]:
    """A count from the metadata, and its line."""
    found = re.search(rf"<NUMBER OF {what}>[ \t]*([0-9]{{1,99}})(?![\w.,])", head, re.IGNORECASE)
    if found is None:
        raise file.error(
            f"it has no count after <NUMBER OF {what}>; of a TNTP network's files, the graph is "
            "the one whose name ends in _net.tntp"
        )
    return int(found[1]), file.line_at(found.start())


def _fields(head: str, width: int) -> list[str]:
    """The names in the comment just above the links, or else those of the standard order."""
    last = _heading(head)
    if last.startswith("~"):
        for gap in ("\t", None):
            names = [name.strip() for name in last.strip("~; \t").split(gap) if name.strip()]
            if len(names) == width and ("\t" in last or weight_columns(names)):
                return names
    return (_STANDARD_FIELDS.split() + [""] * width)[:width]
