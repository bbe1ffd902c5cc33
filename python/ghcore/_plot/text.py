"""Names and numbers as text that a font can show, and the room that it takes."""

from collections.abc import Iterable
from typing import Any

from .._base.types import Label
from .._base.wording import shortened
from .library import load_matplotlib

_LONGEST_NAME = 40  # characters
_HINTING_SLACK = 1.08  # glyphs fitted to pixels run wider than their outlines
_PLACEHOLDER_FONT = "Last Resort"  # matplotlib's own, with a box for every character


class Lettering:
    """The user's fonts, and after them any installed ones that the given labels need."""

    def __init__(self, labels: Iterable[Label]) -> None:
        self._fonts = load_matplotlib("font_manager")
        self._families = list(self._fonts.FontProperties().get_family())
        self._widths: dict[tuple[str, float], float] = {}
        wanted = {letter for label in labels for letter in str(label) if letter.isprintable()}
        first = self._fonts.findfont(self._fonts.FontProperties())
        self._missing = self._lacking(first, wanted)
        for entry in sorted(self._fonts.fontManager.ttflist, key=self._preference):
            if not self._missing:
                break
            is_regular = entry.style == "normal" and entry.weight in (400, "normal")
            if is_regular and not entry.name.startswith(_PLACEHOLDER_FONT):
                self._fall_back_on(entry)

    def _preference(self, entry: Any) -> tuple[bool, str]:
        return entry.name not in self._families, entry.name

    def _fall_back_on(self, entry: Any) -> None:
        try:
            missing = self._lacking(entry.fname, self._missing)
        except (OSError, RuntimeError):  # matplotlib's list outlives fonts that were removed
            return
        if missing != self._missing:
            self._missing = missing
            self._families.append(entry.name)

    def _lacking(self, font_file: str, letters: set[str]) -> set[str]:
        font = self._fonts.get_font(font_file)
        return {letter for letter in letters if not font.get_char_index(ord(letter))}

    def font(self, size: float) -> Any:
        return self._fonts.FontProperties(family=self._families, size=size)

    def width(self, text: str, size: float) -> float:
        if (text, size) not in self._widths:
            measure = load_matplotlib("textpath").text_to_path.get_text_width_height_descent
            self._widths[text, size] = float(measure(text, self.font(size), ismath=False)[0])
        return self._widths[text, size] * _HINTING_SLACK

    def name(self, label: Label, size: float, room: float) -> str:
        """A label on one line no wider than `room`, with escapes for what can't be shown."""
        whole = str(label) if str(label).strip() else repr(label)
        kept = min(len(whole), _LONGEST_NAME)
        while True:
            text = "".join(map(self._shown, shortened(whole, kept)))
            width = self.width(text, size)
            if width <= room or kept == 1:
                return text
            kept = max(int(kept * room / width), 1)

    def _shown(self, letter: str) -> str:
        can_show = letter.isprintable() and letter not in self._missing
        return letter if can_show else letter.encode("unicode_escape").decode()
