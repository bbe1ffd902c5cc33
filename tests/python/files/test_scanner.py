"""The bulk path, against Python's own reading of CSV and of numbers."""

import csv
import io
import random
import struct

import pytest

from ghcore import FormatError, Graph, InputWarning

LETTERS = ["ab1", 'ab ,;"\n#|', "aé\u00a0x", "a名\u3000x", 'a😀"x']


@pytest.mark.filterwarnings("ignore:.*look alike")
@pytest.mark.parametrize("letters", LETTERS)
@pytest.mark.parametrize("delimiter", ",;\t §")
@pytest.mark.parametrize("quoting", [csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
def test_what_the_csv_module_writes_is_accepted(read, letters, delimiter, quoting):
    rng = random.Random(0)
    names = ["n" + "".join(rng.choices(letters, k=rng.randrange(6))) + "z" for _ in range(150)]
    rows = [(*rng.sample(names, 2), rng.random()) for _ in range(400)]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting)
    writer.writerows([("from", "to", "weight"), *rows])
    options = {"delimiter": delimiter} if delimiter == "§" else {}
    graph, expected = read(text.getvalue(), repeats="max", **options), Graph(rows, repeats="max")
    assert (graph.nodes, graph.edges()) == (expected.nodes, expected.edges())


def test_floats_are_rounded_as_python_rounds_them(read):
    rng = random.Random(1)
    bits = (
        struct.pack("q", rng.getrandbits(52) | rng.randrange(990, 1040) << 52) for _ in range(500)
    )
    floats = [struct.unpack("d", word)[0] for word in bits]
    texts = [form % value for value in floats for form in ("%r", "%.6g", "%.20e", "%.15f", "%E")]
    rows = "".join(f"0 {node} {text}\n" for node, text in enumerate(texts, 1))
    assert read(rows).weights.tolist() == list(map(float, texts))
    assert read(rows.replace(".", ",")).weights.tolist() == list(map(float, texts))


@pytest.mark.parametrize("ids", ["{} {}", "n{} n{}", '"é {}" "{}\nx"'])
@pytest.mark.parametrize(
    ("fault", "message"),
    [("{} -2", "is negative"), ("{}", "the row has 2 cells"), ('{} "5', "opens with a quote")],
)
def test_a_fault_far_down_has_its_line(read, ids, fault, message):
    head = "".join(f"{ids.format(node, node + 1)} 0.5\n# note\n" for node in range(500))
    with pytest.raises(FormatError, match=f"line {head.count(chr(10)) + 1}: .*{message}"):
        read(head + fault.format(ids.format(1, 9)) + "\n")


@pytest.mark.parametrize("last", [2**31, 2**63, "x"])
def test_one_late_id_decides_the_type_of_all(read, last):
    nodes = read("".join(f"{node} {node + 1}\n" for node in range(300)) + f"0 {last}\n").nodes
    assert nodes == (*map(type(last), range(301)), last)


@pytest.mark.parametrize("weights", [("1.500", "750"), ("1.234", "750"), ("12.000", "5")])
def test_points_that_may_group_thousands(edges, weights):
    with pytest.warns(InputWarning, match="group thousands"):
        assert edges("a\tb\t{}\nb\tc\t{}\n".format(*weights))[0][2] == float(weights[0])
    assert edges("a\tb\t1.125\nb\tc\t2\n")[0][2] == 1.125


def test_an_integer_that_floats_round_is_reported(edges):
    with pytest.warns(InputWarning, match="line 1: the weight was rounded"):
        edges(f"a b {2**53 + 1}\nb c 0.5\n")
    with pytest.warns(InputWarning, match="line 1: the weight was rounded"):
        edges(f"a b {2**53 + 1}\nb c\n", default_weight=float("inf"))
    assert edges(f"a b {2**60}\nb c 0.5\n")[0][2] == 2**60


def test_a_name_may_end_with_another_delimiter(edges):
    assert edges("A &amp;\tB c\t5\nB c\tD e\t7\n") == [("A &amp;", "B c", 5), ("B c", "D e", 7)]
