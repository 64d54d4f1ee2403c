"""Python's numbers, exactly, as text for the library."""

from __future__ import annotations

import math
import operator
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._library import NOT_FINITE, InputError

# The library takes no polynomial of more than 256 MiB.
MOST_BITS = 2**31


def is_a(value: object, module: str, name: str) -> bool:
    """Without importing the module: whoever has one of its objects has done that."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _binary_ratio(part: Any) -> tuple[int, int]:
    """mpmath and SymPy keep a float as a sign, a mantissa and an exponent. Without a mantissa, that marks infinity."""
    sign, mantissa, exponent, _ = part._mpf_
    if not mantissa and exponent:
        raise ValueError
    if abs(exponent) > MOST_BITS:
        raise InputError(f"{part} has more than {MOST_BITS} bits as a fraction")
    return (-1) ** sign * int(mantissa) << max(int(exponent), 0), 1 << max(-int(exponent), 0)


def _ratio(part: Any) -> tuple[int, int]:
    try:
        if hasattr(part, "_mpf_") and not is_a(part, "gmpy2", "mpfr"):
            return _binary_ratio(part)
        if is_a(part, "sympy", "Basic"):
            if not part.is_Rational:
                raise InputError(f"{part} is not a rational number or a float")
            return int(part.p), int(part.q)
        above, below = part.as_integer_ratio() if hasattr(part, "as_integer_ratio") else (operator.index(part), 1)
    except InputError:
        raise
    except (OverflowError, ValueError):
        raise InputError(f"{part} is not a finite number", NOT_FINITE) from None
    return int(above), int(below)


def parts(number: Any) -> tuple[Any, Any]:
    """The real and the imaginary part, each of its own library's type."""
    if is_a(number, "sympy", "Expr"):
        re, im = number.as_real_imag() if number.is_number and not number.is_Number else (number, 0)
        return re, im
    # gmpy2's integers have a length, which is their number of bits.
    if not hasattr(number, "imag") or (hasattr(number, "__len__") and not hasattr(number, "bit_length")):
        raise TypeError(f"a polynomial is a string or a flat sequence of numbers, not of {type(number).__name__}")
    return number.real, number.imag


def _ratios(number: Any) -> tuple[tuple[int, int], tuple[int, int]]:
    re, im = parts(number)
    return _ratio(re), _ratio(im)


def exact_text(number: Any) -> str:
    """In hexadecimal, for which Python has no limit on the digits. A string is a constant such as "sqrt(2)"."""
    if isinstance(number, str):
        return f"1*({number})"
    re, im = (f"{above:#x}/{below:#x}" for above, below in _ratios(number))
    return f"({re})+({im})*i"


def bound_text(bound: Any) -> str:
    """A real number or an infinity."""
    if isinstance(bound, str):
        return bound
    if not hasattr(bound, "imag") and not is_a(bound, "sympy", "Expr"):
        raise TypeError(f"a bound is a real number or its text, not a {type(bound).__name__}")
    re, im = parts(bound)
    if im != 0:
        raise InputError(f"the bound {bound} is not real")
    if re in (-math.inf, math.inf):
        return "inf" if re > 0 else "-inf"
    return "{:#x}/{:#x}".format(*_ratio(re))


def fraction(text: str) -> Fraction:
    """Through Decimal, which has no limit on the digits."""
    above, _, below = text.partition("/")
    return Fraction(int(Decimal(above)), int(Decimal(below or 1)))
