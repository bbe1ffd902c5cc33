"""Counts, numbers and names as summaries, pictures and messages word them."""

from .types import Number


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def number_text(value: Number, digits: int = 4) -> str:
    """A whole or large number in full while it is short, and any other to so many digits."""
    if value < 1e9 and (value >= 10 ** (digits - 1) or value == int(value)):
        return f"{value:,.0f}"
    return f"{value:,.{digits}g}"


def shortened(name: str, kept: int) -> str:
    """It loses its middle, since names often differ only at one end."""
    if kept >= len(name):
        return name
    return f"{name[: (kept + 1) // 2]}...{name[len(name) - kept // 2 :]}"
