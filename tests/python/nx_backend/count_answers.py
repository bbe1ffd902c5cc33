"""A plugin for NetworkX's tests, which counts the calls that ghcore's backend answers."""

import json
from collections import Counter

from _ghcore_nx_info import get_info
from ghcore import _nx_backend

answers = Counter()


def counting(name, function):
    def run(*args, **kwargs):
        result = function(*args, **kwargs)
        answers[name] += 1
        return result

    return run


def pytest_configure():
    for name in get_info()["functions"]:
        setattr(_nx_backend, name, counting(name, getattr(_nx_backend, name)))


def pytest_unconfigure():
    print(json.dumps(answers))
