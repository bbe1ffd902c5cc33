"""The optional dependencies, each installed by an extra of this package."""

from importlib import import_module
from typing import Any

# Any other extra is named like its package.
_EXTRAS = {"matplotlib": "plot", "pyarrow": "arrow", "python_calamine": "excel"}


def require(module: str, purpose: str) -> Any:
    """Import a module, or say how to install it."""
    package = module.partition(".")[0]
    try:
        import_module(package)
    except ModuleNotFoundError as error:
        if error.name != package:
            raise
        project = package.replace("_", "-")
        raise ModuleNotFoundError(
            f"{purpose} needs {project}; install it with `pip install {project}`, or as ghcore's "
            f"extra [{_EXTRAS.get(package, package)}]",
            name=package,
        ) from None
    return import_module(module)
