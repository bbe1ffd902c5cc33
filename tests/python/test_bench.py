"""The benchmark harness tells the truth, and its graphs are what their names say."""

import json
import os
import shlex
import sys
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

pytest.importorskip("resource", reason="the harness needs POSIX")
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))

import calls
import certificates
import cliffs
import compare
import dynamic
import failures
import growth
import interrupts
import markup
import queries
import reading
import scaling
import small
import sparsifiers
import streams
import treewidth
from ghbench import contestants, costs, recipes
from ghbench.builders import ghcore_weights, igraph_weights
from ghbench.graphs import clustered, instances
from ghbench.graphs.families import FAMILIES, FEWEST_EDGES, TREE_WEIGHT_FORMULAS
from ghbench.race import Race, Result, Rules, Run, run_race
from ghcore import Graph
from versions import needs

PATH = "rising-path:200"
PATH_WEIGHT = 200 * 201 // 2


def program(name, code):
    """The --program value of a Python one-liner that first reads its input."""
    script = f"import sys; words = sys.stdin.read().split(); {code}"
    return f"{name}={shlex.join([sys.executable, '-c', script])}"


def race_of(code, instance=PATH, **rules):
    entry = contestants.outside_program(program("mock", code))
    return run_race(instances.find(instance), [entry], Rules(**rules))


def build(family, edges=1000, seed=1):
    return instances.generated(family, edges, seed).build()


def weighted_degrees(graph):
    return np.bincount(graph.edges.ravel(), graph.weights_or_ones().repeat(2), graph.num_nodes)


def table_rows(text):
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines() if line]
    return {name: cells for name, *cells in rows}


@pytest.mark.parametrize("edges", [FEWEST_EDGES, 5000])
@pytest.mark.parametrize("family", FAMILIES)
def test_family_gives_a_simple_graph_of_about_the_size_asked(family, edges):
    graph = build(family, edges)
    low, high = graph.edges.T
    assert graph.edges.dtype == np.int64
    assert np.all((low >= 0) & (low < high) & (high < graph.num_nodes))
    assert len(np.unique(graph.edges, axis=0)) == graph.num_edges
    assert 0.65 * edges <= graph.num_edges <= 1.35 * edges
    weights = graph.weights_or_ones()
    assert weights.shape == (graph.num_edges,)
    assert weights.dtype in (np.int64, np.float64)
    assert np.all(np.isfinite(weights) & (weights > 0))


@pytest.mark.parametrize("family", FAMILIES)
def test_seed_decides_the_graph(family):
    first, same, other = (
        (graph.edges.tolist(), graph.weights_or_ones().tolist())
        for graph in (build(family, seed=seed) for seed in (1, 1, 2))
    )
    assert first == same
    assert (first == other) == (family in ("grid", "grid-3d", "ladder", "strip"))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("family", "degree"), [("cubic", 3), ("regular", 8), ("fractional-tour", 2)]
)
def test_degrees_are_exact(family, degree, seed):
    assert set(weighted_degrees(build(family, seed=seed))) == {degree}


@pytest.mark.parametrize(
    ("family", "holds"),
    [
        ("bipartite", nx.is_bipartite),
        ("triangulation", nx.is_planar),
        ("series-parallel", lambda graph: nx.approximation.treewidth_min_degree(graph)[0] == 2),
        ("k-tree", lambda graph: nx.chordal_graph_treewidth(graph) == 4),
        ("rising-path", nx.is_tree),
        ("wheel", lambda graph: nx.is_isomorphic(graph, nx.wheel_graph(151))),
        ("bike-wheel", lambda graph: sorted(dict(graph.degree).values()) == [3] * 150 + [76] * 2),
        ("fan", lambda graph: nx.chordal_graph_treewidth(graph) == 2),
        ("heavy-tree", nx.is_connected),
        ("falling-ring", lambda graph: sorted(dict(graph.degree).values()) == [5] * 100 + [100]),
        ("hubs-on-cycle", lambda graph: sum(degree > 4 for _, degree in graph.degree) == 4),
        ("smooth-strip", lambda graph: nx.is_isomorphic(graph, nx.grid_graph([42, 4]))),
        ("two-sheets", lambda graph: nx.is_isomorphic(graph, nx.grid_graph([7, 2, 7]))),
    ],
)
def test_family_has_its_defining_property(family, holds):
    assert holds(nx.Graph(build(family, 300).edges.tolist()))


@pytest.mark.parametrize(
    ("family", "count", "length"),
    [("grained-30", 22, 22), ("fibres", 9, 37), ("two-sheets", 28, 14)],
)
def test_heavy_edges_of_a_grain_form_parallel_paths(family, count, length):
    graph = build(family)
    heavy = nx.Graph(graph.edges[graph.weights > graph.weights.max() / 5].tolist())
    assert nx.is_forest(heavy)
    assert list(map(len, nx.connected_components(heavy))) == [length] * count


@pytest.mark.parametrize("weighting", ["own", "float"])
@pytest.mark.parametrize("family", TREE_WEIGHT_FORMULAS)
def test_formula_matches_igraph(family, weighting):
    graph, known = instances.generated(family, FEWEST_EDGES).load(weighting)
    assert sum(igraph_weights(graph)) == pytest.approx(known, rel=1e-12)


def test_program_reads_the_graph_and_is_repeated():
    race = race_of("print(0.5, sum(map(int, words[4::3])), 'more words')", repeats=2)
    assert race.results["mock"].runs == [Run(0.5, PATH_WEIGHT)] * 2
    assert race.failures() == []


def test_long_run_is_not_repeated():
    assert len(race_of(f"print(9, {PATH_WEIGHT})", repeats=3, short=5).results["mock"].runs) == 1


def test_weight_that_differs_from_the_known_one_fails():
    [failure] = race_of(f"print(1, {PATH_WEIGHT + 1})", repeats=1).failures()
    assert f"known {PATH_WEIGHT}, mock {PATH_WEIGHT + 1}" in failure


@pytest.mark.parametrize(
    ("floats", "weights", "agree"),
    [(False, (2**60, 2**60 + 1), False), (True, (1, 1 + 1e-12), True), (True, (1, 1.0001), False)],
)
def test_only_float_weights_have_a_tolerance(floats, weights, agree):
    results = {str(weight): Result([Run(1, weight)]) for weight in weights}
    assert (Race("any", 2, 1, floats, None, results).failures() == []) == agree


@pytest.mark.parametrize(
    ("code", "cause"), [("sys.exit('no room')", "no room"), ("print('hello')", "hello")]
)
def test_broken_program_fails(code, cause):
    [failure] = race_of(code).failures()
    assert cause in failure


def test_program_past_the_limit_is_ended(tmp_path):
    pid_file = tmp_path / "pid"
    script = f"echo $$ > {shlex.quote(str(pid_file))}; cat > /dev/null; exec sleep 600"
    entry = contestants.outside_program(f"slow=sh -c {shlex.quote(script)}")
    race = run_race(instances.find(PATH), [entry], Rules(limit=0.05))
    assert race.results["slow"] == Result(timed_out=True)
    assert race.failures() == []
    with pytest.raises(ProcessLookupError):
        os.kill(int(pid_file.read_text()), 0)


def test_table_has_ratios_of_best_runs_and_marks_lower_bounds():
    def race(name, peer):
        return Race(name, 2, 1, False, 1, {"base": Result([Run(3, 1), Run(2, 1)]), "peer": peer})

    races = [race("done", Result([Run(8, 1)])), race("late", Result(timed_out=True))]
    rows = table_rows(compare.ratio_table(races, ["base", "peer"], limit=50))
    ratios = [rows[name][-1] for name in ("done", "late", "geometric mean")]
    assert ratios == ["4.00", ">25.0", ">10.0"]


def test_compare_runs_ghcore_beside_the_peers(tmp_path, capsys):
    saved = tmp_path / "raw.json"
    flags = ["--peers", "igraph,networkx", "--repeats", "1", "--json", str(saved)]
    assert compare.main(["k-tree:200", *flags]) == 0
    assert "k-tree:200" in table_rows(capsys.readouterr().out)
    [race] = json.loads(saved.read_text())["races"]
    weights = {name: result["runs"][0]["tree_weight"] for name, result in race["results"].items()}
    expected = sum(igraph_weights(build("k-tree", 200)))
    assert weights == dict.fromkeys(["ghcore", "igraph", "networkx"], expected)


def test_compare_exits_with_failure_when_contestants_disagree(capsys):
    flags = ["--peers", "none", "--repeats", "1", "--program", program("liar", "print(1, 7)")]
    assert compare.main(["ladder:200", *flags]) == 1
    assert "TREE WEIGHTS DIFFER" in capsys.readouterr().err


def test_compare_skips_what_is_not_installed(monkeypatch, tmp_path, capsys):
    monkeypatch.delenv("GHCORE_GRAPHS", raising=False)
    monkeypatch.setenv("CXX", str(tmp_path / "no-compiler"))
    for module in ("igraph", "skimage.data"):
        monkeypatch.setitem(sys.modules, module, None)
    flags = ["--peers", "igraph,lemon", "--repeats", "1"]
    assert compare.main(["power", "image-128", PATH, *flags]) == 0
    table, notes = capsys.readouterr()
    assert PATH in table_rows(table)
    for name in ("igraph", "lemon", "power", "image-128"):
        assert f"skipped {name}:" in notes
        assert name not in table


def test_scaling_takes_ten_times_the_edges(capsys):
    assert scaling.main(["cycle", "--edges", "200", "--repeats", "1"]) == 0
    assert table_rows(capsys.readouterr().out)["cycle"][:2] == ["200", "2,000"]


@pytest.mark.skipif("GHCORE_GRAPHS" not in os.environ, reason="needs the real graphs")
@pytest.mark.parametrize("name", ["pegase13659", "usa-grid-82k"])
def test_power_grid_has_its_known_tree_weight(name):
    graph, known = instances.find(name).load()
    assert sum(ghcore_weights(graph, method="auto", threads=1)) == known


def test_calls_prints_a_ratio_for_each_call(capsys):
    assert calls.main(["pipes:300", "dense-clusters:200", "--repeats", "1"]) == 0
    rows = table_rows(capsys.readouterr().out)
    cells = dict(zip(rows["instance"], rows["pipes:300"], strict=True))
    assert cells["edges"] == "264"
    assert all(float(cells[name].replace(",", "")) > 0 for name in calls.CALLS)


def test_calls_divides_by_the_right_base_and_marks_lower_bounds():
    measured = {
        "build": costs.Cost(2, 10),
        "two terminals": costs.Cost(0.5, 10),
        "min_cut": costs.Cost(1, 10),
        "verify": costs.Cost(8, 10, stopped=True),
    }
    assert [calls.ratio(measured, name) for name in ("min_cut", "verify", "check")] == [
        "2.00",
        ">4.00",
        "-",
    ]
    larger = {"min_cut": costs.Cost(12, 90), "verify": costs.Cost(8, 20, stopped=True)}
    assert [calls.growth(measured, larger, name) for name in larger] == ["12.0 / 9.00", "-"]


def test_calls_takes_ten_times_the_edges(capsys):
    assert calls.main(["--growth", "ring-3:300", "--calls", "verify", "--repeats", "1"]) == 0
    rows = table_rows(capsys.readouterr().out)
    assert rows["instance"][2:] == ["build", "verify"]
    assert rows["ring-3:300"][:2] == ["300", "3,000"]


def test_growth_prints_the_mean_over_seeds(capsys):
    def counters(*options):
        assert growth.main(["--families", "planted-core", "--sizes", "100,200", *options]) == 0
        return [float(cell) for cell in table_rows(capsys.readouterr().out)["200"]]

    first, second = (counters("--seed", seed, "--seeds", "1") for seed in "12")
    assert first != second
    assert counters("--seeds", "2") == [(a + b) / 2 for a, b in zip(first, second, strict=True)]


def test_growth_fits_all_sizes_and_finds_the_steepest_step():
    sizes, values = [1, 2, 4], [1, 8, 16]
    assert growth.exponent(sizes, values) == pytest.approx(2)
    assert growth.steepest_step(sizes, values) == pytest.approx(3)


@pytest.mark.parametrize(
    ("make", "blocks"), [(clustered.two_levels, [40] * 11), (clustered.nested_blocks, [180, 180])]
)
def test_tied_blocks_hang_from_the_tree_whole(make, blocks):
    tree = Graph(make(480).edges).gomory_hu()
    sides = (len(tree.min_cut(u, v).side) for u, v, _ in tree.edges())
    lesser = sorted(min(size, 480 - size) for size in sides)
    assert lesser[-len(blocks) :] == blocks


def test_cost_stops_a_call_at_the_limit():
    assert costs.measure(lambda: lambda: time.sleep(600), Rules(limit=0.01)).stopped


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_cost_has_the_peak_of_the_call_alone():
    np.ones(20_000_000).sum()
    cost = costs.measure(lambda: lambda: np.ones(5_000_000).sum(), Rules(repeats=1))
    assert cost.peak_bytes == pytest.approx(40e6, rel=0.25)


def test_failures_prints_both_tables(capsys):
    arguments = "--whole grid:200 --pairs grid:200 --chosen 6 --nodes 2000 --repeats 1"
    assert failures.main(arguments.split()) == 0
    out = capsys.readouterr().out
    assert "all pairs among 6 nodes of grid:200" in out
    assert "hypergraph, local" in out


def test_queries_prints_both_tables(capsys):
    assert queries.main([PATH, "--pairs", "100", "--trees", "2", "--repeats", "1"]) == 0
    assert {PATH, "unit", "weighted"} <= set(table_rows(capsys.readouterr().out))


def test_small_prints_a_row_for_each_input_and_query(capsys):
    assert small.main(["--trees", "2", "--repeats", "1"]) == 0
    assert {*small.KINDS, *small.QUERIES} <= set(table_rows(capsys.readouterr().out))


def test_cliffs_lists_the_steepest_recipes_first(capsys):
    assert cliffs.main(["--tries", "12", "--nodes", "30", "--show", "5"]) == 0
    _header, _rule, *rows = table_rows(capsys.readouterr().out).values()
    growths = [float(row[-1].replace(",", "")) for row in rows]
    assert (len(rows), growths) == (5, sorted(growths, reverse=True))


def test_cliffs_saves_the_graph_of_a_recipe(tmp_path, capsys):
    recipe, path = "cube, strata, xz/30", tmp_path / "cube.txt"
    assert cliffs.main([recipe, "--nodes", "64", "--save", str(path)]) == 0
    graph = recipes.build(recipe, 64)
    assert np.array_equal(np.loadtxt(path), np.column_stack([graph.edges, graph.weights]))
    assert cliffs.main([recipe, "--nodes", "64"]) == 0
    assert recipe in table_rows(capsys.readouterr().out)


def test_reading_times_every_layout(capsys):
    assert reading.main(["--lines", "200", "--repeats", "1"]) == 0
    assert "2 columns, both directions" in table_rows(capsys.readouterr().out)


def test_markup_times_every_writer(capsys):
    assert markup.main(["--edges", "200", "--repeats", "1"]) == 0
    assert {"igraph.gml", "NetworkX.gexf"} <= table_rows(capsys.readouterr().out).keys()


def test_sparsifiers_prints_sizes_and_times(capsys):
    assert sparsifiers.main(["dense:2000", "-w", "5"]) == 0
    edges, w, *cells, _ = table_rows(capsys.readouterr().out)["dense:2000"]
    assert w == "5"
    assert all(int(cell.split()[0]) < int(edges.replace(",", "")) / 4 for cell in cells)


@pytest.mark.parametrize("form", ["flows", "packings"])
def test_certificates_prints_times_and_sizes(form, capsys):
    assert certificates.main(["ring:200", "--form", form, "--repeats", "1"]) == 0
    edges, *_, size = table_rows(capsys.readouterr().out)["ring:200"]
    assert edges == "200"
    assert float(size) > 4


def test_dynamic_prints_ratios_to_a_rebuild(capsys):
    assert dynamic.main(["grid:2000", "ring:2000", "--steps", "3"]) == 0
    assert len(table_rows(capsys.readouterr().out)["ring:2000"]) == 7


def test_treewidth_prints_builds_and_refusals(capsys):
    assert treewidth.main(["fan:200", "dense:2000", "--repeats", "1"]) == 0
    rows = table_rows(capsys.readouterr().out)
    assert (rows["fan:200"][1], rows["dense:2000"][1]) == ("2", "refused")


def test_interrupts_prints_a_wait_for_each_call(capsys):
    assert interrupts.main(["grid:200", "--limit", "0.05"]) == 0
    rows = table_rows(capsys.readouterr().out)
    assert all(float(rows[name][0]) > 0 for name in ("local", "verify", "stream.gomory_hu"))


@pytest.mark.parametrize(
    ("arguments", "nodes"),
    [
        pytest.param("growth 100 200", "200", marks=needs("numpy", "2", "count bits")),
        ("dense 1e4", "268"),
        ("sparse 1e4 --nodes 300", "300"),
    ],
)
def test_streams_prints_costs(arguments, nodes, capsys):
    assert streams.main(arguments.split()) == 0
    assert nodes in table_rows(capsys.readouterr().out)
