"""Proven real and complex roots of polynomials.

A polynomial is an expression such as "x^2 - 2", or its coefficients from the constant term up: ints,
Fractions, Decimals, floats, complex numbers or a NumPy array. Each is taken as the exact number that it is.
A numpy.poly1d, or a series of numpy.polynomial with its basis, domain and window, means what it means to NumPy.

An expression may divide by the variable. It may have constants such as "sqrt(2)" and "pi", and so may a list. Those are
computed to at most `precision_cap` bits beyond the bits asked for, and what that does not settle raises Undecided.
"""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Callable, Iterable
from ctypes import byref, c_size_t
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeVar

from ._coefficients import maker
from ._forms import Number, Points, Series
from ._library import (
    UNDECIDED,
    Error,
    Handle,
    InputError,
    RangeError,
    Timeout,
    Undecided,
    call,
    interruptible,
    library,
    report_progress,
    take_string,
    text,
)
from ._numbers import bound_text, fraction

__all__ = [
    "Error",
    "InputError",
    "Points",
    "RangeError",
    "Root",
    "Series",
    "Timeout",
    "Undecided",
    "complex_roots",
    "count_in",
    "count_real",
    "real_roots",
    "solve",
    "stability",
]
__version__: str = library.isoroot_version().decode()

T = TypeVar("T")
Polynomial = str | Iterable[Number] | Series | Points

METHODS = (
    "auto sturm sturm-modular continued-fractions collins-akritas krandick rouillier-zimmermann hybrid "
    "routh-hurwitz routh-hurwitz-modular winding"
).split()


@dataclass(frozen=True)
class Root:
    """An enclosure of one distinct root. Each range is an exact value twice, or strictly around the true one."""

    re: tuple[Fraction, Fraction]
    im: tuple[Fraction, Fraction]
    multiplicity: int
    _roots: Handle = field(repr=False, compare=False)
    _index: int = field(repr=False, compare=False)

    @property
    def is_real(self) -> bool:
        return not any(self.im)

    @property
    def is_exact(self) -> bool:
        return self.re[0] == self.re[1] and self.im[0] == self.im[1]

    def __complex__(self) -> complex:
        """Each part correctly rounded."""
        re, im = ctypes.c_double(), ctypes.c_double()
        call("roots_get_double", self._roots, c_size_t(self._index), byref(re), byref(im))
        return complex(re.value, im.value)

    def __float__(self) -> float:
        if not self.is_real:
            raise TypeError("the root is not real")
        return complex(self).real

    def decimal(self, digits: int) -> tuple[str, str]:
        """The real and imaginary parts, each correctly rounded to so many significant digits."""

        def part(part: int) -> str:
            out = ctypes.c_char_p()
            call("roots_get_decimal", self._roots, c_size_t(self._index), part, _unsigned(digits), byref(out))
            return take_string(out)

        return interruptible(lambda _: (part(0), part(1)))


def real_roots(
    polynomial: Polynomial,
    *,
    bits: int = 53,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> list[Root]:
    """The distinct real roots, increasing, each to a relative precision of `bits`; with 0, only isolated."""
    return _roots("real_roots", polynomial, _Settings(bits, method, threads, timeout, precision_cap))


def complex_roots(
    polynomial: Polynomial,
    *,
    bits: int = 53,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> list[Root]:
    """All distinct roots: the real ones first, the rest from left to right."""
    return _roots("complex_roots", polynomial, _Settings(bits, method, threads, timeout, precision_cap))


def count_real(
    polynomial: Polynomial,
    *,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> int:
    """The number of distinct real roots."""
    settings = _Settings(0, method, threads, timeout, precision_cap)
    return _run(polynomial, settings, lambda *both: _size("count_real", *both))


def count_in(
    polynomial: Polynomial,
    *,
    interval: tuple[Number, Number] | None = None,
    rectangle: tuple[Number, Number, Number, Number] | None = None,
    disk: tuple[Number, Number, Number] | None = None,
    method: str = "auto",
    threads: int = 1,
    timeout: float | None = None,
    precision_cap: int | None = None,
) -> tuple[int, int, int]:
    """The roots inside a closed region, on its boundary and outside it, counted with multiplicity.

    Give one of interval=(a, b), rectangle=(x0, x1, y0, y1) and disk=(x, y, radius). Bounds may be infinite.
    """
    shapes = [("interval", interval, 2), ("rectangle", rectangle, 4), ("disk", disk, 3)]
    given = [(name, bounds, length) for name, bounds, length in shapes if bounds is not None]
    if len(given) != 1 or len(given[0][1]) != given[0][2]:
        raise TypeError("give one of interval=(a, b), rectangle=(x0, x1, y0, y1) and disk=(x, y, radius)")
    region = Handle("region", f"region_new_{given[0][0]}", *(text(bound_text(bound)) for bound in given[0][1]))
    least, most = (c_size_t * 6)(), (c_size_t * 6)()
    settings = _Settings(0, method, threads, timeout, precision_cap)
    _run(polynomial, settings, lambda poly, options: call("count_bounds_in", poly, region, options, least, most))
    if least[3:] != most[3:]:
        raise Undecided(f"the counts are undecided: from {least[3:]} to {most[3:]}", UNDECIDED)
    return least[3], least[4], least[5]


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
    function, found = f"poly_get_{'schur' if discrete else 'hurwitz'}_stability", ctypes.c_int()
    settings = _Settings(0, method, threads, timeout, precision_cap)
    _run(polynomial, settings, lambda *both: call(function, *both, byref(found)))
    return ["stable", "marginal", "unstable"][found.value]


def solve(
    polynomial: Polynomial, *, threads: int = 1, timeout: float | None = None, precision_cap: int | None = None
) -> list[complex]:
    """All roots, correctly rounded and repeated by multiplicity."""
    roots = complex_roots(polynomial, threads=threads, timeout=timeout, precision_cap=precision_cap)
    return [value for root in roots for value in [complex(root)] * root.multiplicity]


@dataclass
class _Settings:
    bits: int
    method: str
    threads: int
    timeout: float | None
    precision_cap: int | None


def _unsigned(number: int) -> c_size_t:
    """ctypes would silently wrap what does not fit."""
    if not 0 <= operator.index(number) < 2**32:
        raise InputError(f"{number} is out of range")
    return c_size_t(number)


def _run(polynomial: Polynomial, settings: _Settings, solver: Callable[[Handle, Handle], T]) -> T:
    if settings.method not in METHODS:
        raise InputError(f"there is no method {settings.method!r}; there are {', '.join(METHODS)}")
    options = Handle("options", "options_new")
    call("options_set_bits", options, _unsigned(settings.bits))
    call("options_set_method", options, METHODS.index(settings.method))
    call("options_set_threads", options, _unsigned(settings.threads))
    call("options_set_timeout", options, ctypes.c_double(settings.timeout or 0))
    if settings.precision_cap is not None:
        call("options_set_precision_cap", options, _unsigned(settings.precision_cap))
    make = maker(polynomial)

    def work(data: ctypes.c_void_p) -> T:
        call("options_set_progress", options, report_progress, data)
        return solver(make(options), options)

    return interruptible(work)


def _ends(roots: Handle, index: int, part: int) -> tuple[Fraction, Fraction]:
    limbs, sizes = ctypes.c_void_p(), (ctypes.c_ssize_t * 4)()
    call("roots_get_limbs", roots, c_size_t(index), part, byref(limbs), sizes)
    words = memoryview(ctypes.string_at(limbs, 8 * sum(map(abs, sizes))))
    library.isoroot_limbs_free(limbs)
    integers = []
    for size in sizes:
        integers.append(int.from_bytes(words[: 8 * abs(size)], "little") * (-1 if size < 0 else 1))
        words = words[8 * abs(size) :]
    return Fraction(integers[0], integers[1]), Fraction(integers[2], integers[3])


def _size(function: str, *arguments: object) -> int:
    size = c_size_t()
    call(function, *arguments, byref(size))
    return size.value


def _undecided_ends(roots: Handle, index: int, part: int) -> tuple[Fraction, Fraction]:
    ends = ctypes.c_char_p(), ctypes.c_char_p()
    call("roots_get_undecided_ends", roots, c_size_t(index), part, *map(byref, ends))
    low, high = (fraction(take_string(end)) for end in ends)
    return low, high


def _roots(function: str, polynomial: Polynomial, settings: _Settings) -> list[Root]:
    roots = _run(polynomial, settings, lambda *both: Handle("roots", function, *both))
    found = [
        Root(_ends(roots, k, 0), _ends(roots, k, 1), _size("roots_get_multiplicity", roots, c_size_t(k)), roots, k)
        for k in range(_size("roots_get_count", roots))
    ]
    if count := _size("roots_get_undecided_count", roots):
        error = Undecided("ranges or irrational coefficients leave some roots undecided", UNDECIDED)
        error.roots = found
        error.enclosures = [(_undecided_ends(roots, k, 0), _undecided_ends(roots, k, 1)) for k in range(count)]
        raise error
    return found
