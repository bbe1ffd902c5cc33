from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from ghcore import Graph, InputWarning


def frame(**columns):
    return pd.DataFrame({"source": [5, 3], "target": [3, 4], **columns}, index=["p", "q"])


def column(values, dtype):
    if "pyarrow" in str(dtype):
        pytest.importorskip("pyarrow")
    return pd.Series(values, ["p", "q"], dtype)


@pytest.mark.parametrize(
    ("names", "row", "options"),
    [
        (None, ["a", "b", 2], {}),
        (["u", "v", "capacity"], ["a", "b", 2], {}),
        (["weight", "u", "v", "note"], [2, "a", "b", "x"], {}),
        (["Unnamed: 0", "u", "v", "weight"], [0, "a", "b", 2], {}),
        (["id", "parent", "weight"], ["a", "b", 2], {}),
        (["Id", "Target", "Source", "Weight"], [9, "b", "a", 2], {}),
        (["year", "from", "to", "km"], [9, "a", "b", 2], {"weight": "km"}),
        (["u", "v", "weight", "capacity"], ["a", "b", 9, 2], {"weight": "capacity"}),
        (None, [9, 2, "b", "a"], {"source": 3, "target": 2, "weight": 1}),
        (None, [2, "a", "b"], {"source": 1, "target": 2}),
    ],
)
def test_columns_are_found(names, row, options):
    assert Graph.from_pandas(pd.DataFrame([row], columns=names), **options).edges() == [
        ("a", "b", 2)
    ]


def test_weights_can_be_ignored():
    table = frame(weight=[None, -1], capacity=[2, 3])
    assert Graph.from_pandas(table, weighted=False).weights.tolist() == [1, 1]


def test_an_unused_numeric_column_is_mentioned():
    with pytest.warns(InputWarning, match="weight='km' uses that column"):
        assert Graph.from_pandas(frame(km=[2, 3])).weights.tolist() == [1, 1]
    assert Graph.from_pandas(frame(note=["x", "y"], Id=[0, 1])).weights.tolist() == [1, 1]


@pytest.mark.parametrize(
    "dtype",
    ["i1", "u8", "f4", "Int64", "UInt8", "Float64", "category", "Sparse[int]", "int32[pyarrow]"],
)
def test_numeric_columns_of_any_storage(dtype, monkeypatch):
    table = frame(source=column([5, 3], dtype), weight=column([7, 2], dtype))
    monkeypatch.delattr("ghcore._input.edges._from_rows")  # the path with a loop per edge
    monkeypatch.delattr("ghcore._input.weights._checked_array")
    number = float if dtype in ("f4", "Float64") else int
    assert repr(Graph.from_pandas(table).edges()) == repr([(3, 4, number(2)), (3, 5, number(7))])


@pytest.mark.parametrize("dtype", [object, "string", "category", "string[pyarrow]"])
def test_text_columns_of_any_storage(dtype):
    table = frame(source=column(["z", "b"], dtype), target=column(["b", "a"], dtype))
    assert Graph.from_pandas(table).edges() == [("z", "b", 1), ("b", "a", 1)]


@pytest.mark.parametrize(("big", "dtype"), [(2**62, "i8"), (2**62, "Int64"), (2**63, "u8")])
def test_big_ids_beside_floats_stay_exact(big, dtype):
    table = frame(source=column([big + 1, big + 2], dtype), target=[1.0, 1.0], weight=[0.5, 2])
    assert Graph.from_pandas(table).edges() == [(1, big + 1, 0.5), (1, big + 2, 2.0)]


def test_other_objects():
    days = pd.to_datetime(["2020-01-01", "2020-01-02"]).as_unit("ns")
    table = frame(source=days, target=[(0, 1), (0, 1)], weight=[Decimal("0.5"), Decimal(2)])
    assert Graph.from_pandas(table).edges() == [(days[0], (0, 1), 0.5), ((0, 1), days[1], 2.0)]


def test_only_ordered_categories_add_nodes():
    for ordered, nodes in (False, (3, 4, 5)), (True, (9, 5, 4, 3)):
        table = frame().astype(pd.CategoricalDtype([9, 5, 4, 3], ordered))
        assert Graph.from_pandas(table).nodes == nodes
        assert Graph.from_pandas(table, nodes=6).nodes == tuple(range(6))


def test_repeats():
    table = frame(target=[3, 5], weight=[2, 2])
    assert Graph.from_pandas(table).edges() == [(3, 5, 4)]
    assert Graph.from_pandas(table, repeats="max").edges() == [(3, 5, 2)]


def test_no_rows():
    assert Graph.from_pandas(pd.DataFrame(columns=["source", "target", "weight"])).nodes == ()


def test_one_id_as_number_and_text_is_mentioned():
    with pytest.warns(InputWarning, match="the number 3 and the text '3'"):
        assert Graph.from_pandas(frame(target=["3", "x"])).num_nodes == 4


@pytest.mark.parametrize(
    ("table", "options", "error", "message"),
    [
        (frame(weight=1, capacity=1), {}, ValueError, "both 'weight' and 'capacity'; which"),
        (frame(), {"weight": "km"}, ValueError, r"no column named 'km'.*\['source', 'target'\]"),
        (frame(), {"source": "source"}, ValueError, "both source= and target="),
        (frame(), {"source": "source", "target": "source"}, ValueError, "different columns"),
        (frame(), {"weight": frame().source}, TypeError, "takes a name, not a Series"),
        (frame()[["source"]], {}, ValueError, "which two of the columns"),
        (frame()[["source", "source", "target"]], {}, ValueError, "which two of the columns"),
        (frame(source=[1, np.nan]), {}, ValueError, "'source' has no value in row 'q'"),
        (frame(target=["a", None]), {}, ValueError, "'target' has no value in row 'q'"),
        (frame(weight=column([None, 1], "Int64")), {}, ValueError, "no value in row 'p'"),
        (frame(source=column([None, 1], "category")), {}, ValueError, "no value in row 'p'"),
        (frame(source=[1, 2.0**53]), {}, ValueError, r"row 'q', but a float id .* 2\^53"),
        (frame(weight=[1, -1]), {}, ValueError, "weight of row 'q' is negative"),
        (frame(weight=["1", "2"]), {}, TypeError, "weight of row 'p' is not a real number"),
        (frame(source=[[1], [2]]), {}, TypeError, "not hashable"),
    ],
)
def test_refusals(table, options, error, message):
    with pytest.raises(error, match=message):
        Graph.from_pandas(table, **options)


def test_a_node_that_pandas_would_lose_is_refused():
    with pytest.raises(ValueError, match="the node None"):
        Graph([(None, "a")]).to_pandas()


def test_the_constructor_points_here():
    with pytest.raises(ValueError, match=r"use Graph\.from_pandas"):
        Graph(frame(weight=1, year=2020))
