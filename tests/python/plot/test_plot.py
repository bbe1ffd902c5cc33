"""Pictures show the tree's true names, values and components, and all of it can be read."""

import io
import math
import sys
from itertools import combinations

import matplotlib as mpl
import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from ghcore import CutTree, Graph, _plot
from ghcore._plot.branches import main_branches

ODD_NAMES = ["$x$", r"$\bad{", "_hidden", "a&b<c>%", (1, "a"), "\N{CIRCLED LATIN SMALL LETTER A}"]
ESCAPED = {"two\nlines\0": r"two\nlines\x00", "\udc80": r"\udc80", "": "''"}


@pytest.fixture(autouse=True)
def headless():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def path(values, names=None):
    names = names or range(len(values) + 1)
    return Graph([(names[i], names[i + 1], value) for i, value in enumerate(values)]).gomory_hu()


def random_tree(n, reach, values, seed=0):
    """Each node hangs on one of the `reach` before it."""
    rng = np.random.default_rng(seed)
    children = np.arange(1, n)
    parents = np.maximum(children - rng.integers(1, reach + 1, n - 1), 0)
    return Graph(np.column_stack([children, parents]), rng.choice(values, n - 1)).gomory_hu()


def legible_texts(ax):
    """The texts in the picture, after checking that none meets another or leaves the figure."""
    renderer = FigureCanvasAgg(ax.figure).get_renderer()
    texts = [*ax.texts, *ax.get_xticklabels()]
    boxes = np.array([text.get_window_extent(renderer).extents for text in texts])
    low, high = boxes[:, :2], boxes[:, 2:]
    meets = np.triu((low[:, None] < high).all(axis=2) & (high[:, None] > low).all(axis=2), 1)
    assert [(texts[a], texts[b]) for a, b in np.argwhere(meets)] == []
    assert (low >= 0).all()
    assert (high <= ax.figure.bbox.size).all()
    return [text.get_text() for text in ax.texts[1:]]  # the first is the caption


def drawn_edges(ax):
    """Each line as the names nearest to its two ends, and the value nearest to its last stretch."""
    names = [text for text in ax.texts[1:] if text.get_bbox_patch()]
    values = [text for text in ax.texts[1:] if not text.get_bbox_patch()]

    def nearest(texts, point):
        return min(texts, key=lambda text: math.dist(text.get_position(), point)).get_text()

    return {
        frozenset(nearest(names, end) for end in line[[0, -1]]): nearest(values, line[-2:].mean(0))
        for line in ax.collections[0].get_segments()
    }


@pytest.mark.parametrize(("n", "reach"), [(2, 1), (16, 1), (40, 5), (150, 1000)])
def test_a_small_tree_shows_each_name_and_value_on_its_edge(n, reach):
    tree = random_tree(n, reach, np.arange(200, 1000))
    ax = CutTree.plot(tree)
    assert sorted(map(int, legible_texts(ax))) == sorted([*tree.nodes, *tree.weight[1:]])
    assert drawn_edges(ax) == {frozenset({str(u), str(v)}): str(w) for u, v, w in tree.edges()}
    assert min(text.get_fontsize() for text in ax.texts) > 7.9
    assert max(ax.figure.get_size_inches()) < 20


def test_the_novel_is_small_and_its_storylines_are_red(real_graphs):
    tree = Graph.read(real_graphs / "got-edges.csv").gomory_hu()
    ax = CutTree.plot(tree)
    assert set(tree.nodes) <= set(legible_texts(ax))
    colors = {text.get_text(): to_rgb(text.get_color()) for text in ax.texts[::-1]}
    assert colors["142"] == colors["157"] != colors["374"]  # the Wall, Bran's party, and Sansa


def test_only_an_edge_between_stronger_ones_is_red():
    ax = CutTree.plot(path([1, 9, 2, 8, 7, 7], "abcdefg"))
    red = [text.get_text() for text in ax.texts if to_rgb(text.get_color())[0] > 0.7]
    assert red == ["2"]


@pytest.mark.parametrize(("nodes", "title"), [([], "of 0 nodes"), (["a"], "of 1 node")])
def test_a_tree_without_edges(nodes, title):
    ax = CutTree.plot(Graph(nodes=nodes).gomory_hu())
    assert legible_texts(ax) == nodes
    assert ax.get_title("left").endswith(title)


def test_values_of_every_size():
    ax = CutTree.plot(path([0, math.inf, 1.25e-7, 1234567, 3e10, 2 / 3], "abcdefg"))
    values = {"0", "inf", "1.25e-07", "1,234,567", "3e+10", "0.6667"}
    assert set(legible_texts(ax)) == values | set("abcdefg")


@pytest.mark.parametrize("n", [10, 400])
def test_a_tree_on_terminals_shows_only_those(n):
    graph = Graph(nx.cycle_graph(n).edges)
    ax = CutTree.plot(graph.gomory_hu(terminals=range(1, n, 2)))
    assert ax.get_title("left").endswith(f"of {n // 2} terminals")
    assert not {"0", "4"} & {word.strip(",") for text in legible_texts(ax) for word in text.split()}


@pytest.mark.parametrize("padding", [0, 150])
def test_names_stay_text(padding):
    names = [*ODD_NAMES, *ESCAPED, "start" + "W" * 5000 + "end", *range(padding)]
    tree = path([2] * 9 + [1] * padding, names)
    with mpl.rc_context({"text.usetex": True, "figure.autolayout": True}):
        ax = CutTree.plot(tree)
        ax.figure.savefig(io.BytesIO(), format="svg", bbox_inches="tight")
    texts = legible_texts(ax)
    shown = [text.split("  (to k")[0].strip() for text in texts]
    assert {*map(str, ODD_NAMES), *ESCAPED.values()} <= set(shown)
    assert any(name.startswith("startW") and name.endswith("Wend") for name in shown)


def test_a_letter_that_no_font_has_is_escaped(monkeypatch):
    manager = mpl.font_manager.fontManager
    monkeypatch.setattr(manager, "ttflist", [f for f in manager.ttflist if "DejaVu" in f.name])
    assert r"\u6771\u4eac" in legible_texts(CutTree.plot(path([1], ["東京", "Zürich"])))


@pytest.mark.parametrize("n", [20, 300])
def test_given_axes_are_used_and_the_text_shrinks_to_fit(n):
    left, right = Figure(figsize=(9, 4)).subplots(1, 2)
    assert CutTree.plot(random_tree(n, 9, [1, 2, 3, 50]), right) is right
    assert legible_texts(right)
    assert not left.texts
    assert pyplot.get_fignums() == []


def test_an_array_of_axes_is_refused():
    with pytest.raises(TypeError, match="one matplotlib Axes, not ndarray"):
        CutTree.plot(path([1]), Figure().subplots(2))


@pytest.mark.parametrize("seed", range(5))
def test_branches_hold_the_components_of_every_k(seed):
    tree = random_tree(200, 6, np.arange(8), seed)
    branches, rest = main_branches(tree._subject(), 5, 3)
    assert len(branches) == 5
    for k in range(9):
        strong = nx.Graph((u, v) for u, v, value in tree.edges() if value >= k)
        groups = list(nx.connected_components(strong))
        for branch in branches:
            if size := branch.size_at(k):
                (group,) = (group for group in groups if branch.best[0][0] in group)
                assert len(group) == size
                groups.remove(group)
        assert rest.size_at(k) == sum(map(len, groups))
    for branch in branches[1:]:
        pair = branch.best[0][0], branches[branch.parent].best[0][0]
        assert tree.min_cut_value(*pair) == branch.low[0]


def test_a_large_tree_shows_its_communities():
    edges = [
        pair
        for low, high in [(0, 90), (90, 140), (140, 160)]
        for pair in combinations(range(low, high), 2)
    ]
    bridges = [(0, 90), (1, 91), (2, 92), (100, 140)]
    ax = CutTree.plot(Graph(edges + bridges).gomory_hu())
    texts = legible_texts(ax)
    assert [text for text in texts if "hold" in text] == [
        "all 160 nodes; the last 3 hold to k = 90",
        "50 nodes leave above k = 3; the last 3 hold to k = 50",
        "20 nodes leave above k = 1; they hold to k = 19",
    ]
    assert "from 1 to 90, with median 3." in ax.texts[0].get_text()
    ticks = {label.get_text(): label.get_position()[0] for label in ax.get_xticklabels()}
    for k, sizes in {"1": ["160"], "2": ["140", "20"], "20": ["90", "50"]}.items():
        there = [text for text in ax.texts[1:] if 0 <= text.get_position()[0] - ticks[k] < 2]
        assert [text.get_text() for text in there] == sizes
    assert ax.get_xlabel().startswith("k, ")
    assert ax.get_ylabel().startswith("nodes ")


@pytest.mark.parametrize(
    ("values", "some_ticks"),
    [
        ([1], {"1"}),
        ([0], {"0"}),
        ([math.inf], {"inf"}),
        ([0, 0.1, 0.3, math.inf], {"0", "0.1", "0.3", "inf"}),
        ([1e-9, 1.0, 2.0**33], {"1"}),
        ([5e-324, 1e-320], set()),
        ([1e305], {"1e+305"}),
        ([10**8, 10**8 + 1], {"100,000,000"}),
        ([1, 2**62], {"1"}),
    ],
)
def test_the_axis_has_room_for_any_values(values, some_ticks):
    ax = CutTree.plot(path(np.repeat(values, 160).tolist()))
    assert legible_texts(ax)
    ticks = [label.get_text() for label in ax.get_xticklabels()]
    assert ticks
    assert some_ticks <= set(ticks)
    assert ticks == sorted(ticks, key=lambda tick: float(tick.replace(",", "")))


def test_the_drawing_does_not_grow_with_the_tree():
    ax = CutTree.plot(random_tree(30_000, 2, np.arange(1, 30_000) / 7))
    assert len(legible_texts(ax)) < 200
    assert len(ax.patches) == 10
    assert max(len(patch.get_xy()) for patch in ax.patches) < 2100


@pytest.mark.parametrize(
    ("name", "start"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_saving_goes_by_the_extension_and_needs_no_pyplot(name, start, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    tree = path([1, 2], ["$", "東京", "\N{CIRCLED LATIN SMALL LETTER A}"])
    _plot.save(tree._subject(), tmp_path / name)
    assert [file.name for file in tmp_path.iterdir()] == [name]
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_failure_keeps_the_old_file(tmp_path, monkeypatch):
    def fail(figure, stream, **options):
        stream.write(b"half")
        raise KeyboardInterrupt

    (target := tmp_path / "a.png").write_bytes(b"old")
    monkeypatch.setattr(Figure, "savefig", fail)
    with pytest.raises(KeyboardInterrupt):
        _plot.save(path([1])._subject(), target)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_a_bad_target_is_refused_up_front(tmp_path, monkeypatch):
    for name in ("a.txt", "png"):
        with pytest.raises(ValueError, match=r"must end in one of \.png, \.svg, \.pdf"):
            _plot.check_target(tmp_path / name)
    with pytest.raises(FileNotFoundError, match="its folder does not exist"):
        _plot.check_target(tmp_path / "missing" / "a.png")
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ModuleNotFoundError, match=r"needs matplotlib.*\[plot\]"):
        _plot.check_target(tmp_path / "a.png")
