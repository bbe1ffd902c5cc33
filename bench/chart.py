"""Draws the times that `compare.py --json` saved, with a row for each instance."""

import argparse
import json
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

MARKERS = "osD^vP"


def best_seconds(result: dict[str, Any]) -> float | None:
    return min((run["seconds"] for run in result["runs"]), default=None)


def draw(saved: dict[str, Any]) -> Figure:
    limit = saved["rules"]["limit"]
    names = list(dict.fromkeys(name for race in saved["races"] for name in race["results"]))
    races = sorted(saved["races"], key=lambda race: race["num_edges"], reverse=True)
    picture = Figure(figsize=(8, 1.4 + 0.32 * len(races)), layout="constrained")
    axes = picture.subplots()
    for index, name in enumerate(names):
        # Marks are staggered, so that those at the limit don't hide each other.
        offset = 0.6 * (0.5 - (index + 0.5) / len(names))
        style: dict[str, Any] = {"color": f"C{index}", "marker": MARKERS[index % len(MARKERS)]}
        axes.plot([], [], linestyle="", label=name, **style)
        for row, race in enumerate(races):
            result = race["results"].get(name)
            if result is None or result["error"]:
                continue
            seconds = best_seconds(result)
            fill = "none" if seconds is None else "full"
            axes.plot(seconds or limit, row + offset, fillstyle=fill, **style)
    labels = [f"{race['instance']} ({race['num_edges']:,} edges)" for race in races]
    axes.set_yticks(range(len(races)), [label.replace("$", r"\$") for label in labels])
    axes.set(xscale="log", xlabel=f"seconds; a hollow mark was stopped after {limit:g} s")
    axes.grid(color="0.9")
    picture.legend(loc="outside upper center", ncols=len(names), frameon=False)
    return picture


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="a file from compare.py --json")
    parser.add_argument("picture", type=Path, help="a .png, .svg or .pdf file to write")
    arguments = parser.parse_args()
    draw(json.loads(arguments.results.read_text(encoding="utf-8"))).savefig(arguments.picture)


if __name__ == "__main__":
    main()
