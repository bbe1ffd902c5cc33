"""Streams from Dask, on a cluster of processes on loopback."""

import logging
import os
import signal

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

from families import dense_planted
from ghcore import CutTree, Graph, stream

N = 500


@pytest.fixture(scope="module")
def client():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "silence_logs": logging.CRITICAL,
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    """The graph that is left, and Parquet files whose last ones delete what the first inserted."""
    edges, folder = dense_planted(N, 0).edge_array, tmp_path_factory.mktemp("edges")
    rows = pd.DataFrame(edges, columns=["source", "target"]).assign(change=1)
    rows = pd.concat([rows, rows[::9].assign(change=-1)])
    for index, part in enumerate(np.array_split(np.arange(len(rows)), 10)):
        rows.iloc[part].to_parquet(folder / f"part-{index}.parquet", index=False)
    return Graph(np.delete(edges, np.s_[::9], 0), nodes=N), folder


def check(tree, graph):
    CutTree.from_edges(tree.edges(), graph=graph).verify()
    assert tree.stats.counters["contracted_nodes"] > N / 2
    assert tree.stats.counters["bytes_sent"] > tree.stats.counters["peak_bytes"] / 2


def test_a_frame_is_sketched_on_the_workers(client, planted):
    graph, folder = planted
    home = os.getpid()

    def elsewhere(part):
        assert os.getpid() != home
        return part

    frame = dd.read_parquet(folder)
    assert frame.npartitions == 10
    check(stream.gomory_hu(N, frame.map_partitions(elsewhere, meta=frame._meta)), graph)


def test_an_array_in_any_chunks_and_a_partial_tree(client, planted):
    graph, _ = planted
    array = da.from_array(graph.edge_array, chunks=(5000, 1))
    check(stream.gomory_hu(N, array), graph)
    assert stream.partial_tree(N, array, 30).groups == graph.partial_tree(30).groups


def test_many_partitions_send_less_than_their_edges(client):
    edges = np.transpose(np.triu_indices(1500, 1)).astype(np.int32)
    tree = stream.gomory_hu(1500, da.from_array(edges, chunks=(len(edges) // 20 + 1, 2)))
    assert tree.connectivity_distribution() == {1499: len(edges)}
    assert tree.stats.counters["bytes_sent"] < 12 * len(edges)


def test_bad_rows_on_a_worker_end_the_call(client, planted):
    with pytest.raises(ValueError, match="takes only insertions"):
        stream.partial_tree(N, dd.read_parquet(planted[1]), 3)
    with pytest.raises(ValueError, match="two dimensions"):
        stream.gomory_hu(N, dd.read_parquet(planted[1])["source"])


def test_a_worker_is_killed_part_way(client, planted, tmp_path):
    graph, folder = planted
    victim = tmp_path / "victim"

    def dies_once(part, partition_info):
        if partition_info["number"] == 3 and not victim.exists():
            victim.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return part

    frame, workers = dd.read_parquet(folder), set(client.run(os.getpid).values())
    check(stream.gomory_hu(N, frame.map_partitions(dies_once, meta=frame._meta)), graph)
    assert int(victim.read_text()) in workers
