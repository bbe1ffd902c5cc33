"""The picture of a small tree, with every name and value."""

import numpy as np
from numpy.typing import NDArray

from .._base.wording import counted, number_text
from .layout import ROW, Box, arrange
from .sheet import CAPTION_SIZE, FAINT_INK, Sheet
from .subject import Subject
from .text import Lettering

_NAME_SIZE, _VALUE_SIZE = 9, 8
_NAME_ROOM = 150
_PADDING = 3.5
_STEM = 6  # from the near end of a box to an edge that runs downward
_THINNEST, _THICKEST = 0.7, 3.0
_EDGE, _BOTTLENECK = "#7f9dbd", "#c8321e"
_LEAF_FILL, _INNER_FILL = "#eef2f7", "#cddcee"


class NamedPicture:
    axis_room = 0.0

    def __init__(self, tree: Subject) -> None:
        nodes = tree.labels.as_tuple
        self.lettering = lettering = Lettering(nodes)
        self._names = [lettering.name(label, _NAME_SIZE, _NAME_ROOM) for label in nodes]
        widths = [lettering.width(name, _NAME_SIZE) + 2 * _PADDING for name in self._names]
        links = enumerate(zip(tree.parent.tolist(), tree.weight.tolist(), strict=True))
        edges = [
            (node, parent, value, lettering.width(number_text(value), _VALUE_SIZE) + 2 * _PADDING)
            for node, (parent, value) in links
            if parent >= 0
        ]
        self._boxes = arrange(widths, edges)
        self._bottlenecks = _bottlenecks(self._boxes)
        self.heading = f"Gomory-Hu tree of {counted(len(widths), tree.noun)}"
        self.caption = [
            f"The minimum cut between two {tree.noun}s is the smallest number on the path "
            "between them."
            if edges
            else "It has no edges, since there is no pair to separate."
        ]
        if self._bottlenecks:
            self.caption.append("A red edge is a bottleneck: both of its ends have stronger edges.")
        xs = [box.x(offset) for box in self._boxes for offset in (0, _reach(box))] or [0]
        ys = [box.y for box in self._boxes] or [0]
        caption_width = lettering.width(self.caption[0], CAPTION_SIZE)
        self.width = max(max(xs) - min(xs) + 2 * _PADDING, caption_width)
        self.height = max(ys) - min(ys) + 2 * ROW
        self._origin = np.array([(self.width - max(xs) - min(xs)) / 2, ROW - min(ys)])

    def paint(self, sheet: Sheet) -> None:
        for box in self._boxes:
            self._paint_name(sheet, box)
        children = self._boxes[1:]
        for box in children:
            self._paint_value(sheet, box)
        # By rank, so that neither inf nor a wide range makes the other edges look alike.
        levels, rank = np.unique([box.value for box in children], return_inverse=True)
        widths = _THINNEST + (_THICKEST - _THINNEST) * (rank / max(len(levels) - 1, 1)) ** 2
        colors = [_BOTTLENECK if box in self._bottlenecks else _EDGE for box in children]
        routes = [self._origin + _route(box.parent, box) for box in children if box.parent]
        sheet.lines(routes, colors, widths)

    def _paint_name(self, sheet: Sheet, box: Box) -> None:
        x, y = self._origin + np.array([box.x(_PADDING if box.parent else box.width / 2), box.y])
        align = "center" if box.parent is None else "left" if box.side > 0 else "right"
        fill = _INNER_FILL if box.count > 1 else _LEAF_FILL
        frame = {"boxstyle": "round,pad=0.22", "facecolor": fill, "linewidth": 0}
        name = self._names[box.position]
        sheet.text(x, y, name, _NAME_SIZE, ha=align, va="center", bbox=frame)

    def _paint_value(self, sheet: Sheet, box: Box) -> None:
        if _runs_down(box):
            spot = box.x(_STEM + box.value_width / 2), (box.top - 0.5) * ROW + _VALUE_SIZE / 3
        else:
            spot = box.x(-box.value_width / 2), box.y - _THICKEST
        x, y = self._origin + spot
        color = _BOTTLENECK if box in self._bottlenecks else FAINT_INK
        sheet.text(x, y, number_text(box.value), _VALUE_SIZE, color, ha="center", va="baseline")


def _bottlenecks(boxes: list[Box]) -> set[Box]:
    """The edges that part two groups, each of which holds together more strongly."""
    strongest = {box: box.value for box in boxes}
    for box in boxes:
        if box.parent:
            strongest[box.parent] = max(strongest[box.parent], box.value)
    return {
        box
        for box in boxes
        if box.parent and box.value < min(strongest[box], strongest[box.parent])
    }


def _runs_down(box: Box) -> bool:
    return box.parent is not None and box.parent.below is box


def _reach(box: Box) -> float:
    return max(box.width, _STEM + box.value_width) if _runs_down(box) else box.width


def _route(parent: Box, box: Box) -> NDArray[np.float64]:
    """The line of an edge. It ends under the names, whose drawn width is known only roughly."""
    if _runs_down(box):
        return np.array([(box.x(_STEM), parent.y), (box.x(_STEM), box.y)])
    along = np.linspace(0, 1, 24)
    eased = along * along * (3 - 2 * along)
    # A cubic Bezier curve that leaves and arrives level.
    outward = parent.width + parent.fan * (1.5 * along - 0.5 * eased)
    xs = box.side * (parent.near + np.append(parent.width / 2, outward))
    ys = parent.y + (box.y - parent.y) * np.append(0, eased)
    return np.vstack([np.column_stack([xs, ys]), (box.x(box.width / 2), box.y)])
