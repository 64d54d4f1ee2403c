"""Proven real and complex roots of polynomials.

A polynomial is an expression such as "x^2 - 2", or its coefficients from the constant term up: ints,
Fractions, Decimals, floats, complex numbers or a NumPy array. Each is taken as the exact number that it is.
A numpy.poly1d, or a series of numpy.polynomial with its basis, domain and window, means what it means to NumPy.
"""

from __future__ import annotations

import ctypes
import math
import operator
import time
from collections.abc import Callable, Iterable
from ctypes import byref, c_size_t
from dataclasses import dataclass, field
from fractions import Fraction
from typing import SupportsComplex, SupportsFloat, TypeVar

from ._coefficients import coefficients
from ._library import (
    TIMEOUT,
    Error,
    Handle,
    InputError,
    RangeError,
    Timeout,
    call,
    interruptible,
    library,
    report_progress,
    take_string,
    text,
)
from ._numbers import exact_text

__all__ = ["Error", "InputError", "RangeError", "Root", "Timeout", "complex_roots", "count_real", "real_roots", "solve"]
__version__: str = library.isoroot_version().decode()

T = TypeVar("T")
Polynomial = str | Iterable[SupportsFloat | SupportsComplex | complex]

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
    polynomial: Polynomial, *, bits: int = 53, method: str = "auto", threads: int = 1, timeout: float | None = None
) -> list[Root]:
    """The distinct real roots, increasing, each to a relative precision of `bits`; with 0, only isolated."""
    return _roots("real_roots", polynomial, _Settings(bits, method, threads, timeout))


def complex_roots(
    polynomial: Polynomial, *, bits: int = 53, method: str = "auto", threads: int = 1, timeout: float | None = None
) -> list[Root]:
    """All distinct roots: the real ones first, the rest from left to right."""
    return _roots("complex_roots", polynomial, _Settings(bits, method, threads, timeout))


def count_real(polynomial: Polynomial, *, method: str = "auto", threads: int = 1, timeout: float | None = None) -> int:
    """The number of distinct real roots."""
    count = c_size_t()
    _run(polynomial, _Settings(0, method, threads, timeout), lambda *both: call("count_real", *both, byref(count)))
    return count.value


def solve(polynomial: Polynomial, *, threads: int = 1, timeout: float | None = None) -> list[complex]:
    """All roots, correctly rounded and repeated by multiplicity."""
    roots = complex_roots(polynomial, threads=threads, timeout=timeout)
    return [value for root in roots for value in [complex(root)] * root.multiplicity]


@dataclass
class _Settings:
    bits: int
    method: str
    threads: int
    timeout: float | None


def _unsigned(number: int) -> c_size_t:
    """ctypes would silently wrap what does not fit."""
    if not 0 <= operator.index(number) < 2**32:
        raise InputError(f"{number} is out of range")
    return c_size_t(number)


def _reader(polynomial: Polynomial, timeout: float | None) -> Callable[[], Handle]:
    """Does Python's share of the reading now, where Ctrl-C reaches it, and gives the library's share."""
    if isinstance(polynomial, str):
        return lambda: Handle("poly", "poly_parse", text(polynomial))
    deadline = time.monotonic() + (timeout or math.inf)

    def check_time() -> None:
        if time.monotonic() > deadline:
            raise Timeout("the time allowed has run out", TIMEOUT)

    strings = [exact_text(number).encode() for number in coefficients(polynomial, check_time)]
    array = (ctypes.c_char_p * len(strings))(*strings)
    return lambda: Handle("poly", "poly_from_strings", array, c_size_t(len(strings)))


def _run(polynomial: Polynomial, settings: _Settings, solver: Callable[[Handle, Handle], T]) -> T:
    if settings.method not in METHODS:
        raise InputError(f"there is no method {settings.method!r}; there are {', '.join(METHODS)}")
    options = Handle("options", "options_new")
    call("options_set_bits", options, _unsigned(settings.bits))
    call("options_set_method", options, METHODS.index(settings.method))
    call("options_set_threads", options, _unsigned(settings.threads))
    call("options_set_timeout", options, ctypes.c_double(settings.timeout or 0))
    read = _reader(polynomial, settings.timeout)

    def work(data: ctypes.c_void_p) -> T:
        call("options_set_progress", options, report_progress, data)
        return solver(read(), options)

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


def _roots(function: str, polynomial: Polynomial, settings: _Settings) -> list[Root]:
    roots = _run(polynomial, settings, lambda *both: Handle("roots", function, *both))
    if _size("roots_get_undecided_count", roots):
        raise Error("the ranges of the coefficients leave some real roots undecided")
    return [
        Root(_ends(roots, k, 0), _ends(roots, k, 1), _size("roots_get_multiplicity", roots, c_size_t(k)), roots, k)
        for k in range(_size("roots_get_count", roots))
    ]
