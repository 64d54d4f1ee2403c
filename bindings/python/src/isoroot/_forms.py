"""Polynomials that are given otherwise than by the coefficients of their powers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import SupportsComplex, SupportsFloat

from ._library import InputError, text
from ._numbers import exact_text
from ._source import Setting, Source

Number = SupportsFloat | SupportsComplex | complex | str

BASES = "monomial chebyshev legendre hermite laguerre bernstein hermite-e".split()
ASCENDING = 1


def listed(numbers: Iterable[Number]) -> str:
    return f"[{', '.join(map(exact_text, numbers))}]"


def series_settings(basis: str | None, domain: tuple[Number, Number] | None) -> list[Setting]:
    settings: list[Setting] = []
    if basis is not None:
        if basis not in BASES:
            raise InputError(f"there is no basis {basis!r}; there are {', '.join(BASES)}")
        settings.append(("basis", [BASES.index(basis)]))
    if domain is not None:
        low, high = (text(exact_text(end)) for end in domain)
        settings.append(("domain", [low, high]))
    return settings


@dataclass(frozen=True)
class Series:
    """Coefficients from the lowest element of a basis up, converted exactly.

    The basis is "chebyshev", "legendre", "hermite", "hermite-e", "laguerre", "bernstein" or "monomial".
    The domain is the interval that maps to [-1, 1], or to [0, 1] for Bernstein's basis.
    """

    coefficients: Sequence[Number]
    basis: str
    domain: tuple[Number, Number] | None = None

    def _source(self) -> Source:
        settings = [("format", [ASCENDING]), *series_settings(str(self.basis), self.domain)]
        return Source(text(listed(self.coefficients)), settings)


@dataclass(frozen=True)
class Points:
    """The polynomial of least degree that has the value y[k] at each x[k]."""

    x: Sequence[Number]
    y: Sequence[Number]

    def _source(self) -> Source:
        if len(self.x) != len(self.y):
            raise InputError(f"there are {len(self.x)} values of x, and {len(self.y)} of y")
        lines = (f"{exact_text(x)};{exact_text(y)}" for x, y in zip(self.x, self.y, strict=True))
        return Source(text("\n".join(lines)), [("points", [1])])
