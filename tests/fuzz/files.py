"""Atheris on `Graph.read` or `CutTree.load`: any file gives a result, or a FormatError.

An input's first byte chooses the file's extension, and its second the options.
"""

import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

import atheris
from seeds import OPTIONS, SUFFIXES, sample_graph

with atheris.instrument_imports(include=["ghcore"]):
    import ghcore._files
    import ghcore._model.saved
    from ghcore import CutTree, FormatError, Graph, InputWarning

GRAPH = sample_graph(Graph)


def read(path, choice):
    # Repeated weights may add up to more than 64 bits.
    with suppress(FormatError, OverflowError):
        graph = Graph.read(path, **OPTIONS[choice % len(OPTIONS)])
        assert (graph.weights >= 0).all()
        assert graph.num_nodes > 10**5 or len(set(graph.nodes)) == graph.num_nodes


def load(path, choice):
    # A good file of another graph is a ValueError.
    with suppress(ValueError if choice % 2 else FormatError, OverflowError):
        tree = CutTree.load(path, GRAPH if choice % 2 else None)
        assert len(tree.edges()) == max(len(tree.nodes) - 1, 0)


def main():
    target = {"read": read, "load": load}[sys.argv.pop(1)]
    warnings.simplefilter("error")
    warnings.simplefilter("ignore", InputWarning)
    ghcore._base.limits._total_memory = lambda: 1 << 27  # so that large sizes are refused
    with tempfile.TemporaryDirectory() as folder:

        def try_input(data):
            if len(data) >= 2:
                path = Path(folder, "input" + SUFFIXES[data[0] % len(SUFFIXES)])
                path.write_bytes(data[2:])
                target(path, data[1])

        atheris.Setup(sys.argv, try_input)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
