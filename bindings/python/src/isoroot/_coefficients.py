"""What an object that is given as a polynomial means."""

from __future__ import annotations

import array
import ctypes
import sys
from collections.abc import Iterable, Iterator, Sequence, ValuesView
from typing import Any

from ._forms import Maker, Points, Series, listed, reading
from ._library import Handle, InputError, text
from ._numbers import exact_text

NUMPY_SERIES = ["Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE"]


def _is_a(value: object, module: str, name: str) -> bool:
    """Without importing the module: whoever has one of its objects has done that."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _is_plain_list(value: object) -> bool:
    """Being iterable is not enough, since a polynomial class may yield anything in any order."""
    if callable(value) or isinstance(value, bytes | bytearray):
        return False
    is_vector = hasattr(value, "__array__") and getattr(value, "ndim", None) == 1
    return is_vector or isinstance(value, Sequence | Iterator | ValuesView | array.array | ctypes.Array)


def _parsing(expression: str) -> Maker:
    """A reader keeps to the options, but leaves open what could also be a list."""
    read = reading(expression)

    def make(options: Handle) -> Handle:
        try:
            return read(options)
        except InputError:
            return Handle("poly", "poly_parse", text(expression))

    return make


def _from_coefficients(numbers: Iterable[Any]) -> Maker:
    strings = [text(exact_text(number)) for number in numbers]
    pointers = (ctypes.c_char_p * len(strings))(*strings)
    return lambda _: Handle("poly", "poly_from_strings", pointers, ctypes.c_size_t(len(strings)))


def maker(polynomial: Any) -> Maker:
    """Does Python's share of the reading now, where Ctrl-C reaches it, and gives the library's share."""
    if isinstance(polynomial, str):
        return _parsing(polynomial)
    if isinstance(polynomial, Series | Points):
        return polynomial._maker()
    if _is_a(polynomial, "numpy", "poly1d"):
        return _from_coefficients(polynomial.coeffs[::-1])
    for name in NUMPY_SERIES:
        if _is_a(polynomial, "numpy.polynomial", name):
            weights, domain, window = map(listed, [polynomial.coef, polynomial.domain, polynomial.window])
            return reading(f"{name}({weights}, domain={domain}, window={window})")
    if not _is_plain_list(polynomial):
        raise TypeError(
            "a polynomial is a string, a flat sequence of numbers, a Series, Points or one of NumPy's polynomials, "
            f"not this {type(polynomial).__name__}"
        )
    return _from_coefficients(polynomial)
