"""What an object that is given as a polynomial means."""

from __future__ import annotations

import array
import ctypes
import sys
from collections.abc import Iterable, Iterator, Sequence, ValuesView
from typing import Any

from ._forms import Number, Points, Series, listed
from ._library import InputError, text
from ._numbers import exact_text, is_a
from ._source import Source

Polynomial = str | Iterable[Number] | Series | Points

NUMPY_SERIES = ["Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE"]


def _is_plain_list(value: object) -> bool:
    """Being iterable is not enough, since a polynomial class may yield anything in any order."""
    if callable(value) or isinstance(value, bytes | bytearray):
        return False
    is_vector = hasattr(value, "__array__") and getattr(value, "ndim", None) == 1
    return is_vector or isinstance(value, Sequence | Iterator | ValuesView | array.array | ctypes.Array)


def _of_sympy(polynomial: Any) -> list[Any]:
    sympy = sys.modules["sympy"]
    if not isinstance(polynomial, sympy.Poly):
        # Expanding would round floats.
        polynomial = polynomial.xreplace({number: sympy.Rational(number) for number in polynomial.atoms(sympy.Float)})
        variables = polynomial.free_symbols or [sympy.Dummy()]
        if not polynomial.is_polynomial(*variables):
            raise InputError(f"{polynomial} is not a polynomial")
        polynomial = sympy.Poly(polynomial, *variables)
    if len(polynomial.gens) != 1:
        raise InputError(f"the polynomial has more than one variable: {', '.join(sorted(map(str, polynomial.gens)))}")
    if polynomial.domain.is_FiniteField:
        raise InputError(f"the polynomial is over {polynomial.domain}, not over the complex numbers")
    return list(polynomial.all_coeffs()[::-1])


def _as_doubles(numbers: list[Any]) -> array.array[float] | None:
    """Only for types whose comparison with a float is exact."""
    numpy = sys.modules.get("numpy")
    if not {int, float, complex, *((numpy.float64, numpy.complex128) if numpy else ())}.issuperset(map(type, numbers)):
        return None
    parts = [part for number in numbers for part in (number.real, number.imag)]
    try:
        doubles = array.array("d", parts)
    except OverflowError:
        return None
    return doubles if doubles.tolist() == parts else None


def _coefficients(polynomial: Any) -> list[Any]:
    """From the constant term up."""
    if is_a(polynomial, "numpy", "poly1d"):
        polynomial = polynomial.coeffs[::-1]
    if type(polynomial) is getattr(sys.modules.get("numpy"), "ndarray", None) and polynomial.ndim == 1:
        # Python's own numbers are quicker to read, and as exact.
        return list(polynomial.tolist() if polynomial.dtype.kind in "iufc" else polynomial)
    if is_a(polynomial, "sympy", "MatrixBase") and 1 in polynomial.shape:
        return list(polynomial)
    if is_a(polynomial, "mpmath", "matrix") and 1 in (polynomial.rows, polynomial.cols):
        return list(polynomial)
    if is_a(polynomial, "sympy", "Poly") or is_a(polynomial, "sympy", "Expr"):
        return _of_sympy(polynomial)
    if not _is_plain_list(polynomial):
        raise TypeError(
            "a polynomial is a string, a flat sequence of numbers, a Series, Points, or one of NumPy's or SymPy's "
            f"polynomials, not this {type(polynomial).__name__}"
        )
    return list(polynomial)


def has_own_order(polynomial: object) -> bool:
    """Whether it is more than a list of coefficients, which could run either way."""
    kinds = [("numpy", "poly1d"), ("sympy", "Poly"), ("sympy", "Expr")]
    kinds += [("numpy.polynomial", name) for name in NUMPY_SERIES]
    return isinstance(polynomial, str | Series | Points) or any(is_a(polynomial, *kind) for kind in kinds)


def source_of(polynomial: Any) -> Source:
    """Does Python's share of the reading, where Ctrl-C reaches it."""
    if isinstance(polynomial, str):
        return Source(text(polynomial))
    if isinstance(polynomial, Series | Points):
        return polynomial._source()
    for name in NUMPY_SERIES:
        if is_a(polynomial, "numpy.polynomial", name):
            weights, domain, window = map(listed, [polynomial.coef, polynomial.domain, polynomial.window])
            return Source(text(f"{name}({weights}, domain={domain}, window={window})"), [])
    numbers = _coefficients(polynomial)
    return Source(_as_doubles(numbers) or [text(exact_text(number)) for number in numbers])
