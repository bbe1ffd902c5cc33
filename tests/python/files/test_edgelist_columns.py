"""The columns of the ends, which files and frames choose alike."""

import io

import pandas as pd
import pytest

from ghcore import Graph, InputWarning

EDGES = [(10, 20, 5), (20, 30, 7), (30, 10, 2), (30, 40, 1)]
WEIGHTED = sorted((*sorted((u, v)), weight) for u, v, weight in EDGES)
PLAIN = [(u, v, 1) for u, v, _ in WEIGHTED]


def table(header, row):
    rows = (row.format(n=n, u=u, v=v, w=w) for n, (u, v, w) in enumerate(EDGES, 1))
    return "\n".join([header, *rows, ""]).lstrip()


@pytest.fixture(params=["file", "frame"])
def either(request, edges):
    def from_frame(text, **options):
        header = None if text[0].isdecimal() else 0
        frame = pd.read_csv(io.StringIO(text), header=header)
        return Graph.from_pandas(frame, **options).edges()

    return edges if request.param == "file" else from_frame


@pytest.mark.parametrize(
    "ends",
    [
        *("u,v", "U,V", "i,j", "tail,head", "head,tail", "start,end", "origin,dest", "src,tgt"),
        *("bus0,bus1", "Node A,Node B", "node1,node2", "GeneA,GeneB", "genea,geneb", "fbus,tbus"),
        *("start_node,end_node", "StartNodeID,EndNodeID", "bus_from,bus_to", "id_1,id_2"),
        *("protein1_id,protein2_id", "init_node,term_node", "sender,recipient"),
    ],
)
@pytest.mark.parametrize(("before", "cells"), [("id,", "{n},"), ("name,year,", "L{n},2020,")])
def test_pairs_are_known_wherever_they_stand(either, ends, before, cells):
    assert either(table(f"{before}{ends},weight", cells + "{u},{v},{w}")) == WEIGHTED


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("source_id,target_id,weight,source", "{u},{v},{w},survey"),
        ("source,from,to,weight", "map,{u},{v},{w}"),
        ("from_date,to_date,id1,id2,weight", "2020-01-0{n},2021-01-0{n},{u},{v},{w}"),
        ("start_time,end_time,u,v,weight", "{n},9{n},{u},{v},{w}"),
        ("from,to,p1,p2,weight", "2020-01-0{n},2021-01-0{n},{u},{v},{w}"),
        ("start_lat,end_lat,start_id,end_id,weight", "1.{n},2.{n},{u},{v},{w}"),
        ("from_lat,from_id,to_lat,to_id,weight", "1.{n},{u},2.{n},{v},{w}"),
        ("p1,p2,start,end,weight", "{u},{v},199{n},200{n},{w}"),
        ("id,x,y,weight", "{n},{u},{v},{w}"),
        ("x,y,weight", "{u},{v},{w}"),
    ],
)
def test_lookalikes_of_ends_are_passed_over(either, header, row):
    assert either(table(header, row)) == WEIGHTED


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        ("x,y,note,weight", "{u},{v},a,{w}", "'x'.* and .*'y'.*by position, and not from .*'note'"),
        ("date,x,y,weight", "2020-01-0{n},{u},{v},{w}", "by position, and not from .*'date'"),
        ("V1,V2,V3,weight", "{u},{v},a,{w}", "by position"),
        ("who,whom,start,end,weight", "{u},{v},199{n},200{n},{w}", "not from .*'start'"),
        ("who,whom,port1,port2,weight", "{u},{v},8{n},9{n},{w}", "not from .*'port1'"),
        ("from_id,from_city,to_id,to_city,weight", "{u},a,{v},b,{w}", "not from .*'from_city'"),
    ],
)
def test_ends_that_could_be_wrong_are_named(either, header, row, message):
    with pytest.warns(InputWarning, match=message):
        assert either(table(header, row)) == WEIGHTED


def test_row_numbers_beside_one_end_are_mentioned(either):
    with pytest.warns(InputWarning, match="'id'.* numbers the rows"):
        assert either(table("id,u,weight", "{n},{u},{w}"))[0] == (1, 10, 5)


def test_ids_that_are_nodes_stay_ends(either):
    with pytest.warns(InputWarning, match="by position"):
        found = either("id,parent,note\n2,1,x\n3,2,y\n", weighted=False)
    assert found == [(1, 2, 1), (2, 3, 1)]


@pytest.mark.parametrize("time", ["160000002{n}", "2020-01-0{n}", "160000002{n}000"])
def test_a_first_column_of_times_is_skipped(either, time):
    with pytest.warns(InputWarning, match="holds times"):
        assert either(table("", time + ",{u},{v}")) == PLAIN


def test_a_first_column_that_numbers_the_rows_is_mentioned(either):
    text = table("", "{n},{u},{v}")
    with pytest.warns(InputWarning, match="numbers the rows"):
        assert either(text)[0] == (1, 10, 20)
    assert either(text, source=1, target=2, weighted=False) == PLAIN
    assert either("1,2,5\n2,3,7\n3,4,1\n") == [(1, 2, 5), (2, 3, 7), (3, 4, 1)]


def test_every_numeric_column_is_offered_as_the_weight(either):
    with pytest.warns(InputWarning, match="'km'.*'lanes'") as caught:
        assert either(table("id,u,v,km,kind,lanes", "{n},{u},{v},{w},a,2")) == PLAIN
    assert "'id'" not in str(caught[0].message)


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("#Link ID\tNode A\tNode B\tKind", "90{n}\t{u}\t{v}\tx", PLAIN),
        ("% id u v weight", "{n} {u} {v} {w}", WEIGHTED),
        ("# u v w", "{u} {v} {w}", WEIGHTED),
        ("# node1 node2 distance", "{u} {v} {w}", WEIGHTED),
        (",0,1,2", "{n},{u},{v},{w}", WEIGHTED),
        ("", "{u}\t{v}\t{w} 000", [(u, v, 1000 * weight) for u, v, weight in WEIGHTED]),
    ],
)
def test_headers_in_comments_and_of_numbers(edges, header, row, expected):
    assert edges(table(header, row)) == expected


@pytest.mark.parametrize(
    ("header", "row"), [("# u v time", "{u} {v} {w}"), ("# t i j", "{w} {u} {v}")]
)
def test_a_time_in_a_comment_is_no_weight(edges, header, row):
    with pytest.warns(InputWarning, match="every edge weighs 1"):
        assert edges(table(header, row)) == PLAIN


def test_the_header_that_pandas_gives_unnamed_columns(edges):
    assert edges("0,1,2\na,b,1\nb,c,0\n") == [("a", "b", 1), ("b", "c", 0)]
    assert edges("0,1,2\n1,5,3\n") == [(0, 1, 2), (1, 5, 3)]
    with pytest.warns(InputWarning, match="taken for a header"):
        assert edges(table("0,1,2", "{u},{v},{w}")) == WEIGHTED


def test_a_header_above_words_alone(edges):
    assert edges("name,tail,head\nx,a,b\ny,b,c\n") == [("a", "b", 1), ("b", "c", 1)]
    assert edges("u v\nv w\n") == [("u", "v", 1), ("v", "w", 1)]
