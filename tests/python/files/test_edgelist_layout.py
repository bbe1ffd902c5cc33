"""Delimiters, titles, headers and the choice of columns."""

import pytest

from ghcore import FormatError, InputWarning


@pytest.mark.parametrize("ids", [("a", "b", "c"), (1, 2, 3)])
@pytest.mark.parametrize(
    "layout",
    [
        "A B 5\nB C 7",
        "  A \t B   5 \n\n B\tC\t7\n",
        "A\tB\t5\nB\tC\t7\n",
        "A;B;5\nB;C;7\n",
        "A|B|5\nB|C|7\n",
        "A , B , 5\nB,\tC,\t7\n",
        "A,B,5,\nB,C,7,\n,,,\n",
        '"A","B","5"\n"B","C","7"\n',
        '"A" "B" 5\n"B" "C" 7 # note\n',
        "A B 5 # note\nB C 7\n",
        "# one\n% two, with commas\nA B 5\n# three\nB C 7\n",
        "A B 5 1700000001\nB C 7 1700000002\n",
        "A,B,5,x;y\nB,C,7,\n",
        "SOURCE,Target, weight \nA,B,5\nB,C,7\n",
        "u v capacity\nA B 5\nB C 7\n",
        "Weight,To,note,From\n5,B,x,A\n7,C,,B\n",
        "count,one,other\n5,A,B\n7,B,C\n",
        "id,from_city,to_city,Capacity (Gb/s)\n0,A,B,5\n1,B,C,7\n",
        "source,target,value,note\nA,B,5\nB,C,7,x\n",
        ",u,v,weight\n0,A,B,5\n1,B,C,7\n",
        ",,\n,from,to,weight\n,A,B,5\n,B,C,7\n",
        "Links, as of 2024\n\nsource;target;weight\nA;B;5\nB;C;7\n",
        "Our links,,\nsource,target,weight\nA,B,5\nB,C,7\n",
        "Links of our network\nu,v,weight\nA,B,5\nB,C,7\n",
        "sep=;\nu;v;weight\nA;B;5\nB;C;7\n",
        "# weight source target\n5 A B\n7 B C\n",
    ],
)
def test_layouts_read_alike(edges, layout, ids):
    a, b, c = ids
    text = layout
    for mark in '\n\t ,;|"':
        for letter, label in zip("ABC", ids, strict=True):
            text = text.replace(letter + mark, f"{label}{mark}")
    assert edges(text) == [(a, b, 5), (b, c, 7)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id_1,id_2\n1,2\n", [(1, 2, 1)]),
        ("From,To\na,b\n", [("a", "b", 1)]),
        ("a b\nb c\n", [("a", "b", 1), ("b", "c", 1)]),
        ("s,t\ns,1\n1,2\n", [("1", "2", 1), ("1", "s", 1), ("s", "t", 1)]),
        ("source target 2\nsource a 3\n", [("a", "source", 3), ("source", "target", 2)]),
        ("New York,San Jose,2\n", [("New York", "San Jose", 2)]),
        ("New York\tSan Jose\t2\n", [("New York", "San Jose", 2)]),
        ("Doe, J;Roe, R;2\n", [("Doe, J", "Roe, R", 2)]),
        ('"Doe, J","say ""x""\ny",2\n', [("Doe, J", 'say "x"\ny', 2)]),
        ('5" disk,"Big" Jim,2\n', [('"Big" Jim', '5" disk', 2)]),
        ("from,to\n#a,#b\n# note\n", [("#a", "#b", 1)]),
        ("1 2\n#2 3\n", [(1, 2, 1)]),
    ],
)
def test_clear_cases_give_no_warning(edges, text, expected):
    assert edges(text) == expected


@pytest.mark.parametrize(
    ("text", "message", "expected"),
    [
        ("x,y\na,b\n", "line 1: 'x,y' was taken for an edge", [("a", "b", 1), ("x", "y", 1)]),
        ("a b 7\n1 2 3\n", "line 1: .*taken for an edge", [("1", "2", 3), ("a", "b", 7)]),
        ("x,y\nu,v\n1,2\n2,3\n", "line 1: .*taken for a title", [(1, 2, 1), (2, 3, 1)]),
        ("0 1 2\n4 0 3\n2 3 0\n", "adjacency matrix", [(0, 1, 2), (0, 4, 3), (2, 3, 0)]),
        ("node1,node2\na,b\n", "taken for a header", [("a", "b", 1)]),
        ("source,target\nsource,a\n", "taken for a header", [("a", "source", 1)]),
        ("My own links\n1 2\n", "line 1: .*taken for a title", [(1, 2, 1)]),
        ("By,me\nfrom,to\na,b\n", "line 1: .*taken for a title", [("a", "b", 1)]),
        ("from,to,km\na,b,5\n", "column 2 .'km'. holds numbers; weight=2", [("a", "b", 1)]),
        ("from,to,count,weight\na,b,5,7\n", "weight was taken from column 3", [("a", "b", 7)]),
        ("1 2 1700000001\n", "looks like a timestamp", [(1, 2, 1700000001)]),
        ("1,2,2024-05-01\n", "holds timestamps", [(1, 2, 1)]),
        ("from,to\n1,2\nfrom,to\n2,3\n", "line 3: .*repeats the header", [(1, 2, 1), (2, 3, 1)]),
        ("a,b,1\n#c,a,2\n", "line 2: .*skipped as comments", [("a", "b", 1)]),
        ("source,target,weight\n", "no edges", []),
        ("4 3\n1 2\n2 3\n1 3\n", "counts the nodes", [(1, 2, 1), (1, 3, 1), (2, 3, 1), (3, 4, 1)]),
    ],
)
def test_doubts_are_reported(edges, text, message, expected):
    with pytest.warns(InputWarning, match=message):
        assert edges(text) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("x,y\na,b\n", {"header": True}, [("a", "b", 1)]),
        ("0,1\n5,6\n", {"header": True}, [(5, 6, 1)]),
        ("from,to\n", {"header": False}, [("from", "to", 1)]),
        ("from,to,km\na,b,5\n", {"weight": "KM"}, [("a", "b", 5)]),
        ("from,to,km\na,b,5\n", {"weighted": False}, [("a", "b", 1)]),
        ("a,b,friend\n", {"weighted": False, "header": False}, [("a", "b", 1)]),
        ("k,p,q\nx,a,b\n", {"source": "p", "target": "q"}, [("a", "b", 1)]),
        ("9 1 2\n", {"source": 1, "target": 2, "weight": 0}, [(1, 2, 9)]),
        ("1 2 1700000001\n", {"weight": 2}, [(1, 2, 1700000001)]),
        ("a,b:c:2\n", {"delimiter": ":"}, [("a,b", "c", 2)]),
        ("a,b  c 2\n", {"delimiter": " "}, [("a,b", "c", 2)]),
    ],
)
def test_options_settle_doubts(edges, text, options, expected):
    assert edges(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("# nothing\n", {}, "no edges"),
        ("a\nb\n", {}, "line 1: .*delimiter="),
        ("1 2\n3\n", {}, "line 2: the row has 1 cell, but line 1 has 2"),
        ("1\n2 3\n3 4\n", {}, "line 1"),
        ("1 2\n2 3 4\n", {}, "line 2: the row has 3 cells"),
        ("a b\nb c 4\nc d 5\n", {}, "line 2: the row has 3 cells"),
        ("a,b,\nc,d,4\nd,e,5\n", {}, "line 1: the weight is missing"),
        ("a,b,x\nb,c,4\nc,d,5\n", {}, "line 1: the weight 'x'"),
        ("from,to,weight\na,b,1,5\n", {}, "line 2: .*needs quotes"),
        ("a,b,nan\nc,d,1\n", {}, "line 1: the weight 'nan'"),
        ("a,b,1,5\nb,c,7\n", {}, "line 2: the row has 3 cells"),
        ("from,to,weight\na,b\n", {}, "line 2: the row has 2 cells"),
        ("from,to\n1,2\n,3\n", {}, "line 3: the edge has no source"),
        ('from,to\n"a,b\nc,d\n', {}, "line 2: .*quote"),
        ('from,to\n"a\nb",c\nd\n', {}, "line 4"),
        ("from,to\na,b\n", {"weight": "km"}, "no column is named 'km'; the header has 'from'"),
        ("1 2\n", {"weight": 2}, "no column 2"),
        ("1 2\n", {"source": 0, "target": 0}, "different columns"),
        ("1 2\n", {"source": "u", "header": False}, "must be a number"),
    ],
)
def test_faults_are_named(read, text, options, message):
    with pytest.raises(FormatError, match=message):
        read(text, **options)
