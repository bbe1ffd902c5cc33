"""Where the nodes of a small tree go.

The tree hangs to both sides of its centroid, with a row for each leaf, so that even a star has
level names that never meet. A deep branch runs downward instead, which bounds the width.
"""

from dataclasses import dataclass, field

from .._base.types import Number

ROW = 17.0
_DEEPEST_SIDEWAYS = 3  # edges
_SHORTEST_FAN, _FAN_PER_HEIGHT = 8.0, 0.16  # the width in which the edges to children spread out


@dataclass(eq=False)
class Box:
    """A node's name, and the edge that leads to it from the centre."""

    position: int
    width: float
    value: Number = 0
    value_width: float = 0
    parent: "Box | None" = None
    beside: list["Box"] = field(default_factory=list)
    below: "Box | None" = None
    side: int = 1  # 1 to the right of the centre, and -1 to the left
    near: float = 0  # how far from the centre the box begins
    fan: float = 0
    y: float = 0
    top: float = 0
    rows: float = 1  # the height of all that hangs from it
    count: int = 1
    depth: int = 0

    def x(self, offset: float) -> float:
        """The coordinate at this distance outward from the box's near end."""
        return self.side * (self.near + offset)


def arrange(widths: list[float], edges: list[tuple[int, int, Number, float]]) -> list[Box]:
    """A box for each width, parents first. An edge is `(u, v, value, width of the value)`."""
    if not widths:
        return []
    boxes = _hang(0, widths, edges)
    centroid = min((box for box in boxes if 2 * box.count > len(boxes)), key=lambda box: box.count)
    centre, *others = boxes = _hang(centroid.position, widths, edges)
    for box in reversed(others):
        if box.depth > _DEEPEST_SIDEWAYS:
            box.below = max(box.beside, key=lambda child: child.count)
            box.beside.remove(box.below)
        box.rows = _rows_beside(box) + (1 + box.below.rows if box.below else 0)
    centre.near = -centre.width / 2
    for side, children in _share_out(centre.beside).items():
        _stack(children, -sum(child.rows for child in children) / 2, side)
    for box in others:
        _stack(box.beside, box.top, box.side)
        if box.below:
            _stack([box.below], box.top + _rows_beside(box) + 1, box.side)
    for box in reversed(boxes):
        ys = [child.y for child in box.beside] or [(box.top + 0.5) * ROW]
        box.y = (min(ys) + max(ys)) / 2
    for box in boxes:
        _move_children_out(box)
    return boxes


def _hang(root: int, widths: list[float], edges: list[tuple[int, int, Number, float]]) -> list[Box]:
    """The boxes in breadth-first order, with each one's children by falling value."""
    neighbours: list[list[tuple[int, Number, float]]] = [[] for _ in widths]
    for u, v, value, value_width in sorted(edges, key=lambda edge: -edge[2]):
        neighbours[u].append((v, value, value_width))
        neighbours[v].append((u, value, value_width))
    boxes = [Box(root, widths[root])]
    for box in boxes:
        box.beside = [
            Box(other, widths[other], value, value_width, box)
            for other, value, value_width in neighbours[box.position]
            if box.parent is None or other != box.parent.position
        ]
        boxes.extend(box.beside)
    for box in reversed(boxes):
        box.count += sum(child.count for child in box.beside)
        box.depth = max((child.depth + 1 for child in box.beside), default=0)
    return boxes


def _rows_beside(box: Box) -> float:
    return max(sum(child.rows for child in box.beside), 1)


def _share_out(children: list[Box]) -> dict[int, list[Box]]:
    """The children for each side, in their order, so that the sides are about equally high."""
    rows = {1: 0.0, -1: 0.0}
    for child in sorted(children, key=lambda child: -child.rows):
        child.side = min(rows, key=rows.__getitem__)
        rows[child.side] += child.rows
    return {side: [child for child in children if child.side == side] for side in rows}


def _stack(boxes: list[Box], top: float, side: int) -> None:
    for box in boxes:
        box.top, box.side = top, side
        top += box.rows


def _move_children_out(box: Box) -> None:
    reach = max((abs(child.y - box.y) for child in box.beside), default=0)
    box.fan = _SHORTEST_FAN + _FAN_PER_HEIGHT * reach
    value_room = max((child.value_width for child in box.beside), default=0)
    for child in box.beside:
        child.near = box.near + box.width + box.fan + value_room
    if box.below:
        box.below.near = box.near
