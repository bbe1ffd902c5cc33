"""matplotlib, imported only when a picture is asked for."""

from typing import Any

from .._base.extras import require


def load_matplotlib(module: str) -> Any:
    return require(f"matplotlib.{module}", "drawing a tree")
