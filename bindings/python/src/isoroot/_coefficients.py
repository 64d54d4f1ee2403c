"""What an object that is given as a polynomial means."""

from __future__ import annotations

import array
import ctypes
import sys
from collections.abc import Callable, Iterator, Sequence, ValuesView
from typing import Any

from ._series import RECURRENCES, expand


def _is_a(value: object, module: str, name: str) -> bool:
    """Without importing the module: whoever has one of its objects has done that."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _is_plain_list(value: object) -> bool:
    """Being iterable is not enough, since a polynomial class may yield anything in any order."""
    if callable(value) or isinstance(value, bytes | bytearray):
        return False
    is_vector = hasattr(value, "__array__") and getattr(value, "ndim", None) == 1
    return is_vector or isinstance(value, Sequence | Iterator | ValuesView | array.array | ctypes.Array)


def coefficients(polynomial: Any, check_time: Callable[[], None]) -> list[Any]:
    """Those of the polynomial or of a constant multiple, from the constant term up."""
    if _is_a(polynomial, "numpy", "poly1d"):
        return list(polynomial.coeffs[::-1])
    for basis in RECURRENCES:
        if _is_a(polynomial, "numpy.polynomial", basis):
            return expand(polynomial, basis, check_time)
    if not _is_plain_list(polynomial):
        raise TypeError(
            "a polynomial is a string, a flat sequence of numbers or one of NumPy's polynomials, "
            f"not this {type(polynomial).__name__}"
        )
    return list(polynomial)
