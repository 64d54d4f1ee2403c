"""Python's numbers, exactly: as Gaussian integers over a denominator, and as text for the library."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ._library import InputError


@dataclass(frozen=True)
class Gaussian:
    """A complex number with integer parts. It mixes with int, which has the same two attributes."""

    real: int
    imag: int

    def __add__(self, other: Whole) -> Gaussian:
        return Gaussian(self.real + other.real, self.imag + other.imag)

    def __mul__(self, other: Whole) -> Gaussian:
        return Gaussian(
            self.real * other.real - self.imag * other.imag, self.real * other.imag + self.imag * other.real
        )

    __radd__ = __add__
    __rmul__ = __mul__


Whole = int | Gaussian


def whole(real: int, imag: int) -> Whole:
    return Gaussian(real, imag) if imag else real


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
    """In hexadecimal, for which Python has no limit on the digits."""
    re, im = (f"({above:#x}/{below:#x})" for above, below in _parts(number))
    return f"{re} + {im}*i"


def over_common_denominator(numbers: Iterable[Any]) -> tuple[list[Whole], int]:
    parts = [_parts(number) for number in numbers]
    common = math.lcm(*(below for pair in parts for _, below in pair))
    return [whole(*(above * (common // below) for above, below in pair)) for pair in parts], common
