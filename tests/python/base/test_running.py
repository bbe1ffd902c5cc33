"""Progress, cancelling and the GIL."""

import io
import signal
import sys
import threading
from contextlib import contextmanager

import numpy as np
import pytest

from ghcore import Graph
from ghcore.dynamic import DynamicGraph


@pytest.fixture(scope="module")
def slow_graph():
    """Takes Gusfield's method many minutes, and the others well over one report's interval."""
    at = np.arange(160_000).reshape(400, 400)
    edges = np.concatenate(
        [[at[:-1].ravel(), at[1:].ravel()], [at.T[:-1].ravel(), at.T[1:].ravel()]], 1
    )
    return Graph(
        edges.T, (10 ** np.random.default_rng(0).uniform(0, 6, edges.shape[1])).astype(int)
    )


@contextmanager
def interrupted():
    """Expects a Ctrl-C from a timer, which can only fire while the GIL is released."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            yield
    finally:
        timer.join()
        signal.signal(signal.SIGINT, before)


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_callable_sees_the_count_rise_to_the_total(slow_graph):
    reports, kept = [], slow_graph.edge_array[:, 1] < 40_000
    quarter = Graph(slow_graph.edge_array[kept], slow_graph.weights[kept])
    quarter.gomory_hu(progress=lambda done, total: reports.append((done, total)))
    assert reports == sorted(reports)
    assert reports[0] < reports[-1] == (39_999, 39_999)


def test_an_error_in_the_callable_ends_the_build(slow_graph):
    def stop(done, total):
        raise LookupError(total - done)

    with pytest.raises(LookupError) as caught:
        slow_graph.gomory_hu("classic", progress=stop)
    assert caught.value.args[0] > 0


@pytest.mark.parametrize(
    ("progress", "stream", "delay", "shown"),
    [
        (True, io.StringIO, 1e9, True),
        (False, Terminal, 0, False),
        (None, Terminal, 0, True),
        (None, Terminal, 1e9, False),
        (None, io.StringIO, 0, False),
    ],
)
def test_when_the_bar_shows(monkeypatch, progress, stream, delay, shown):
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setattr("ghcore._base.progress._QUIET_SECONDS", delay)
    Graph([(0, 1), (1, 2)]).gomory_hu(progress=progress)
    assert ("2/2" in sys.stderr.getvalue()) == shown


@pytest.mark.parametrize("name", ["classic", "gusfield"])
def test_ctrl_c_from_another_thread_stops_the_build(slow_graph, name):
    with interrupted():
        slow_graph.gomory_hu(name)
    assert slow_graph.min_cut(0, 1).value == slow_graph.cut_value(slow_graph.min_cut(0, 1).side)


def test_ctrl_c_stops_the_tables_of_a_wide_order():
    edges = [(u, u + step) for step in range(1, 13) for u in range(3000 - step)]
    heavy = np.random.default_rng(0).integers(1000, 2000, 2999)  # its deep tree takes seconds
    graph = Graph(edges, np.pad(heavy, (0, len(edges) - len(heavy)), constant_values=1))
    reports = []
    with interrupted():
        graph.gomory_hu("treewidth", progress=lambda done, _: reports.append(done))
    assert graph.num_nodes - 1 not in reports


def test_ctrl_c_leaves_a_dynamic_graph_as_it_was(slow_graph):
    dynamic = DynamicGraph(Graph(nodes=slow_graph.num_nodes))
    for u, v, weight in slow_graph.edges()[:60_000]:
        dynamic.insert(u, v, weight)
    with interrupted():
        dynamic.tree()
    graph = dynamic.graph()
    assert graph.edges() == slow_graph.edges()[:60_000]
    assert sorted(dynamic.tree().weight) == sorted(graph.gomory_hu().weight)
