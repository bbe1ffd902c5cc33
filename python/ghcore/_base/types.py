"""Names for the types that pass between the package's modules."""

from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

# Any hashable value. `Hashable` would make users cast every label that they get back.
Label: TypeAlias = Any
Number: TypeAlias = int | float
Triple: TypeAlias = tuple[Label, Label, Number]
Integers: TypeAlias = NDArray[np.integer[Any]]
Positions: TypeAlias = NDArray[np.int64]
Numbers: TypeAlias = NDArray[Any]  # int64 or float64

_Array = TypeVar("_Array", bound=NDArray[Any])


def frozen(array: _Array) -> _Array:
    """Make an array of our own read-only, since it is cached and shared."""
    array.setflags(write=False)
    return array
