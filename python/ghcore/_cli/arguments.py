"""The command line's grammar and its help."""

import argparse
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from .. import __version__
from .._files.formats import READERS
from .._files.options import REPEATS
from ..methods import _BY_NAME
from . import commands

_TREE_EXAMPLES = """\
  ghcore tree network.csv                  print the tree as CSV
  ghcore tree roads.graph.gz -o tree.csv   write it to a file
"""
_CUT_EXAMPLES = """\
  ghcore cut network.csv Lisbon Warsaw     print the lightest cut between two nodes
  ghcore cut - 1 7 --weight cost --json    read standard input, and answer in JSON
"""
# Quoted text is matched only to pass over it, since it comes from the user's file.
_KEYWORD = re.compile(
    r"""(?<!\w)'[^']*'|(?<= )(?:weighted=False|header=(?:True|False)|"""
    r"""(?:format|repeats|source|target|weight|header|delimiter|encoding)=(?:"\w+"|\d+)?)"""
)
_SWITCHES = {
    "weighted=False": "--unweighted",
    "header=True": "--header",
    "header=False": "--no-header",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today could clash with a later flag.
        super().__init__(
            allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **settings
        )

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see {self.prog} --help)")


def with_flags(message: str) -> str:
    """A message of the library, with flags in place of the keywords of `Graph.read`."""

    def flag(keyword: re.Match[str]) -> str:
        if keyword[0].startswith("'"):
            return keyword[0]
        words = keyword[0].replace("=", " ").replace('"', "").strip()
        return _SWITCHES.get(keyword[0], f"--{words}")

    return _KEYWORD.sub(flag, " " + message)[1:]


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog="ghcore",
        description="Minimum cuts between all pairs of nodes, by Gomory-Hu trees.",
        epilog=f"examples:\n{_TREE_EXAMPLES}{_CUT_EXAMPLES}",
    )
    parser.add_argument("--version", action="version", version=f"ghcore {__version__}")
    subcommands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def add_command(name: str, summary: str, examples: str) -> argparse.ArgumentParser:
        command = subcommands.add_parser(
            name, help=summary, description=f"Print {summary}.", epilog=f"examples:\n{examples}"
        )
        _add_graph_arguments(command)
        return command

    tree = add_command("tree", "the Gomory-Hu tree of a graph", _TREE_EXAMPLES)
    tree.set_defaults(run=commands.tree)
    destination = tree.add_mutually_exclusive_group()
    destination.add_argument("-o", "--output", metavar="FILE", help="write to this .csv file")
    destination.add_argument("--json", action="store_true", help="print JSON instead of CSV")
    tree.add_argument(
        "--method",
        choices=list(_BY_NAME),
        default="auto",
        metavar="M",
        help="the tree builder: %(choices)s (default: %(default)s)",
    )
    tree.add_argument("--seed", type=int, default=0, metavar="N", help="random seed (default: 0)")

    cut = add_command("cut", "a minimum cut's value, and the edges to remove", _CUT_EXAMPLES)
    cut.set_defaults(run=commands.cut)
    cut.add_argument("s", metavar="S", help="a node")
    cut.add_argument("t", metavar="T", help="the node to cut it off from")
    cut.add_argument("--json", action="store_true", help="print JSON, with the side of S too")
    return parser.parse_args(argv)


def _add_graph_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "graph", metavar="GRAPH", help="an edge list or METIS file, or - for standard input"
    )
    add = command.add_argument_group("reading GRAPH (each is guessed unless given)").add_argument
    add("--format", choices=list(READERS), help="the file's format")
    add("--repeats", choices=REPEATS, default="auto", help="what a pair listed twice means")
    for role in ("source", "target", "weight"):
        add(
            f"--{role}", type=_column, metavar="COLUMN", help=f"the {role}s: name, or number from 0"
        )
    add("--unweighted", dest="weighted", action="store_false", help="give every edge the weight 1")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns")
    add("--delimiter", type=_delimiter, metavar="CHAR", help="one character, or tab or space")
    add("--encoding", metavar="NAME", help="such as utf-8 or cp1250")


def _column(text: str) -> str | int:
    return int(text) if text.isdecimal() else text


def _delimiter(text: str) -> str:
    return {"tab": "\t", r"\t": "\t", "space": " "}.get(text, text)
