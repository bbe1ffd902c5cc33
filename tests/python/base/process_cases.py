"""Cases that can hang or kill a process: `python process_cases.py RUNS CASE...`.

Each run is a fork of this process, so imports and graphs are paid for once. Prints the exit codes
of each case's runs as JSON.
"""

import io
import json
import os
import resource
import signal
import sys
import tempfile
import threading
import time
import warnings
from contextlib import suppress
from functools import cache, cached_property, partial
from pathlib import Path

import numpy as np

from ghcore import Graph, oracles, stream
from ghcore.dynamic import DynamicGraph

PATIENCE = float(os.environ.get("GHCORE_PROCESS_PATIENCE", "30"))
KITE = [(0, 1, 3), (1, 2, 2), (0, 2, 1), (2, 3, 5)]


@cache
def blocks():
    """Enough edges for four threads, in pieces that they share."""
    random = np.random.default_rng(0)
    ends = np.vstack([random.integers(0, 400, (1500, 2)) + 400 * block for block in range(60)])
    return Graph(ends, random.integers(1, 100, len(ends)), nodes=24_000)


@cache
def path_tree(n=300_000):
    ends = np.c_[np.arange(n - 1), np.arange(1, n)]
    return Graph(ends, np.r_[7, np.random.default_rng(0).integers(8, 10**6, n - 2)]).gomory_hu()


def dawdling(answer):
    """A callback that is without the GIL nearly all the time."""
    return lambda *_: time.sleep(0.002) or answer


def exit_during(work):
    """Shut down, slowly, while a daemon thread does `work` again and again."""

    class Slow:
        def __del__(self, sleep=time.sleep):
            sleep(0.06)

    def repeat():
        try:
            while True:
                work()
        except Exception:
            sys.excepthook(*sys.exc_info())
            os._exit(1)

    def run(number):
        threading.Thread(target=repeat, daemon=True).start()
        time.sleep(0.01 + number % 10 / 1000)
        time.keep = Slow()
        sys.exit()

    return run


def exit_during_bar():
    import tqdm  # noqa: F401

    class SlowTerminal(io.RawIOBase):
        def writable(self):
            return True

        def write(self, data, sleep=time.sleep):
            sleep(0.005)
            return len(data)

    def run(number):
        sys.stderr = io.TextIOWrapper(io.BufferedWriter(SlowTerminal()))
        exit_during(lambda: Graph(KITE).gomory_hu(progress=True))(number)

    return run


def fork_during(work, pause_at=None):
    """Fork while a thread does `work`, which must then return true in the child.

    The thread lingers in the first call whose frame `pause_at` accepts.
    """

    def run(_):
        reached = threading.Event()

        def watch(frame, event, _):
            if event == "call" and not reached.is_set() and pause_at(frame):
                reached.set()
                time.sleep(0.02)

        def first():
            sys.setprofile(watch) if pause_at else reached.set()
            work()

        thread = threading.Thread(target=first)
        thread.start()
        reached.wait()
        time.sleep(0.001)
        assert exit_code(lambda: os._exit(0 if work() else 1), PATIENCE / 2) == 0
        thread.join()

    return run


def fork_during_bar():
    import tqdm

    def work():
        sys.stderr = io.StringIO()
        tqdm.tqdm.monitor_interval = 0
        return Graph(KITE).gomory_hu(progress=True).min_cut_value(0, 3) == 3

    return fork_during(work, lambda frame: frame.f_code.co_name == "display")


def leave_room(kind, room):
    pages = Path("/proc/self/statm").read_text().split()[0 if kind == resource.RLIMIT_AS else 5]
    limit = int(pages) * resource.getpagesize() + room
    resource.setrlimit(kind, (limit, resource.getrlimit(kind)[1]))


def build_or_refuse(graph, **options):
    try:
        graph.gomory_hu(**options)
    except MemoryError as error:
        if "bad_alloc" in str(error):
            os._exit(2)


def capped_build(graph, kind, number):
    """The room is about that of three threads' stacks, so that little is left for their work."""
    leave_room(kind, 1024 * (24_600 + number * 3_700 % 13_400))
    build_or_refuse(graph, threads=4)


def capped_midway(graph, number):
    """Memory runs out while the helpers are at work, so that one of them is the first to throw."""

    def busy_threads():
        with suppress(OSError):
            stats = [path.read_text() for path in Path("/proc/self/task").glob("*/schedstat")]
            return sum(int(stat.split()[0]) > 400_000 for stat in stats)  # nanoseconds
        return 0

    def cap():
        while busy_threads() < 5:  # this one, and the four of the build
            time.sleep(0.001)
        time.sleep(number % 10 / 2000)
        leave_room(resource.RLIMIT_DATA, -(1 << 20))

    threading.Thread(target=cap).start()
    build_or_refuse(graph, threads=4)


def capped_thread(graph, _):
    """A Python thread's first exception is for lack of memory, and not a byte is left."""
    import ctypes

    malloc = ctypes.CDLL(None).malloc
    malloc.restype = ctypes.c_void_p

    def use_up(*_):
        leave_room(resource.RLIMIT_DATA, -(1 << 20))
        with suppress(MemoryError):
            for size in 4096, 256, 16:
                while malloc(size):
                    pass

    def work():
        build_or_refuse(graph, threads=1, progress=use_up)
        os._exit(0)

    thread = threading.Thread(target=work)
    thread.start()
    thread.join()
    os._exit(1)


def first_value_holds(tree):
    return tree.min_cut_values([0], [5])[0] == 7


def first_cut_holds(tree):
    return tree.min_cut(0, 5).value == 7


def reading_holds():
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        print("1 2", file=file, flush=True)
        return Graph.read(file.name).num_edges == 1


def in_property(frame):
    return frame.f_back.f_code is cached_property.__get__.__code__


def in_import(frame):
    return frame.f_code.co_name == "<module>"


def cases():
    """For each name, what prepares the case and returns its run."""
    kite, edge = Graph(KITE), Graph([(0, 1, 1)])
    rows, ends = [np.transpose(np.triu_indices(60, 1))], np.zeros(200_000, np.int64)
    network = DynamicGraph(kite)
    return {
        "exit build": lambda: exit_during(partial(blocks().gomory_hu, threads=2)),
        "exit progress": lambda: exit_during(partial(kite.gomory_hu, progress=dawdling(None))),
        "exit bar": exit_during_bar,
        "exit queries": lambda: exit_during(
            partial(kite.gomory_hu().min_cut_values, ends, ends + 1)
        ),
        "exit stream": lambda: exit_during(lambda: stream.gomory_hu(60, dawdling(rows))),
        "exit dynamic": lambda: exit_during(lambda: DynamicGraph(kite).tree()),
        "exit values": lambda: exit_during(lambda: oracles.tree_from_values(9, dawdling(1))),
        "exit submodular": lambda: exit_during(lambda: oracles.tree_of_submodular(4, dawdling(0))),
        "exit cut queries": lambda: exit_during(
            lambda: oracles.tree_from_cut_queries(9, dawdling(0))
        ),
        "exit min cuts": lambda: exit_during(
            lambda: oracles.tree_from_min_cuts(edge, lambda *_: lambda t: dawdling([t])())
        ),
        "exit approximate": lambda: exit_during(
            lambda: oracles.approximate_cuts(edge, 0.5, min_cut=lambda s, _: dawdling([s])())
        ),
        "fork values": lambda: fork_during(partial(first_value_holds, path_tree())),
        "fork cut": lambda: fork_during(partial(first_cut_holds, path_tree())),
        "fork property": lambda: fork_during(
            lambda: Graph(KITE).min_cut(0, 3).side == {0, 1}, in_property
        ),
        "fork import": lambda: fork_during(reading_holds, in_import),
        "fork bar": fork_during_bar,
        "fork dynamic": lambda: fork_during(
            lambda: network.min_cut_value(0, 3) == 3,
            lambda frame: frame.f_code.co_name == "position",
        ),
        "memory address space": lambda: partial(capped_build, blocks(), resource.RLIMIT_AS),
        "memory data": lambda: partial(capped_build, blocks(), resource.RLIMIT_DATA),
        "memory midway": lambda: partial(capped_midway, blocks()),
        "memory thread": lambda: partial(capped_thread, blocks()),
    }


def exit_code(run, seconds):
    """Of a child that calls `run`. A `SystemExit` takes it through Python's whole shutdown."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    signal.setitimer(signal.ITIMER_REAL, seconds)
    run()
    os._exit(0)


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    warnings.simplefilter("ignore", DeprecationWarning)  # of a fork with threads
    codes = {}
    for name in sys.argv[2:]:
        run = cases()[name]()
        codes[name] = [exit_code(partial(run, i), PATIENCE) for i in range(int(sys.argv[1]))]
    print(json.dumps(codes))
