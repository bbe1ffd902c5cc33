"""The checker accepts true trees, and nothing else, whatever the evidence says."""

import copy
import itertools
import math
import pickle
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from checks import all_cuts, every_tree, igraph_tree, is_too_wide, lightest, planar_if_needed
from families import SHAPES, WEIGHTS, make
from ghcore import Certificate, CutTree, Graph, VerificationError, oracles

FORMS = {"flows": "uniform", "packings": "unit"}
ARRAYS = ("steps", "items", "amounts", "parents")
CHECKER = Path(__file__).parents[3] / "cpp/include/ghcore/certificate/checker"


@pytest.fixture(params=FORMS)
def form(request):
    return request.param


def passes(certificate, tree):
    try:
        return certificate.check(tree) is None
    except VerificationError:
        return False


def altered(certificate, **arrays):
    forged = copy.copy(certificate)
    forged.__setstate__(certificate.__getstate__() | arrays)
    return forged


@pytest.mark.parametrize("shape", SHAPES)
def test_every_methods_tree_passes(any_method, shape, form):
    graph = planar_if_needed(make(shape, "unit", 30, 3), any_method)
    if is_too_wide(graph, any_method):
        graph = make(shape, "unit", 13, 3)
    tree = graph.gomory_hu(any_method)
    assert passes(tree.certificate(form), tree)


@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("shape", SHAPES)
def test_one_certificate_of_flows_serves_our_tree_and_igraphs(shape, weights):
    graph = make(shape, weights, 150, 1)
    ours, theirs = graph.gomory_hu(), igraph_tree(graph)
    for source, target in itertools.product([ours, theirs], repeat=2):
        assert passes(source.certificate(), target)


@pytest.mark.parametrize("shape", SHAPES)
def test_packings_prove_igraphs_trees_and_trees_on_terminals(shape):
    graph = make(shape, "unit", 70, 2)
    for tree in (igraph_tree(graph), graph.gomory_hu(terminals=graph.nodes[3::4])):
        assert passes(tree.certificate("packings"), tree)
        assert passes(tree.certificate(), tree)


@pytest.mark.parametrize("factor", [1 / math.pi, 2**50, math.inf])
def test_floats_wide_integers_and_infinite_edges(factor):
    whole = make("geometric", "uniform", 200, 0)
    weights = np.where(whole.weights > 900, whole.weights * factor, whole.weights)
    tree = Graph(whole.edge_array, weights // 16 if factor == 2**50 else weights).gomory_hu()
    assert passes(pickle.loads(pickle.dumps(tree.certificate())), tree)
    rounded = [(u, v, value * (1 + 1e-12)) for u, v, value in tree.edges()]
    given = CutTree.from_edges(rounded, graph=tree._graph)
    assert passes(tree.certificate(), given) == (factor != 2**50)


@pytest.mark.parametrize("count", [0, 1, 3])
def test_graphs_with_no_edges(count, form):
    tree = Graph(nodes=count).gomory_hu()
    assert passes(tree.certificate(form), tree)


def test_a_changed_weight_or_a_moved_subtree_fails(form):
    graph = make("blocks", FORMS[form], 24, 0)
    tree = graph.gomory_hu()
    proof, edges = tree.certificate(form), tree.edges()
    root, moves = tree.nodes[0], 0
    for index, (u, v, weight) in enumerate(edges):
        changes = [(u, v, weight + 1), (u, v, abs(weight - 1))]
        if v != root and tree.min_cut_value(v, root) < weight:
            changes.append((u, root, weight))
            moves += 1
        for edge in changes:
            wrong = CutTree.from_edges([*edges[:index], edge, *edges[index + 1 :]], graph=graph)
            for certificate in (proof, wrong.certificate(form)):
                with pytest.raises(VerificationError, match="its cut weighs"):
                    certificate.check(wrong)
    assert moves > 5


def test_a_flow_equivalent_tree_fails(form):
    k4 = Graph(itertools.combinations(range(4), 2))
    path = CutTree.from_edges([(0, 1, 3), (1, 2, 3), (2, 3, 3)], graph=k4)
    assert (path.all_pairs() == k4.gomory_hu().all_pairs()).all()
    with pytest.raises(VerificationError, match=r"\(2, 1, 3\) is wrong: its cut weighs 4"):
        path.certificate(form).check(path)


@pytest.mark.parametrize("seed", range(6))
def test_of_all_trees_with_their_cuts_weights_just_the_true_ones_pass(form, seed):
    graph = make("dense", "ties" if form == "flows" else "unit", 5, seed)
    values, proof = all_cuts(graph.nodes, graph.edges()), graph.gomory_hu().certificate(form)
    verdicts = set()
    for tree in every_tree(graph, values):
        is_true = all(weight == lightest(values, u, v) for u, v, weight in tree.edges())
        assert passes(tree.certificate(form), tree) == is_true
        assert is_true or not passes(proof, tree)
        verdicts.add(is_true)
    assert verdicts == {True, False}


def test_evidence_for_a_graph_with_an_edge_more_fails(form):
    edges = list(itertools.combinations(range(6), 2))
    proof = Graph(edges).gomory_hu().certificate(form)
    for fewer in (Graph(edges[:-1]), Graph(edges, [1] * 14 + [0]), Graph(edges[:1])):
        with pytest.raises(VerificationError, match="the evidence"):
            proof.check(fewer.gomory_hu())


def test_each_changed_amount_of_a_flow_fails():
    ring = [(node, (node + step) % 12) for step in (1, 2) for node in range(12)]
    tree = Graph(ring, [1 + (index * 389) % 997 for index in range(24)]).gomory_hu()
    proof, reasons = tree.certificate(), set()
    amounts = proof.__getstate__()["amounts"].astype(np.int64)
    for index in range(len(amounts)):
        for change in (-int(np.sign(amounts[index, 0])) or 1, 10_000, 2**62):
            forged = amounts.copy()
            forged[index] += change
            with pytest.raises(VerificationError) as caught:
                altered(proof, amounts=forged).check(tree)
            reasons.add(re.sub(r" \d+.*", "", caught.value.reason))
    assert reasons >= {"the evidence overfills an edge", "the evidence has a flow that leaks"}


def test_flows_fail_with_a_step_dropped_or_another_tree():
    tree = make("ring", "uniform", 12, 0).gomory_hu()
    proof = tree.certificate()
    state = proof.__getstate__()
    steps, parents = state["steps"], state["parents"]
    for arrays, reason in [
        ({"steps": steps[:-1]}, "only shows a flow of 0"),
        ({"steps": steps[[0, *range(len(steps) - 1)]]}, "malformed"),
        ({"parents": parents[:-1]}, "another number of nodes"),
        ({"parents": np.roll(np.arange(len(parents)), 1)}, "has no tree"),
    ]:
        with pytest.raises(VerificationError, match=reason):
            altered(proof, **arrays).check(tree)


def test_a_packing_fails_with_a_tree_dropped_doubled_or_reordered():
    tree = Graph(itertools.combinations(range(6), 2)).gomory_hu()
    proof = tree.certificate("packings")
    state = proof.__getstate__()
    steps, items = state["steps"], state["items"]
    assert steps[:, 2].tolist() == [5, 10, 15, 20, 25]  # five spanning trees
    for arrays, reason in [
        ({"steps": steps[:-1]}, "only shows a flow of 4"),
        ({"items": np.tile(items[:5], 5)}, "overfills an edge"),
        ({"items": items[::-1]}, "form no tree"),
        ({"items": items ^ 1}, "form no tree"),
        ({"items": items + 30}, "an edge that the graph lacks"),
        ({"items": items[:-1]}, "malformed"),
    ]:
        with pytest.raises(VerificationError, match=reason):
            altered(proof, **arrays).check(tree)


def test_no_forgery_proves_cuts_that_are_not_minimum(form):
    graph = Graph(nx.barbell_graph(4, 0).edges)
    degree = np.bincount(graph.edge_array.ravel())
    star = CutTree.from_edges([(v, 3, degree[v]) for v in range(8) if v != 3], graph=graph)
    rng = np.random.default_rng(0)
    for proof in (star.certificate(form), graph.gomory_hu().certificate(form)):
        state = proof.__getstate__()
        for _ in range(1500):
            arrays = {name: state[name].astype(np.int64) for name in ARRAYS}
            for array in rng.choice(np.array(list(arrays)), 2):
                cells = arrays[array].reshape(-1)
                if cells.size:
                    cells[rng.integers(cells.size)] += rng.choice([-2, -1, 1, 2, 2**31, -(2**61)])
            with pytest.raises(VerificationError, match="the evidence"):
                altered(proof, **arrays).check(star)


@pytest.mark.parametrize("weights", ["unit", "uniform"])
@pytest.mark.parametrize("shape", ["cycle", "ring", "ladder", "grid"])
def test_the_evidence_stays_small_where_flows_are_long(shape, weights):
    graph = make(shape, weights, 4000, 0)
    assert graph.gomory_hu().certificate().nbytes < 300 * graph.num_edges


def test_the_checker_includes_nothing_else_of_ghcore():
    sources = [path.read_text("utf-8") for path in CHECKER.iterdir()]
    included = {name for source in sources for name in re.findall(r'#include "(.*)"', source)}
    assert included == {f"ghcore/certificate/checker/{name}.hpp" for name in ("cuts", "orders")}


def test_refusals():
    tree = Graph([(0, 1, 2)]).gomory_hu()
    with pytest.raises(ValueError, match="takes only simple graphs"):
        tree.certificate("packings")
    with pytest.raises(ValueError, match='"flows" or "packings"'):
        tree.certificate("paths")
    with pytest.raises(ValueError, match="at most 20000 edges"):
        Graph(itertools.pairwise(range(20_002))).gomory_hu().certificate("packings")
    with pytest.raises(TypeError, match="not FlowTree"):
        tree.certificate().check(oracles.tree_from_values(2, tree.min_cut_value))
    with pytest.raises(ValueError, match="needs the graph"):
        oracles.tree_of_submodular(2, lambda side: 2).certificate()
    with pytest.raises(TypeError, match="comes from"):
        Certificate()
