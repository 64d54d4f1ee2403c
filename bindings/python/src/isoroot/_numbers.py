"""Python's numbers, exactly, as text for the library."""

from __future__ import annotations

import math
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._library import InputError


def _ratio(part: Any) -> tuple[int, int]:
    try:
        above, below = part.as_integer_ratio() if hasattr(part, "as_integer_ratio") else (operator.index(part), 1)
    except (OverflowError, ValueError):
        raise InputError(f"{part} is not a finite number") from None
    return int(above), int(below)


def _parts(number: Any) -> tuple[tuple[int, int], tuple[int, int]]:
    if not hasattr(number, "imag") or hasattr(number, "__len__"):
        raise TypeError(f"a polynomial is a string or a flat sequence of numbers, not of {type(number).__name__}")
    return _ratio(number.real), _ratio(number.imag)


def exact_text(number: Any) -> str:
    """In hexadecimal, for which Python has no limit on the digits. A string is a constant such as "sqrt(2)"."""
    if isinstance(number, str):
        return f"1*({number})"
    re, im = (f"{above:#x}/{below:#x}" for above, below in _parts(number))
    return f"({re})+({im})*i"


def bound_text(number: Any) -> str:
    if isinstance(number, str):
        return number
    return {math.inf: "inf", -math.inf: "-inf"}.get(number) or exact_text(number)


def fraction(text: str) -> Fraction:
    """Through Decimal, which has no limit on the digits."""
    above, _, below = text.partition("/")
    return Fraction(int(Decimal(above)), int(Decimal(below or 1)))
