import gzip
import json
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import ghcore
from checks import all_cuts
from ghcore import Graph
from ghcore._cli import main
from ghcore.methods import _BY_NAME

BACKBONE = Path(__file__).parents[3] / "examples" / "backbone.csv"
COMMANDS = ["summary", "cut", "components", "tree", "verify"]
PROGRAM = [sys.executable, "-m", "ghcore"]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run the program in a folder that holds `net.csv`, and give its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run_main(*arguments, text="from,to,weight\na,b,3\nb,c,2\na,c,1\nc,d,5\n"):
        Path("net.csv").write_text(text, encoding="utf-8")
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run_main


@pytest.mark.parametrize("method", _BY_NAME)
def test_tree_prints_csv(run, method):
    command = ["tree", "net.csv", "--method", method, "--seed", 3]
    expected = ["3", "4", "5"]
    if _BY_NAME[method]._needs_simple_graph:
        status, out, err = run(*command)
        assert (status, out, "takes only simple graphs" in err) == (2, "", True)
        command, expected = [*command, "--unweighted"], ["1", "2", "2"]
    status, out, err = run(*command)
    header, *rows = out.splitlines()
    assert (status, header, err) == (0, "source,target,weight", "")
    assert sorted(row.split(",")[2] for row in rows) == expected


def test_the_file_is_what_would_be_printed_and_reads_back(run):
    text = 'from,to\n=SUM(A1),"Doe, J"\n"#tag",007\n007,-5\nKöln,-5\n'
    assert run("tree", "net.csv", "-o", "tree.csv", text=text) == (0, "", "")
    written = Path("tree.csv").read_text(encoding="utf-8")
    assert written == run("tree", "net.csv", text=text)[1]
    assert "'=SUM(A1)" in written
    assert set(Graph.read("tree.csv").nodes) == {"=SUM(A1)", "Doe, J", "#tag", "007", "-5", "Köln"}


def test_tree_as_json(run):
    result = json.loads(run("tree", "net.csv", "--json", text="1 2 inf\n2 3 0.5\n")[1])
    assert result["nodes"] == [1, 2, 3]
    assert {edge["weight"] for edge in result["edges"]} == {"inf", 0.5}


def test_cut(run):
    expected = "Minimum cut: 3\nEdges to remove: 2\nsource,target,weight\na,c,1\nb,c,2\n"
    assert run("cut", "net.csv", "a", "d") == (0, expected, "")


@pytest.mark.parametrize(
    "arguments",
    ["--json net.csv a d", "net.csv --json a d", "net.csv a --json d", "net.csv --json -- a d"],
)
def test_flags_may_stand_between_the_graph_and_the_nodes(run, arguments):
    status, out, _ = run("cut", *arguments.split())
    assert (status, out) == run("cut", "net.csv", "a", "d", "--json")[:2]
    assert list(json.loads(out)) == ["source", "target", "value", "edges", "side"]


def test_cut_between_sets(run):
    expected = "Minimum cut: 8\nEdges to remove: 3\nsource,target,weight\na,c,1\nb,c,2\nd,c,5\n"
    assert run("cut", "net.csv", "--from", "a", "--to", "c", "--from", "d") == (0, expected, "")
    assert run("cut", "net.csv", "--from", "a", "--to", "d") == run("cut", "net.csv", "a", "d")


@pytest.mark.parametrize("weights", [[0, 1, 2, 3], [0.0, 0.25, 1.5, 2.0, 2.0, np.inf]])
@pytest.mark.parametrize("seed", range(5))
def test_cuts_between_sets_match_brute_force(run, seed, weights):
    rng = np.random.default_rng(seed)
    pairs = [*nx.gnm_random_graph(7, 12, seed=seed).edges, (-1, -2)]
    edges = [(u, v, rng.choice(weights).item()) for u, v in pairs]
    nodes = sorted({node for pair in pairs for node in pair})
    a, b, c, d = rng.permutation(nodes)[:4].tolist()
    cuts = all_cuts(nodes, edges)
    parting = [side for side in cuts if {a, b} <= side and not {c, d} & side]
    best = min(parting, key=lambda side: (cuts[side], len(side)))
    text = "from,to,weight\n" + "".join(f"{u},{v},{weight}\n" for u, v, weight in edges)
    flags = f"--from {a} --from {b} --from {a} --to {c} --to {d} --json".split()
    status, out, err = run("cut", "net.csv", *flags, text=text)
    if cuts[best] == np.inf:
        assert (status, out, "inf" in err) == (2, "", True)
        return
    result = json.loads(out)
    assert sum(edge["weight"] for edge in result.pop("edges")) == cuts[best]
    assert result == {
        "sources": [a, b],
        "targets": [c, d],
        "value": cuts[best],
        "side": sorted(best),
    }


@pytest.mark.parametrize("file", ["tree.npz", "tree.csv", "tree.json", "tree.graphml"])
def test_a_saved_tree_serves_its_own_graph_alone(run, file):
    assert run("tree", "net.csv", "-o", file) == (0, "", "")
    assert run("cut", "net.csv", "a", "d", "--tree", file) == run("cut", "net.csv", "a", "d")
    assert run("verify", "net.csv", file, "--json") == (0, '{"valid": true}\n', "")
    status, out, err = run("cut", "net.csv", "a", "d", "--tree", file, "--unweighted")
    assert (status, out, file in err) == (2, "", True)


def test_cut_from_a_tree_on_terminals(run):
    Graph([(1, 2), (2, 3)]).gomory_hu(terminals=[1, 3]).save("tree.npz")
    status, _, err = run("cut", "net.csv", 1, 2, "--tree", "tree.npz", text="1 2\n2 3\n")
    assert (status, "the tree has no node 2; the nearest: 1, 3" in err) == (2, True)


def test_verify_goes_by_the_checker(run, monkeypatch):
    run("tree", "net.csv", "-o", "tree.npz")
    elsewhere = Graph([(0, 1)], nodes=4).gomory_hu().certificate()
    monkeypatch.setattr(ghcore.CutTree, "certificate", lambda tree: elsewhere)
    status, out, _ = run("verify", "net.csv", "tree.npz")
    assert (status, "the evidence only shows" in out) == (1, True)


def test_verify_names_a_lighter_cut(run):
    Path("star.txt").write_text("2 1 2\n3 1 1\n")
    status, out, _ = run("verify", "net.csv", "star.txt", text="1 2\n2 3\n")
    assert (status, out.endswith("a cut of 1 separates its ends\n")) == (1, True)


def test_a_wrong_tree_gets_status_1(run):
    k4 = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"
    Path("path.txt").write_text("1 2 3\n2 3 3\n3 4 3\n")
    status, out, err = run("verify", "net.csv", "path.txt", text=k4)
    assert (status, err) == (1, "")
    assert out == "Not a Gomory-Hu tree: the tree edge (3, 2, 3) is wrong: its cut weighs 4\n"
    status, out, _ = run("verify", "net.csv", "path.txt", "--json", text=k4)
    edge = {"source": 3, "target": 2, "weight": 3}
    assert (status, json.loads(out)) == (
        1,
        {"valid": False, "edge": edge, "reason": "its cut weighs 4"},
    )


def test_components(run):
    text = "from,to,weight\nc,=b,2.5\na,c,1\n"
    expected = "node,component,size\nc,1,2\n'=b,1,2\na,2,1\n"
    assert run("components", "net.csv", "-k", 2.5, text=text) == (0, expected, "")
    result = json.loads(run("components", "net.csv", "-k", 1, "--json", text=text)[1])
    assert result == {"k": 1, "components": [["c", "=b", "a"]]}


def test_induced_components_use_no_outside_edge(run):
    text = "from,to\n" + "".join(f"{end},{middle}\n" for end in ("=a", "b") for middle in "xyz")
    assert "'=a,1,2\nb,1,2\n" in run("components", "net.csv", "-k", 3, text=text)[1]
    _, *rows = run("components", "net.csv", "-k", 3, "--induced", text=text)[1].splitlines()
    assert sorted(row.split(",")[::2] for row in rows) == [[n, "1"] for n in ("'=a", *"bxyz")]


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_induced_components_match_networkx(run, k):
    peer = nx.random_partition_graph([6, 5, 5, 4, 3], 0.9, 0.08, seed=2)
    text = "from,to,weight\n" + "".join(f"{u},{v},0.25\n" for u, v in peer.edges)
    out = run("components", "net.csv", "-k", k / 4, "--induced", "--json", text=text)[1]
    result = json.loads(out)
    assert result["k"] == k / 4
    assert sorted(result["components"]) == sorted(map(sorted, nx.k_edge_subgraphs(peer, k)))
    assert result["components"] == sorted(result["components"], key=len, reverse=True)


@pytest.mark.parametrize(
    ("k", "groups"), [(0, [[1, 2, 3, 4, 5]]), ("inf", [[1, 2], [3], [4], [5]])]
)
def test_induced_components_at_the_ends_of_the_range(run, k, groups):
    text = "1 2 inf\n2 3 9\n4 5 0\n"
    out = run("components", "net.csv", "-k", k, "--induced", "--json", text=text)[1]
    assert json.loads(out)["components"] == groups


@pytest.mark.parametrize("command", ["tree", "summary"])
def test_plot(run, command):
    assert run(command, "net.csv", "--plot", "tree.png") == run(command, "net.csv")
    assert Path("tree.png").read_bytes().startswith(b"\x89PNG")


def test_a_missing_extra_gets_one_line(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = run("tree", "net.csv", "--plot", "tree.png")
    assert (status, err.count("\n"), "pip install matplotlib" in err) == (2, 1, True)


def test_cut_as_json_with_integer_nodes(run):
    assert json.loads(run("cut", "net.csv", -1, 3, "--json", text="-1 2 5\n2 3 4\n")[1]) == {
        "source": -1,
        "target": 3,
        "value": 4,
        "edges": [{"source": 2, "target": 3, "weight": 4}],
        "side": [-1, 2],
    }


@pytest.mark.parametrize(
    ("text", "flags", "value"),
    [
        ("km,p,q\n7,1,2\n", "--source p --target 2 --weight km", 7),
        ("1 2 7\n", "--unweighted", 1),
        ("1 2\n1 2\n", "--header", 1),
        ("x y\n1 2\n", "--no-header", 1),
        ("1\t2\t7\n", "--delimiter tab --encoding ascii", 7),
        ("1 2 3\n1 2 4\n", "--repeats max", 4),
        ("2 1 1\n2 6\n1 6\n", "--format metis", 6),
    ],
)
def test_reader_flags(run, text, flags, value):
    status, out, err = run("cut", "net.csv", 1, 2, "--json", *flags.split(), text=text)
    assert (status, json.loads(out)["value"], err) == (0, value, "")


def test_a_warning_is_one_line_and_names_flags(run):
    status, _, err = run("tree", "net.csv", text="from,to,km\n1,2,3\n")
    assert (status, err.count("\n")) == (0, 1)
    assert err.startswith("ghcore: warning: net.csv: ")
    assert "--weight 2 uses them, and --unweighted silences" in err


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ("", "", "required: COMMAND"),
        ("tree absent.csv", "", "absent.csv: No such file"),
        ("tree .", "", "Is a directory"),
        ("tree net.csv", "1 2 3\n2 3 x\n", "net.csv, line 2: the weight 'x'"),
        ("tree net.csv", f"1 2 {2**63 - 1}\n2 1 {2**63 - 1}\n1 3 -1\n", "is negative"),
        ("tree net.csv --repeats sum", f"1 2 {2**63 - 1}\n1 2 1\n", "inf"),
        ("tree net.csv --method fastest", "1 2\n", "invalid choice"),
        ("tree net.csv --seed -1", "1 2\n", "seed"),
        ("tree absent.csv -o tree.txt", "", "must end in one of .npz, .csv"),
        ("tree absent.csv --plot tree.txt", "", ".png"),
        ("summary absent.csv --plot tree.txt", "", ".png"),
        ("summary net.csv --plot nowhere/tree.png", "1 2\n", "folder does not exist"),
        ("summary net.csv --plot tree.png", "1 2 3\n2 3 x\n", "net.csv, line 2"),
        ("cut absent.csv", "", "required: S and T, or --from and --to"),
        ("cut absent.csv 1", "", "required: T"),
        ("cut absent.csv --from 1", "", "--from needs --to"),
        ("cut absent.csv --to 1", "", "--to needs --from"),
        ("cut absent.csv --from 1 2 --to 3", "", "'2' has no --from or --to before it"),
        ("cut absent.csv --from 1 --to 2 --tree tree.npz", "", "--tree can't go with --from"),
        ("cut net.csv --from 1 --to 2 --to 7", "1 2\n", "no node 7"),
        ("cut net.csv --from 1 --from 2 --to 2", "1 2\n", "2 is"),
        ("cut net.csv --from 1 --to 2", "1 2 inf\n", "inf"),
        ("components absent.csv -k -1", "", "k must be at least 0"),
        ("components net.csv -k few", "1 2\n", "invalid number value: 'few'"),
        ("components net.csv", "1 2\n", "required: -k"),
        ("verify net.csv absent.npz", "1 2\n", "absent.npz: No such file"),
        ("verify net.csv net.csv", "1 2\n2 3\n1 3\n", "3 edges can't be a tree"),
        ("tree absent.csv -o nowhere/tree.csv", "", "folder does not exist"),
        ("tree net.csv -o net.csv", "1 2\n", "overwrite its own graph"),
        ("cut net.csv lisbn Porto", "Lisbon Porto 1\n", "no node 'lisbn'; the nearest: 'Lisbon'"),
        ("cut net.csv 0 9", "9 1\n", "no node 0; the nearest: 1, 9"),
        ("cut net.csv x 9", "9 1\n", "no node 'x'; its nodes include 1, 9"),
        ("cut net.csv 1 1", "1 2\n", "1"),
        ("cut net.csv 1 2", "1 2 inf\n", "inf"),
    ],
)
def test_a_mistake_gets_one_line_and_status_2(run, arguments, text, message):
    status, out, err = run(*arguments.split(), text=text)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("ghcore: error: ")
    assert message in err
    assert list(Path().iterdir()) == [Path("net.csv")]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("--version", f"ghcore {ghcore.__version__}\n"),
        ("--help", "examples:\n  ghcore summary"),
        *((f"{command} --help", f"examples:\n  ghcore {command}") for command in COMMANDS),
    ],
)
def test_help_and_version(capsys, arguments, expected):
    with pytest.raises(SystemExit, match="0"):
        main(arguments.split())
    assert expected in capsys.readouterr().out


def test_ctrl_c_is_quiet(run, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(Graph, "gomory_hu", interrupt)
    assert run("tree", "net.csv", "-o", "tree.csv") == (130, "", "")
    assert not Path("tree.csv").exists()


def test_the_module_reads_compressed_standard_input():
    command = [*PROGRAM, "cut", "-", "Lisbon", "Warsaw", "--json"]
    piped = gzip.compress(BACKBONE.read_bytes())
    done = subprocess.run(command, input=piped, capture_output=True, check=True)
    assert json.loads(done.stdout)["value"] == 240


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*PROGRAM, "tree", BACKBONE], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def gexf(*labels):
    nodes = "".join(f'<node id="{at}" label="{label}"/>' for at, label in enumerate(labels))
    edges = '<edge source="0" target="1" weight="5"/><edge source="1" target="2" weight="7"/>'
    return f"<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def test_a_label_finds_its_node(run):
    text = gexf("Ash", "Elm", "0", "Yew", "Yew")
    assert run("cut", "net.csv", "Ash", "Elm", text=text)[1].endswith("0,1,5\n")
    assert run("cut", "net.csv", "0", "Elm", text=text)[1].endswith("0,1,5\n")  # the id wins
    assert run("cut", "net.csv", "--from", "Ash", "--to", "Elm", text=text)[1].endswith("0,1,5\n")
    status, _, err = run("cut", "net.csv", "Ash", "Yew", text=text)
    assert (status, "2 nodes have the label 'Yew'" in err) == (2, True)


def test_label_and_default_weight(run):
    out = run("cut", "net.csv", "a", "c", "--label", "label", text=gexf(*"abc"))[1]
    assert out.endswith("a,b,5\n")
    text = "a b {'weight': 3}\nb c {}\n"
    assert "--default-weight gives" in run("tree", "net.csv", text=text)[2]
    assert run("cut", "net.csv", "a", "c", "--default-weight", 2, text=text)[1].endswith("b,c,2\n")


def test_cut_of_nodes(run):
    text = "from,to,weight\na,=b,3\n=b,d,0\na,c,1\nc,d,5\nd,e,1\nf,e,1\n"
    lines = run("cut", "net.csv", "a", "d", "--nodes", text=text)[1].splitlines()
    assert lines == ["Nodes to remove: 2", "node", "'=b", "c"]
    assert json.loads(run("cut", "net.csv", "a", "e", "--nodes", "--json", text=text)[1]) == {
        "source": "a",
        "target": "e",
        "value": 1,
        "nodes": ["d"],
        "side": ["a", "=b", "c"],
    }
    sets = ["--from", "a", "--from", "f", "--to", "d", "--nodes", "--json"]
    assert json.loads(run("cut", "net.csv", *sets, text=text)[1])["nodes"] == ["=b", "c", "e"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("a b", "an edge or a path that never fails"),
        ("--from a --from c --to d", "an edge or a path that never fails"),
        ("--from a --to a", "both a source and a target"),
        ("a d --tree tree.npz", "not allowed with"),
    ],
)
def test_cut_of_nodes_where_there_is_none(run, words, message):
    status, out, err = run("cut", "net.csv", "--nodes", *words.split())
    assert (status, out) == (2, "")
    assert message in err
