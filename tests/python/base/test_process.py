"""Exit, fork and lack of memory. GHCORE_PROCESS_RUNS says how often each case runs."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

RUNS = int(os.environ.get("GHCORE_PROCESS_RUNS", "2"))

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and /proc")


def assert_clean(kind, *cases):
    names = [f"{kind} {case}" for case in cases]
    script = Path(__file__).with_name("process_cases.py")
    done = subprocess.run(
        [sys.executable, script, str(RUNS), *names], capture_output=True, text=True, check=True
    )
    assert json.loads(done.stdout) == {name: [0] * RUNS for name in names}, done.stderr


def test_exit_while_a_daemon_thread_is_at_work():
    assert_clean("exit", "build", "progress", "bar", "queries", "stream", "dynamic")


def test_exit_while_a_daemon_thread_is_in_an_oracle():
    assert_clean("exit", "values", "submodular", "cut queries", "min cuts", "approximate")


def test_fork_while_a_thread_holds_a_lock():
    assert_clean("fork", "values", "cut", "property", "import", "bar", "dynamic")


def test_lack_of_memory_ends_in_a_tree_or_a_memory_error():
    assert_clean("memory", "address space", "data", "midway", "thread")
