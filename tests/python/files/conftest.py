import pytest

from ghcore import Graph


@pytest.fixture
def read(tmp_path):
    """Save text or bytes under a name, and read the file."""

    def save_and_read(content, name="graph.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Graph.read(path, **options)

    return save_and_read


@pytest.fixture
def edges(read):
    """As `read`, but give the sorted edges, each with its lesser end first."""

    def read_edges(*args, **options):
        return sorted((*sorted((u, v)), weight) for u, v, weight in read(*args, **options).edges())

    return read_edges


@pytest.fixture
def small_memory(monkeypatch):
    """A machine with 64 MiB."""
    monkeypatch.setattr("ghcore._base.limits._total_memory", lambda: 1 << 26)
