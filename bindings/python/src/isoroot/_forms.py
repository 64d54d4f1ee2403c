"""Polynomials that are given otherwise than by the coefficients of their powers."""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import SupportsComplex, SupportsFloat

from ._library import Handle, InputError, call, text
from ._numbers import exact_text

Number = SupportsFloat | SupportsComplex | complex | str
# Makes the polynomial, within these options.
Maker = Callable[[Handle], Handle]

BASES = "monomial chebyshev legendre hermite laguerre bernstein hermite-e".split()
ASCENDING = 1


def listed(numbers: Iterable[Number]) -> str:
    return f"[{', '.join(map(exact_text, numbers))}]"


def reading(source: str, reader: Handle | None = None) -> Maker:
    encoded = text(source)
    return lambda options: Handle("poly", "reader_read", reader, encoded, ctypes.c_size_t(len(encoded)), options, None)


@dataclass(frozen=True)
class Series:
    """Coefficients from the lowest element of a basis up, converted exactly.

    The basis is "chebyshev", "legendre", "hermite", "hermite-e", "laguerre", "bernstein" or "monomial".
    The domain is the interval that maps to [-1, 1], or to [0, 1] for Bernstein's basis.
    """

    coefficients: Sequence[Number]
    basis: str
    domain: tuple[Number, Number] | None = None

    def _maker(self) -> Maker:
        if self.basis not in BASES:
            raise InputError(f"there is no basis {self.basis!r}; there are {', '.join(BASES)}")
        reader = Handle("reader", "reader_new")
        call("reader_set_format", reader, ASCENDING)
        call("reader_set_basis", reader, BASES.index(self.basis))
        if self.domain is not None:
            low, high = (text(exact_text(end)) for end in self.domain)
            call("reader_set_domain", reader, low, high)
        return reading(listed(self.coefficients), reader)


@dataclass(frozen=True)
class Points:
    """The polynomial of least degree that has the value y[k] at each x[k]."""

    x: Sequence[Number]
    y: Sequence[Number]

    def _maker(self) -> Maker:
        if len(self.x) != len(self.y):
            raise InputError(f"there are {len(self.x)} values of x, and {len(self.y)} of y")
        reader = Handle("reader", "reader_new")
        call("reader_set_points", reader, 1)
        return reading("\n".join(f"{exact_text(x)};{exact_text(y)}" for x, y in zip(self.x, self.y, strict=True)), reader)
