import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from ghcore import Graph
from ghcore._base.atomic import atomic_write
from ghcore._files.output import csv_lines

names = st.text("ab1=+-@'\"#%,;| \t\né", min_size=1).map(str.strip).filter(bool)


def test_formulas_are_escaped_but_numbers_are_not():
    edges = [("=1+1", "@a", 1), ("-x", "'+y", 0.5), (-3, "it's", float("inf"))]
    assert list(csv_lines(edges))[1:] == ["'=1+1,'@a,1\n", "'-x,''+y,0.5\n", "-3,it's,inf\n"]


@pytest.mark.filterwarnings("ignore:.*look alike")
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(names, min_size=1, unique=True), st.floats(1e-3, 1e6))
@example([";1\n%"], 1.0)
def test_csv_reads_back(tmp_path, labels, weight):
    Graph([(label, "hub", weight) for label in labels]).gomory_hu().save(tmp_path / "star.csv")
    graph = Graph.read(tmp_path / "star.csv")
    assert set(graph.nodes) == {"hub", *labels}
    assert graph.weights.tolist() == [weight] * len(labels)


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    def interrupted():
        yield b"new"
        raise KeyboardInterrupt

    path = tmp_path / "tree.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_write(path) as stream:
        stream.writelines(interrupted())
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_write_keeps_links_and_permissions(tmp_path):
    path, link = tmp_path / "tree.csv", tmp_path / "link.csv"
    path.touch(mode=0o600)
    link.symlink_to(path)
    with atomic_write(link) as stream:
        stream.write(b"new")
    assert link.is_symlink()
    assert path.read_bytes() == b"new"
    assert path.stat().st_mode & 0o777 == 0o600
