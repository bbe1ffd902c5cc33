"""The command line's grammar and its help."""

import argparse
import re
from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

from .. import __version__
from .._files.formats import READERS
from .._files.options import REPEATS
from ..methods import _BY_NAME
from . import commands
from .cut import cut as run_cut

# For each command, what it prints, and examples. The main help shows the first of each.
_COMMANDS = {
    "summary": (
        "a graph's size, weakest cuts and levels of connectivity",
        {
            "network.csv": "start here",
            "network.csv --plot tree.png": "draw its tree too",
            "roads.tntp --unweighted": "count edges, not weights",
        },
    ),
    "cut": (
        "a minimum cut's value, and the edges to remove",
        {
            "network.csv Lisbon Warsaw": "the lightest cut between two nodes",
            "network.csv --from A --from B --to C": "cut two nodes off from a third",
            "network.csv A B --nodes": "the fewest nodes to remove",
            "network.csv A B --tree tree.npz": "take it from a saved tree",
            "- 1 7 --weight cost --json": "read standard input, answer in JSON",
        },
    ),
    "components": (
        "the groups of nodes that no cut below K can split",
        {
            "network.csv -k 3": "the 3-edge-connected components",
            "network.csv -k 3 --induced": "groups that need no outside edge for that",
        },
    ),
    "tree": (
        "the Gomory-Hu tree of a graph",
        {
            "network.csv -o tree.npz": "save the tree",
            "network.csv": "print it as CSV",
            "network.csv --plot tree.png": "draw it too",
        },
    ),
    "verify": (
        "whether a tree is a Gomory-Hu tree of a graph",
        {"network.csv tree.csv": "exit status 1 if the tree is wrong"},
    ),
}
# Quoted text is matched only to pass over it, since it comes from the user's file.
_KEYWORD = re.compile(
    r"""(?<!\w)'[^']*'|(?<= )(?:weighted=False|header=(?:True|False)|"""
    r"""(?:format|repeats|source|target|weight|default_weight|label|header|delimiter|encoding|"""
    r"""sheet)=(?:"\w+"|\d+)?)"""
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
        words = keyword[0].replace("=", " ").replace('"', "").replace("_", "-").strip()
        return _SWITCHES.get(keyword[0], f"--{words}")

    return _KEYWORD.sub(flag, " " + message)[1:]


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(
        prog="ghcore",
        description="Minimum cuts between all pairs of nodes, by Gomory-Hu trees.",
        epilog=_examples(_COMMANDS, most=1),
    )
    parser.add_argument("--version", action="version", version=f"ghcore {__version__}")
    subcommands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    command = {}
    for name, (result, _) in _COMMANDS.items():
        command[name] = subcommands.add_parser(
            name, help=result, description=f"Print {result}.", epilog=_examples([name])
        )
        command[name].set_defaults(run=run_cut if name == "cut" else getattr(commands, name))
        _add_graph_arguments(command[name])
        if name != "tree":
            command[name].add_argument("--json", action="store_true", help="print JSON")

    _add_tree_arguments(command["tree"])
    _add_cut_arguments(command["cut"])
    for name in ("summary", "tree"):
        command[name].add_argument(
            "--plot", metavar="FILE", help="draw the tree in this .png, .svg or .pdf file"
        )
    command["components"].add_argument(
        "-k", type=number, required=True, help="the least cut between two nodes of a group"
    )
    command["components"].add_argument(
        "--induced", action="store_true", help="count only the edges inside each group"
    )
    command["verify"].add_argument(
        "tree", metavar="TREE", help="a saved tree, or a list of its edges"
    )
    arguments = parser.parse_args(argv)
    if arguments.run is run_cut and (fault := _fault_in_ends(arguments)):
        command["cut"].error(fault)
    return arguments


def _examples(names: Iterable[str], most: int | None = None) -> str:
    rows = [
        (f"ghcore {name} {words}", purpose)
        for name in names
        for words, purpose in list(_COMMANDS[name][1].items())[:most]
    ]
    width = max(len(call) for call, _ in rows)
    return "examples:\n" + "".join(f"  {call:{width}}  {purpose}\n" for call, purpose in rows)


def _add_cut_arguments(cut: argparse.ArgumentParser) -> None:
    cut.usage = (
        "%(prog)s GRAPH S T [--tree FILE | --nodes] [options]\n"
        "       %(prog)s GRAPH --from A [--from B ...] --to C [--to D ...] [options]"
    )
    for name, meaning in (("s", "a node"), ("t", "the node to cut it off from")):
        # With nargs="?", argparse would take both as absent in `GRAPH --json S T`.
        cut.add_argument(name, metavar=name.upper(), help=meaning).required = False
    for flag, name, meaning in (
        ("--from", "sources", "in place of S, a node of one set; repeat it for each"),
        ("--to", "targets", "in place of T, a node of the other set"),
    ):
        cut.add_argument(flag, dest=name, action="append", metavar="NODE", help=meaning)
    kind = cut.add_mutually_exclusive_group()
    kind.add_argument("--tree", metavar="FILE", help="a saved tree of the graph")
    kind.add_argument("--nodes", action="store_true", help="remove the fewest nodes, not edges")


def _fault_in_ends(cut: argparse.Namespace) -> str | None:
    if not (cut.sources or cut.targets):
        missing = "S and T, or --from and --to" if cut.s is None else "T"
        return f"the following arguments are required: {missing}" if cut.t is None else None
    if cut.s is not None:
        return f"{cut.s!r} has no --from or --to before it; with sets, each node needs its own"
    if not (cut.sources and cut.targets):
        return "--from needs --to" if cut.sources else "--to needs --from"
    if cut.tree is not None:
        return "--tree can't go with --from and --to, since a tree holds cuts between single nodes"
    return None


def _add_tree_arguments(tree: argparse.ArgumentParser) -> None:
    destination = tree.add_mutually_exclusive_group()
    destination.add_argument(
        "-o", "--output", metavar="FILE", help="write to this .npz, .csv, .json or .graphml file"
    )
    destination.add_argument("--json", action="store_true", help="print JSON instead of CSV")
    tree.add_argument(
        "--method",
        choices=list(_BY_NAME),
        default="auto",
        metavar="M",
        help="the tree builder: %(choices)s (default: %(default)s)",
    )
    tree.add_argument("--seed", type=int, default=0, metavar="N", help="random seed (default: 0)")


def _add_graph_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("graph", metavar="GRAPH", help="a graph file, or - for standard input")
    add = command.add_argument_group("reading GRAPH (each is guessed unless given)").add_argument
    add("--format", choices=list(READERS), metavar="NAME", help="%(choices)s")
    add("--repeats", choices=REPEATS, default="auto", help="what a pair listed twice means")
    for role in ("source", "target", "weight"):
        add(
            f"--{role}", type=_column, metavar="COLUMN", help=f"the {role}s: name, or number from 0"
        )
    add("--unweighted", dest="weighted", action="store_false", help="give every edge the weight 1")
    add("--default-weight", type=number, metavar="W", help="the weight of an edge that has none")
    add("--label", metavar="NAME", help="the node attribute that names the nodes")
    add("--sheet", type=_column, metavar="SHEET", help="a workbook's sheet: name, or number from 0")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns")
    add("--delimiter", type=_delimiter, metavar="CHAR", help="one character, or tab or space")
    add("--encoding", metavar="NAME", help="such as utf-8 or cp1250")


def number(text: str) -> int | float:
    """Its name is in argparse's message for what is none."""
    try:
        return int(text)
    except ValueError:
        return float(text)


def _column(text: str) -> str | int:
    return int(text) if text.isdecimal() else text


def _delimiter(text: str) -> str:
    return {"tab": "\t", r"\t": "\t", "space": " "}.get(text, text)
