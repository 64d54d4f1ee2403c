"""The questions that a polynomial answers."""

from __future__ import annotations

import math
from ctypes import byref, c_int, c_size_t

from . import _short
from ._coefficients import Polynomial, source_of
from ._forms import Number
from ._library import UNDECIDED, Undecided, call
from ._options import Options
from ._regions import USAGE, Disk, Interval, Rectangle, region
from ._root import Answer, Root, size


def real_roots(
    polynomial: Polynomial,
    *,
    interval: Interval | None = None,
    rectangle: Rectangle | None = None,
    disk: Disk | None = None,
    bits: int = 53,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> list[Root]:
    """The distinct real roots, increasing, each to a relative precision of `bits`; with 0, only isolated.

    With a region as for `count_in`, only those in it or on its boundary.
    """
    options = Options(bits, method, threads, timeout, precision_cap)
    return Answer("real_roots", source_of(polynomial), region(interval, rectangle, disk), options).enclosures()


def complex_roots(
    polynomial: Polynomial,
    *,
    interval: Interval | None = None,
    rectangle: Rectangle | None = None,
    disk: Disk | None = None,
    bits: int = 53,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> list[Root]:
    """All distinct roots, or those in a closed region: the real ones first, the rest from left to right."""
    options = Options(bits, method, threads, timeout, precision_cap)
    return Answer("complex_roots", source_of(polynomial), region(interval, rectangle, disk), options).enclosures()


def solve(
    polynomial: Polynomial,
    *,
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> list[complex]:
    """All roots, correctly rounded and repeated by multiplicity."""
    if (threads, timeout, precision_cap) == (1, None, None) and (found := _short.all_roots(polynomial)) is not None:
        return found
    options = Options(threads=threads, timeout=timeout, precision_cap=precision_cap)
    return Answer("complex_roots", source_of(polynomial), None, options).rounded()


def solve_real(
    polynomial: Polynomial,
    low: Number = -math.inf,
    high: Number = math.inf,
    *,
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> list[float]:
    """The real roots from `low` to `high`, both included: increasing, correctly rounded, repeated by multiplicity."""
    is_plain = (threads, timeout, precision_cap) == (1, None, None)
    if is_plain and (found := _short.real_roots(polynomial, low, high)) is not None:
        return found
    options = Options(threads=threads, timeout=timeout, precision_cap=precision_cap)
    return [root.real for root in Answer("real_roots", source_of(polynomial), region((low, high)), options).rounded()]


def count_real(
    polynomial: Polynomial,
    *,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> int:
    """The number of distinct real roots."""
    options = Options(0, method, threads, timeout, precision_cap)
    return source_of(polynomial).run(options, lambda *both: size("count_real", *both))


def count_in(
    polynomial: Polynomial,
    *,
    interval: Interval | None = None,
    rectangle: Rectangle | None = None,
    disk: Disk | None = None,
    distinct: bool = False,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> tuple[int, int, int]:
    """The roots inside a closed region, on its boundary and outside it, counted with multiplicity unless `distinct`.

    Give one of interval=(a, b), rectangle=(x0, x1, y0, y1) and disk=(x, y, radius). Bounds may be infinite.
    """
    if (where := region(interval, rectangle, disk)) is None:
        raise TypeError(USAGE)
    shape, least, most = where.open(), (c_size_t * 6)(), (c_size_t * 6)()
    options = Options(0, method, threads, timeout, precision_cap)
    source_of(polynomial).run(options, lambda poly, how: call("count_bounds_in", poly, shape, how, least, most))
    kind = slice(0, 3) if distinct else slice(3, 6)
    if least[kind] != most[kind]:
        raise Undecided(f"the counts are undecided: from {least[kind]} to {most[kind]}", UNDECIDED)
    inside, boundary, outside = least[kind]
    return inside, boundary, outside


def stability(
    polynomial: Polynomial,
    *,
    discrete: bool = False,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> str:
    """Either "stable", "marginal" or "unstable", for the left half-plane or, if discrete, for the unit disc."""
    function, found = f"poly_get_{'schur' if discrete else 'hurwitz'}_stability", c_int()
    options = Options(0, method, threads, timeout, precision_cap)
    source_of(polynomial).run(options, lambda *both: call(function, *both, byref(found)))
    return ["stable", "marginal", "unstable"][found.value]
