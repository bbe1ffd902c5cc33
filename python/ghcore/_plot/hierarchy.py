"""The picture of a large tree: a band for each main branch of its k-edge-connected components."""

import numpy as np
from numpy.typing import NDArray

from .._base.hierarchy import Merges
from .._base.types import Label, Numbers
from .._base.wording import counted, number_text
from .axis import ConnectivityAxis
from .branches import Branch, main_branches
from .sheet import FAINT_INK, Sheet
from .subject import Subject
from .text import Lettering

_MOST_BANDS = 9
_NAMES_IN_A_LIST, _NAMES_IN_A_LINE = 10, 4
_BANDS_WIDTH, _NARROWEST_NOTES = 520, 240
_STEPS = 1040  # across the bands; this bounds their vertices
_TALLEST_BAND, _ALL_BANDS = 190, 330  # the bands' heights without their gaps: one, and the sum
_LOWEST_ROW, _ROW_GAP = 30, 15
_NOTE_SIZE, _NOTE_LINE, _COUNT_SIZE = 9, 12, 8
_COLORS = (
    "#2166ac", "#d95f02", "#1b8a6b", "#7b4fb3", "#c92f7b",
    "#5c8a14", "#a6761d", "#0e8aa6", "#b5342b",
)  # fmt: skip
_GRID = "#e3e7ec"


class HierarchyPicture:
    axis_room = 26.0

    def __init__(self, tree: Subject) -> None:
        branches, self._rest = main_branches(tree, _MOST_BANDS, _NAMES_IN_A_LIST)
        self._bands = branches + ([self._rest] if self._rest else [])
        self._axis = ConnectivityAxis(tree.weight[1:], _BANDS_WIDTH)
        self._noun = noun = tree.noun
        self.lettering = Lettering(label for band in self._bands for label, _ in band.best)
        self.heading = f"The k-edge-connected components of {counted(len(tree.parent), noun)}"
        self.caption = [
            f"Each band is a group of {noun}s that no cut lighter than k can split, and the "
            "numbers on it are its size at each k.",
            f"As k rises it sheds single {noun}s, and a group that breaks away goes on as a band "
            "below it.",
            _range_of_cuts(tree.merges),
        ]
        self._profiles = [self._profile(band) for band in self._bands]
        decades = np.log10([max(profile.max(), 2) for profile in self._profiles])
        self._decade = min(_TALLEST_BAND / decades.max(), _ALL_BANDS / decades.sum())
        self._floors = np.cumsum(np.maximum(decades * self._decade + _ROW_GAP, _LOWEST_ROW))
        self.height = float(self._floors[-1]) + _ROW_GAP / 2
        self._count_width = self.lettering.width(f"{len(tree.parent):,} ", _COUNT_SIZE)
        self._notes_x = _BANDS_WIDTH + self._count_width + 4
        stories = [self.lettering.width(self._story(band), _NOTE_SIZE) for band in self._bands]
        self._notes_width = max(_NARROWEST_NOTES, *stories)
        self.width = self._notes_x + self._notes_width

    def _profile(self, band: Branch) -> NDArray[np.float64]:
        """The band's size at each step of the axis."""
        begin, end = (
            np.bincount(self._step(values), band.sizes, _STEPS + 1)
            for values in (band.low, band.high)
        )
        return np.cumsum(begin - end, dtype=np.float64)[:-1]

    def _step(self, values: Numbers) -> NDArray[np.int64]:
        return np.rint(self._axis.end_of(values) * _STEPS / _BANDS_WIDTH).astype(np.int64)

    def _rise(self, sizes: Numbers) -> NDArray[np.float64]:
        return np.asarray(self._decade * np.log10(np.maximum(sizes, 1)))

    def paint(self, sheet: Sheet) -> None:
        ticks = self._axis.ticks(self._tick_room)
        self._paint_axes(sheet, ticks)
        for row, band in enumerate(self._bands):
            color = FAINT_INK if band is self._rest else _COLORS[row]
            self._paint_band(sheet, row, color)
            self._paint_note(sheet, row, color)
            self._paint_counts(sheet, row, color, ticks)

    def _tick_room(self, k: float) -> float:
        return max(self.lettering.width(f"{number_text(k)} ", _NOTE_SIZE), self._count_width)

    def _paint_axes(self, sheet: Sheet, ticks: dict[float, float]) -> None:
        ax, style = sheet.ax, sheet.style(_NOTE_SIZE)
        ax.set_xticks(list(ticks.values()), map(number_text, ticks), **style)
        ax.spines["bottom"].set(visible=True, bounds=(0, _BANDS_WIDTH), color=FAINT_INK)
        scale = " (log scale)" if self._axis.is_log else ""
        label = f"k, the weight that it takes to cut a group apart{scale}"
        ax.set_xlabel(label, x=_BANDS_WIDTH / self.width / 2, **style)
        ax.set_ylabel(f"{self._noun}s in the group (log scale)", **style)
        sheet.lines([[(x, 0), (x, self.height)] for x in ticks.values()], _GRID, 0.6, zorder=0)

    def _paint_band(self, sheet: Sheet, row: int, color: str) -> None:
        band, profile, floor = self._bands[row], self._profiles[row], self._floors[row]
        changes = np.flatnonzero(np.diff(profile, prepend=0, append=0))
        xs = np.repeat(changes * _BANDS_WIDTH / _STEPS, 2)
        ys = floor - self._rise(np.roll(np.repeat(np.append(profile, 0)[changes], 2), 1))
        outline = {"edgecolor": color, "linewidth": sheet.scale, "clip_on": False}
        sheet.ax.fill(xs, ys, facecolor=color + "40", **outline)
        start = self._step(band.low).min() * _BANDS_WIDTH / _STEPS
        leader = [(start, floor), (self._notes_x - 4, floor)]
        sheet.lines([leader], color, 0.6, linestyles="dotted")
        if band.parent is not None:
            sheet.lines([[(start, self._floors[band.parent]), (start, floor)]], FAINT_INK, 0.8)

    def _paint_counts(self, sheet: Sheet, row: int, color: str, ticks: dict[float, float]) -> None:
        sizes = np.array([self._bands[row].size_at(k) for k in ticks])
        xs = np.array(list(ticks.values()))[sizes > 0]
        ys = self._floors[row] - self._rise(sizes[sizes > 0])
        sheet.ax.plot(xs, ys, "o", color=color, markersize=2.2 * sheet.scale, clip_on=False)
        for x, y, size in zip(xs, ys, sizes[sizes > 0], strict=True):
            sheet.text(x + 1, y - 3.5, f"{size:,}", _COUNT_SIZE)  # on the side where bands fall

    def _paint_note(self, sheet: Sheet, row: int, color: str) -> None:
        band, floor = self._bands[row], self._floors[row]
        spare_lines = int((floor - (self._floors[row - 1] if row else 0)) / _NOTE_LINE) - 3
        if spare_lines > _NAMES_IN_A_LINE:
            lines = self._best_in_a_list(band, min(spare_lines, _NAMES_IN_A_LIST))
        else:
            lines = [self._best_in_a_line(band)]
        top = floor - _NOTE_LINE * len(lines)
        sheet.text(self._notes_x, top, self._story(band), _NOTE_SIZE, color)
        for index, line in enumerate(lines, 1):
            sheet.text(self._notes_x, top + _NOTE_LINE * index, line, _NOTE_SIZE)

    def _best_in_a_list(self, band: Branch, most: int) -> list[str]:
        lines = [_lead(band, most)]
        for label, k in band.best[:most]:
            lines.append(self._named("    ", label, f"  (to k = {number_text(k)})"))
        return lines

    def _best_in_a_line(self, band: Branch) -> str:
        """As many names as fit; one at least."""
        first, *others = (label for label, _ in band.best[:_NAMES_IN_A_LINE])
        line = self._named(_lead(band, _NAMES_IN_A_LINE) + " ", first)
        for label in others:
            longer = f"{line}, {self.lettering.name(label, _NOTE_SIZE, self._notes_width)}"
            if self.lettering.width(longer, _NOTE_SIZE) > self._notes_width:
                break
            line = longer
        return line

    def _named(self, before: str, label: Label, after: str = "") -> str:
        room = self._notes_width - self.lettering.width(before + after, _NOTE_SIZE)
        return before + self.lettering.name(label, _NOTE_SIZE, room) + after

    def _story(self, band: Branch) -> str:
        end = f"hold to k = {number_text(band.high.max())}"
        if band is self._rest:
            return f"all other groups ({band.count:,}), summed; some {end}"
        size = counted(band.sizes[0], self._noun)
        end = f"the last {band.sizes[-1]:,} {end}" if len(band.sizes) > 1 else f"they {end}"
        if band.parent is None:
            return f"all {size}; {end}"
        return f"{size} leave above k = {number_text(band.low[0])}; {end}"


def _lead(band: Branch, shown: int) -> str:
    is_tied = band.sizes[band.high == band.high.max()].sum() > shown
    return "among the best connected:" if is_tied else "best connected:"


def _range_of_cuts(merges: Merges) -> str:
    highest, median, lowest = map(
        number_text, (merges.values[0], merges.median(), merges.values[-1])
    )
    if lowest == highest:
        return f"Every pair has a minimum cut of {lowest}."
    return f"The minimum cuts of all pairs run from {lowest} to {highest}, with median {median}."
