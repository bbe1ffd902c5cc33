"""Parquet, Feather, workbooks and NumPy's files."""

import datetime
import gzip
import io
import random
import subprocess
import sys
import warnings
import zipfile
from contextlib import suppress

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.feather
import pyarrow.parquet
import pytest
import scipy.sparse

from ghcore import CutTree, FormatError, Graph, InputWarning

EDGES = [("a", "b", 3), ("b", "c", 2)]
COLUMNS = {"id": [0, 1], "u": ["a", "b"], "v": ["b", "c"], "weight": [3, 2]}
MATRIX = np.array([[9, 3, 0, 0], [3, -1, 2, 0], [0, 2, 0, 0], [0, 0, 0, 0]])


def saved(write, *args, **options):
    stream = io.BytesIO()
    write(stream, *args, **options)
    return stream.getvalue()


def parquet(stream, table):
    pyarrow.parquet.write_table(table, stream, row_group_size=1)


def feather(stream, table):
    with pa.ipc.new_file(stream, table.schema) as writer:
        writer.write_table(table, max_chunksize=1)


def arrow_stream(stream, table):
    with pa.ipc.new_stream(stream, table.schema) as writer:
        writer.write_table(table)


@pytest.fixture(params=[parquet, feather, arrow_stream])
def table(request):
    return lambda columns: saved(request.param, pa.table(columns))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def test_tables_follow_the_rules_of_files(edges, table):
    assert edges(table(COLUMNS)) == edges(gzip.compress(table(COLUMNS))) == EDGES
    columns = {"Count": [3, 2], "tags": [[1], []], "From": ["a", "b"], "To": ["b", "c"]}
    assert edges(table(columns)) == EDGES
    assert edges(table(COLUMNS), source=2, target="U", weight="id") == [
        ("a", "b", 0),
        ("b", "c", 1),
    ]
    with pytest.warns(InputWarning, match="'km'.*holds numbers"):
        assert edges(table({"from": [1], "to": [2], "km": [0.5]})) == [(1, 2, 1)]


def test_what_pandas_saves(edges, read, table):
    assert edges(table(pd.DataFrame(EDGES, index=[7, 3]).rename(columns=str))) == EDGES
    graph = Graph(EDGES, nodes=["z", "c", "b", "a"])
    assert read(table(graph.to_pandas())).nodes == graph.nodes


def test_ids_keep_their_types_unless_the_columns_differ(read, table):
    assert read(table({"u": [2**60 + 1], "v": [-1.0]})).nodes == (-1, 2**60 + 1)
    assert read(table({"u": [7, 8], "v": ["x", "7"]})).nodes == ("7", "x", "8")


def test_weights_in_tables(edges, table):
    ends = {"u": ["a", "b", "c"], "v": ["b", "c", "c"]}
    assert edges(table(ends | {"weight": [3, 2, -1]})) == EDGES
    assert edges(table(ends | {"weight": [3, 2, None]})) == EDGES
    assert edges(table(ends | {"weight": ["3", None, "x"]}), default_weight=2) == EDGES
    assert edges(table(ends | {"weight": [3, None, 1]}), default_weight=2) == EDGES


@pytest.mark.parametrize(
    ("columns", "options", "message"),
    [
        ({"u": [1, None], "v": [2, 3]}, {}, "'u' has no value in row 2"),
        (COLUMNS | {"weight": [1, None]}, {}, "no value in row 2; default_weight="),
        (COLUMNS | {"weight": [1, -2]}, {}, "row 2 is negative"),
        ({"u": [1.5], "v": [2.0]}, {}, "1.5 in row 1"),
        ({"u": [[1]], "v": [[2]]}, {}, "can't name a node"),
        ({"u": [1]}, {}, "two ends"),
        (COLUMNS, {"weight": "km"}, "no column is named 'km'"),
        (COLUMNS, {"header": True}, "header= is for edge lists"),
        (COLUMNS, {"encoding": "utf-8"}, "encoding= is for text"),
        (COLUMNS, {"format": "metis"}, "not METIS"),
    ],
)
def test_bad_tables(read, table, columns, options, message):
    with pytest.raises(FormatError, match=message):
        read(table(columns), **options)


def test_a_table_without_rows(read, table):
    with pytest.warns(InputWarning, match="no edges"):
        assert read(table(pa.table(COLUMNS).schema.empty_table())).num_nodes == 0


def test_rows_that_memory_cannot_hold(read, small_memory):
    zeros = np.zeros(10**6, np.int8)
    big = pa.table({"u": zeros, "v": zeros})
    for write in (pyarrow.parquet.write_table, pyarrow.feather.write_feather):
        with pytest.raises(FormatError, match="rows needs at least"):
            read(saved(lambda stream, write=write: write(big, stream)))


def test_a_sheet_is_read_like_csv(edges):
    rows = [[], [None, "Roads"], [], [None, "From", "To", "Weight\n(t)"], [None, 1, 2.0, 2.5]]
    assert edges(workbook(Notes=[], Roads=rows)) == [(1, 2, 2.5)]
    day = datetime.date(2020, 1, 2)
    rows = [["from", "to", "built"], ['a, "b"', "007", day]]
    assert edges(workbook(Roads=rows)) == [("007", 'a, "b"', 1)]


def test_a_matrix_in_a_sheet(edges):
    rows = [[None, *"abc"], ["a", None, 3, 0], ["b", 3, None, 2], ["c", 0, 2, None]]
    assert edges(workbook(Matrix=rows)) == edges(workbook(Matrix=rows), format="matrix") == EDGES
    assert edges(workbook(Matrix=[[], *([None, *row] for row in rows)])) == EDGES


def test_errors_give_the_row_of_the_sheet(read):
    with pytest.raises(FormatError, match="line 5: the weight '-1'"):
        read(workbook(Roads=[[], [], ["u", "v", "weight"], ["a\nb", "c", 1], ["c", "d", -1]]))


def test_choosing_a_sheet(read, edges):
    book = workbook(Nodes=[["a"], ["b"]], Edges=EDGES, Blank=[])
    assert edges(book, sheet="edges") == edges(book, sheet=1) == EDGES
    for sheet, message in [
        (None, "several sheets hold data: 'Nodes', 'Edges'; sheet="),
        ("Roads", "no sheet 'Roads'"),
        (3, "no sheet 3"),
        (-1, "no sheet -1"),
        ("Blank", "is empty"),
    ]:
        with pytest.raises(FormatError, match=message):
            read(book, sheet=sheet)


def test_an_open_document_sheet(edges):
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'
    row = f"<table:table-row>{''.join(map(cell.format, (1, 2, 2.5)))}</table:table-row>"
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="A">{row}</table:table>')
    assert edges(stream.getvalue()) == [(1, 2, 2.5)]


def test_a_sheet_that_memory_cannot_hold(read, small_memory):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["ZZ9999"] = 1
    with pytest.raises(FormatError, match="reaches to the cell ZZ9999 needs"):
        read(saved(book.save))


@pytest.mark.parametrize("form", ["dense", "fortran", "savez", "csr", "csc", "coo", "bsr", "dia"])
def test_matrices(read, form):
    if form in ("dense", "fortran", "savez"):
        array = np.asfortranarray(MATRIX, ">i2") if form == "fortran" else MATRIX
        data = saved(np.savez if form == "savez" else np.save, array)
    else:
        data = saved(scipy.sparse.save_npz, scipy.sparse.coo_array(MATRIX).asformat(form))
    graph = read(data, format="matrix")
    assert (graph.nodes, graph.edges()) == ((0, 1, 2, 3), [(0, 1, 3), (1, 2, 2)])
    assert read(data, weighted=False).edges() == [(0, 1, 1), (1, 2, 1)]


def test_a_triangle_and_a_zero_stored_on_one_side(edges):
    assert edges(saved(np.save, np.triu(MATRIX))) == [(0, 1, 3), (1, 2, 2)]
    matrix = scipy.sparse.coo_array(([3, 3, 0], ([0, 1, 2], [1, 0, 0])), shape=(3, 3))
    assert edges(saved(scipy.sparse.save_npz, matrix)) == [(0, 1, 3), (0, 2, 0)]


def test_arrays_of_edges(edges):
    assert edges(saved(np.save, [[1, 2, 0.5], [2, 5, 4]])) == [(1, 2, 0.5), (2, 5, 4)]
    assert edges(saved(np.save, np.array(EDGES))) == EDGES
    fields = [("weight", "i4"), ("from", "U1"), ("to", "U1")]
    assert edges(saved(np.save, np.array([(3, "a", "b"), (2, "b", "c")], fields))) == EDGES
    square = saved(np.save, [[1, 2], [2, 7]] * np.array([1, 2]))
    assert edges(square, format="edgelist") == [(1, 4, 1), (2, 14, 1)]
    with pytest.warns(InputWarning, match='format="edgelist"'):
        edges(square, repeats="max")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (saved(np.save, np.array([{}, {}])), "pickled objects"),
        (saved(np.save, np.zeros((2, 5))), r"not \(2, 5\); if its columns are edges"),
        (saved(np.save, np.zeros(4)), r"not \(4,\)"),
        (saved(np.save, MATRIX * 1j), "real numbers"),
        (saved(np.save, -MATRIX), r"entry \[0, 1\] is negative.*weighted=False"),
        (saved(np.save, MATRIX).replace(b"(4, 4), }      ", b"(99999, 99999)}"), "truncated"),
        (saved(np.savez, u=[1], v=[2]), "several arrays: 'u', 'v'"),
        (saved(np.savez, format="csr", shape=[2, 2], data=[{}]), "pickled objects"),
        (
            saved(np.savez, format="csr", shape=[2, 2], data=[1], indices=[9], indptr=[0, 1, 1]),
            "no valid sparse matrix",
        ),
        (saved(scipy.sparse.save_npz, scipy.sparse.coo_array((2**40, 2**40))), "limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arrays(read, data, message):
    with pytest.raises(FormatError, match=message):
        read(data)


def test_saved_trees(tmp_path):
    tree = Graph(EDGES).gomory_hu()
    tree.save(tmp_path / "tree.npz")
    with pytest.raises(FormatError, match=r"saved tree.*CutTree\.load"):
        Graph.read(tmp_path / "tree.npz")
    tree.to_pandas().to_parquet(tmp_path / "tree.parquet")
    assert CutTree.load(tmp_path / "tree.parquet").min_cut_value("a", "c") == 2


@pytest.mark.parametrize("kind", ["parquet", "feather", "workbook", "npy", "npz"])
def test_damage_gives_a_format_error(read, kind):
    data = {
        "parquet": lambda: saved(parquet, pa.table(COLUMNS)),
        "feather": lambda: saved(feather, pa.table(COLUMNS)),
        "workbook": lambda: workbook(Roads=EDGES),
        "npy": lambda: saved(np.save, MATRIX),
        "npz": lambda: saved(scipy.sparse.save_npz, scipy.sparse.csr_array(MATRIX)),
    }[kind]()
    with pytest.raises(FormatError, match="truncated"):
        read(data[:-9])
    rng = random.Random(1)
    for _ in range(40):
        damaged = bytearray(data)
        damaged[rng.randrange(len(data))] ^= 1 << rng.randrange(8)
        with suppress(FormatError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            assert read(damaged).num_nodes <= 4


@pytest.mark.parametrize(
    ("module", "extra", "data"),
    [
        ("pyarrow", "arrow", saved(parquet, pa.table(COLUMNS))),
        ("python_calamine", "excel", workbook(Roads=EDGES)),
    ],
    ids=["arrow", "excel"],
)
def test_a_missing_library_names_its_extra(read, monkeypatch, module, extra, data):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ModuleNotFoundError, match=rf"extra \[{extra}\]"):
        read(data)


def test_text_needs_none_of_the_libraries():
    program = (
        "import sys, ghcore; ghcore.Graph.read('-'); "
        "print({'pyarrow', 'python_calamine', 'scipy', 'pandas'} & set(sys.modules))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", program], input=b"a,b,1\n").strip()
        == b"set()"
    )
