"""The memory check follows the process's own limits."""

import resource
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

from ghcore import Graph
from ghcore._base import limits

MIB = 1 << 20

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


def total_with(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{text}\n")
    return limits._total_memory(str(root))


@contextmanager
def room_of(kind, room):
    pages = Path("/proc/self/statm").read_text().split()[0 if kind == resource.RLIMIT_AS else 5]
    before, limit = resource.getrlimit(kind), int(pages) * resource.getpagesize() + room
    resource.setrlimit(kind, (limit, before[1]))
    try:
        yield limit
    finally:
        resource.setrlimit(kind, before)


@pytest.mark.parametrize("least", ["", "slurm/", "slurm/job:1/"])
@pytest.mark.parametrize(
    ("line", "folder", "name", "no_limit"),
    [
        ("0:", "sys/fs/cgroup", "memory.max", "max"),
        ("4:cpu,memory", "sys/fs/cgroup/memory", "memory.limit_in_bytes", 2**63 - 4096),
    ],
)
def test_the_own_group_and_all_above_it_count(tmp_path, least, line, folder, name, no_limit):
    files = {f"{folder}/{group}{name}": no_limit for group in ["", "slurm/", "slurm/job:1/"]}
    files[f"{folder}/other/{name}"] = files[f"{folder}/slurm/job:1/below/{name}"] = MIB
    files["proc/self/cgroup"] = f"5:pids:/other\n{line}:/slurm/job:1"
    assert total_with(tmp_path, files) > 300 * MIB
    for limit in 200 * MIB, 100 * MIB, 300 * MIB:
        assert total_with(tmp_path, {f"{folder}/{least}{name}": limit}) == limit


def test_a_group_is_found_where_it_is_mounted(tmp_path):
    files = {
        "proc/self/cgroup": "0::/box/job",
        "proc/self/mountinfo": "8 1 0:9 /bo /wrong rw - cgroup2 cgroup2 rw\n"
        "9 1 0:9 /box /my\\040groups rw shared:4 - cgroup2 cgroup2 rw",
        "wrong/memory.max": MIB,
        "my groups/job/memory.max": 100 * MIB,
    }
    assert total_with(tmp_path, files) == 100 * MIB


@pytest.mark.parametrize("table", [None, "", "nonsense", "0::/gone", "0::/../outside"])
def test_the_top_group_counts_if_the_own_is_unknown(tmp_path, table):
    files = {"sys/fs/cgroup/memory.max": 100 * MIB, "sys/fs/outside/memory.max": MIB}
    if table is not None:
        files["proc/self/cgroup"] = table
    assert total_with(tmp_path, files) == 100 * MIB


@pytest.mark.parametrize(("kind", "flag"), [(resource.RLIMIT_AS, "v"), (resource.RLIMIT_DATA, "d")])
def test_a_resource_limit_is_seen_and_named(kind, flag):
    before = limits._total_memory()
    with room_of(kind, 64 * MIB) as limit:
        if limit >= before:
            pytest.skip("another limit is lower")
        with pytest.raises(MemoryError, match=f"the job needs .* ulimit -{flag} allows"):
            limits.check_memory(limit + 1, "the job")
        limits.check_memory(limit, "the job")
    assert limits._total_memory() == before


def test_a_failed_allocation_names_the_limit():
    core = Graph([(0, 1)], nodes=25_000_000)._core  # it lists each node's edges on first use
    with room_of(resource.RLIMIT_AS, 8 * MIB), pytest.raises(MemoryError, match="ulimit -v"):
        core.cut_value([0])


def test_an_argument_too_large_to_convert_is_a_memory_error():
    core, side = Graph([(0, 1)])._core, np.broadcast_to(np.int8(0), 10**9)
    with room_of(resource.RLIMIT_AS, 64 * MIB), pytest.raises(MemoryError):
        core.cut_value(side)
