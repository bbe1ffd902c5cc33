"""The trees of many separate graphs that share one table, each built on a Dask worker."""

import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask.distributed import Client

from ghcore import Graph

COLUMNS = ["graph", "source", "target", "weight"]


def trees_of_partition(rows: pd.DataFrame) -> pd.DataFrame:
    """Dask already keeps every core busy, so each tree gets one thread."""
    edges = [
        (name, *edge)
        for name, group in rows.groupby("graph", observed=True, dropna=False)
        for edge in Graph.from_pandas(group).gomory_hu(threads=1, progress=False).edges()
    ]
    # A cut sums weights, so it may not fit their own type.
    weight = "float64" if rows["weight"].dtype.kind == "f" else "int64"
    return pd.DataFrame(edges, columns=COLUMNS).astype({**rows.dtypes, "weight": weight})


def trees(table: dd.DataFrame) -> dd.DataFrame:
    """A row for each tree edge. The shuffle brings all rows of a graph into one partition."""
    rows = table[COLUMNS].shuffle("graph")
    no_rows = pd.DataFrame(columns=COLUMNS).astype(rows.dtypes)
    return rows.map_partitions(trees_of_partition, meta=trees_of_partition(no_rows))


def random_table(graphs: int, rows: int) -> pd.DataFrame:
    """Graphs of up to 20 nodes, with their rows mixed. Use `dd.read_parquet` for your own."""
    numbers = np.random.default_rng(0).integers([0, 0, 0, 1], [graphs, 20, 20, 10], (rows, 4))
    return pd.DataFrame(numbers, columns=COLUMNS)


def main() -> None:
    table = dd.from_pandas(random_table(200, 20_000), npartitions=8)
    # A cluster on this machine. `Client(address)` joins one that is already running.
    with Client(n_workers=2, dashboard_address="127.0.0.1:0", silence_logs="ERROR"):
        lightest = trees(table).groupby("graph")["weight"].min().compute()
    print(f"Of {len(lightest)} graphs, these are the easiest to cut:")
    for name, value in lightest.sort_index().nsmallest(3).items():
        print(f"  graph {name}, at {value}")


if __name__ == "__main__":
    main()
