"""Labels as JSON values, with tuples as arrays."""

from typing import Any

import numpy as np

from .._base.types import Label

_KEPT = (int, float, str)  # and no subclass, such as bool, whose type would be lost


def to_json(label: Label) -> Any:
    if type(label) is tuple:
        return [to_json(item) for item in label]
    is_numpys = isinstance(label, np.number | np.str_) and not isinstance(label, np.timedelta64)
    plain = label.item() if is_numpys else label
    if type(plain) not in _KEPT:
        raise TypeError(
            f"a label holds the {type(label).__name__} {label!r}, and .npz keeps only ints, "
            "floats, strings and tuples of them; pickle takes any"
        )
    if plain != plain:
        raise ValueError("a label holds NaN, which equals nothing, so it could not be found again")
    return plain


def from_json(value: Any) -> Label:
    if type(value) is list:
        return tuple(map(from_json, value))
    if type(value) not in _KEPT:
        raise ValueError(f"{value!r} is not a label")
    return value
