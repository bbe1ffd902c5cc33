"""The one rule of the package's layers that `lint-imports` can't check."""

import ast
from importlib.util import resolve_name
from pathlib import Path
from pkgutil import iter_modules

import ghcore

PACKAGE = Path(ghcore.__file__).parent


def names_taken_from_the_top(path):
    package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names if alias.name == "ghcore")
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (alias.name for alias in node.names if source == "ghcore")


def test_no_module_gets_round_the_layers_through_the_top_of_the_package():
    allowed = {"__version__", *(module.name for module in iter_modules(ghcore.__path__))}
    for path in PACKAGE.rglob("*.py"):
        assert set(names_taken_from_the_top(path)) <= allowed, path
