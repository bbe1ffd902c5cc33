"""Where flows go round a whole ring, the evidence is an elimination order."""

import copy
import math
import pickle
from pathlib import Path

import numpy as np
import pytest

from ghcore import CutTree, Graph, VerificationError
from versions import opens_saved_pickles

SAVED = Path(__file__).parents[1] / "saved"


def wheel(n):
    return [edge for v in range(n) for edge in [(v, (v + 1) % n, n), (v, n, 3)]]


def bike_wheel(n):
    return [edge for v in range(n) for edge in [(v, (v + 1) % n, n), (v, n + v % 2, 4)]]


def falling_ring(n):
    ring = [(v, (v + step) % n, 2 * n - v) for v in range(n) for step in (1, 2)]
    return ring + [(v, n, 1 + v * v % 3) for v in range(n)]


def has_order(certificate):
    return "order" in certificate.__getstate__()


@pytest.mark.parametrize("make", [wheel, bike_wheel, falling_ring])
def test_the_evidence_grows_as_the_graph_does(make):
    sizes = []
    for n in (4000, 16_000):
        tree = Graph(make(n)).gomory_hu()
        certificate = tree.certificate()
        certificate.check(tree)
        sizes.append(certificate.nbytes)
    assert sizes[1] < 5 * sizes[0]
    assert sizes[1] < 20 * 16_000


@pytest.mark.parametrize("factor", [1, 2**40, 1 / math.pi])
@pytest.mark.parametrize("terminals", [None, range(0, 601, 2)])
def test_an_order_serves_any_weights_and_terminals_and_is_pickled(factor, terminals):
    graph = Graph([(u, v, weight * factor) for u, v, weight in falling_ring(600)])
    tree = graph.gomory_hu(terminals=terminals)
    certificate = pickle.loads(pickle.dumps(tree.certificate()))
    assert has_order(certificate)
    certificate.check(tree)


def test_the_tree_of_slightly_other_floats_passes_within_the_tolerance():
    edges = falling_ring(600)
    noise = 1 + 1e-12 * np.random.default_rng(0).random(len(edges))
    graph = Graph([(u, v, w * x) for (u, v, w), x in zip(edges, noise, strict=True)])
    tree = CutTree.from_edges(Graph(edges).gomory_hu().edges(), graph=graph)
    certificate = tree.certificate()
    assert has_order(certificate)
    certificate.check(tree)


def test_an_order_proves_nothing_once_the_ring_has_a_lighter_cut():
    edges = falling_ring(600)
    tree = Graph(edges).gomory_hu()
    certificate = tree.certificate()
    assert has_order(certificate)
    weak = {100, 101, 110, 111}
    graph = Graph([(u, v, 1 if u in weak else weight) for u, v, weight in edges])
    with pytest.raises(VerificationError, match="the evidence"):
        certificate.check(graph.gomory_hu())


def test_a_damaged_order_fails():
    tree = Graph(falling_ring(600)).gomory_hu()
    certificate = tree.certificate()
    state = certificate.__getstate__()
    order = state["order"]
    for damaged, reason in [
        (order[:0], "the evidence"),
        (order[1:], "leaves out a node"),
        (np.r_[order, order[0]], "malformed"),
        (-1 - order, "malformed"),
        (order + 2**30, "malformed"),
        (np.random.default_rng(0).permutation(order), "too wide"),
    ]:
        forged = copy.copy(certificate)
        forged.__setstate__(state | {"order": damaged})
        with pytest.raises(VerificationError, match=reason):
            forged.check(tree)


def test_only_a_certificate_with_an_order_needs_version_4():
    certificates = [Graph(falling_ring(n)).gomory_hu().certificate() for n in (10, 600)]
    assert [certificate.__getstate__()["version"] for certificate in certificates] == [3, 4]


@opens_saved_pickles
def test_version_4_opens():
    certificate = pickle.loads((SAVED / "version-4.pickle").read_bytes())
    assert has_order(certificate)
    certificate.check(Graph(falling_ring(300)).gomory_hu())
