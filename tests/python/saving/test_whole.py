"""What is saved comes back whole or is refused, and a file that was cut off does not pass."""

import gzip
import math
import random
import warnings

import numpy as np
import pytest

from ghcore import CutTree, FormatError, Graph, InputWarning

FORMATS = ["npz", "csv", "json", "graphml"]
PIECES = [
    *"\ufeff\0\x01\x0b\x1a\x1c\x7f\x85\xa0\u2028\ufffe\ud83d\ude00 \t\r\n\"',;#%=+-@<&{:\\é😀aA10.",
    *["inf", "nan", "1e3", "source", "--", "&amp;", "{}", "]]>", "1E+15"],
]


def triples(tree):
    return {(frozenset([u, v]), weight) for u, v, weight in tree.edges()}


def path_on(labels):
    return Graph(zip(labels, labels[1:], range(10, 10 + len(labels)), strict=False))


def assert_comes_back(graph, path):
    tree = graph.gomory_hu()
    tree.save(path)
    assert triples(CutTree.load(path)) == triples(CutTree.load(path, graph)) == triples(tree)


@pytest.mark.parametrize("suffix", FORMATS)
def test_any_text_comes_back_or_is_refused(tmp_path, suffix):
    rng, path, kept = random.Random(0), tmp_path / f"tree.{suffix}", []
    for _ in range(400):
        labels = ["".join(rng.choices(PIECES, k=rng.randint(1, 3))) for _ in range(3)]
        graph = path_on(list(dict.fromkeys([*labels, "z"])))
        try:
            graph.gomory_hu().save(path)
        except ValueError as error:
            assert "save the tree as .npz" in str(error)  # noqa: PT017
            continue
        assert_comes_back(graph, path)
        kept += labels
    assert len(kept) > 300
    assert_comes_back(path_on([f"{label}{at}x" for at, label in enumerate(kept)]), path)


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(
    "labels",
    [
        ["\ufeffa", "b\ufeff"],
        [" a", "b ", "\tc", "d\r\ne"],
        ["1", "2", "30"],
        ["-1", "2"],
        ["1", "1.0", "01", "1e0", "+1"],
        ["Abc", "abc", "1E+15"],
        ["source", "target", "weight"],
        [3, -2, 10**30],
    ],
)
def test_labels_that_a_reader_could_change(tmp_path, suffix, labels):
    assert_comes_back(path_on(labels), tmp_path / f"tree.{suffix}")


@pytest.mark.parametrize(
    ("suffix", "label", "error"),
    [
        ("csv", "a\0", ValueError),
        ("csv", "\ud800", ValueError),
        ("csv", "\ufeff", ValueError),
        ("json", "\ud83d\ude00", ValueError),
        ("npz", (1, math.nan), ValueError),
        ("npz", (np.timedelta64(1, "ns"),), TypeError),
    ],
)
def test_a_label_that_cannot_come_back_is_refused(tmp_path, suffix, label, error):
    with pytest.raises(error, match=r"npz|NaN"):
        Graph([(label, "b")]).gomory_hu().save(tmp_path / f"tree.{suffix}")
    assert not list(tmp_path.iterdir())


def test_a_mark_that_the_release_wrote_is_matched_with_the_graph(tmp_path):
    (tmp_path / "tree.csv").write_text("source,target,weight\nb ,\ufeffa,2\n", "utf-8")
    tree = CutTree.load(tmp_path / "tree.csv", Graph([("\ufeffa", "b ", 2)]))
    assert tree.edges() == [("b ", "\ufeffa", 2)]


@pytest.mark.parametrize("suffix", ["csv", "json", "graphml"])
@pytest.mark.parametrize("weights", [[340, 250, 1000], [3.25, 2.5e-7, math.inf]])
@pytest.mark.parametrize("labels", [["a", "b]", "c,\nd", "é"], [10, 21, 32, 43]])
def test_a_file_that_is_cut_off_anywhere(tmp_path, suffix, weights, labels):
    graph, path = Graph(zip(labels, labels[1:], weights, strict=False)), tmp_path / f"t.{suffix}"
    tree = graph.gomory_hu()
    tree.save(path)
    data = path.read_bytes()
    for length in range(len(data) - 1):
        path.write_bytes(data[:length])
        with warnings.catch_warnings():
            warnings.simplefilter("error", InputWarning)
            with pytest.raises((ValueError, InputWarning)):
                CutTree.load(path, graph)
            if suffix == "csv" and data[:length].endswith(b"\n") and b'"' not in data[:length]:
                assert triples(CutTree.load(path)) < triples(tree)  # as a smaller tree's file
            elif suffix != "csv" or not data[:length].endswith(b"\n"):
                with pytest.raises((FormatError, InputWarning)):
                    CutTree.load(path)


@pytest.mark.parametrize(
    "pack",
    [str.encode, lambda text: text.encode("utf-16"), lambda text: gzip.compress(text.encode())],
)
def test_another_tools_file_is_doubted_only_without_its_last_line_break(tmp_path, pack):
    path = tmp_path / "tree.csv"
    path.write_bytes(pack("from,to,flow\r\na,b,25\r\n"))
    assert CutTree.load(path).min_cut_value("a", "b") == 25
    path.write_bytes(pack("from,to,flow\r\na,b,25"))
    assert CutTree.load(path, Graph([("a", "b", 25)])).min_cut_value("a", "b") == 25
    with pytest.warns(InputWarning, match="may have been cut off"):
        assert CutTree.load(path).min_cut_value("a", "b") == 25
