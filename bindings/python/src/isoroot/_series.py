"""The classes of numpy.polynomial, expanded exactly into powers of x."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import zip_longest
from typing import Any

from ._library import InputError
from ._numbers import Whole, over_common_denominator, whole

# For each k, the (a, b, c, d) of d P[k+1](t) = (a t + b) P[k](t) - c P[k-1](t), where P[0] = 1.
RECURRENCES: dict[str, Callable[[int], tuple[int, int, int, int]]] = {
    "Polynomial": lambda k: (1, 0, 0, 1),
    "Chebyshev": lambda k: (2 if k else 1, 0, 1, 1),
    "Legendre": lambda k: (2 * k + 1, 0, k, k + 1),
    "Laguerre": lambda k: (-1, 2 * k + 1, k, k + 1),
    "Hermite": lambda k: (2, 0, 2 * k, 1),
    "HermiteE": lambda k: (1, 0, k, 1),
}


def _argument(series: Any) -> list[Whole]:
    """The (u, v, w) for which t = (u + v x) / w takes the domain to the window."""
    (start, end, low, high), common = over_common_denominator([*series.domain, *series.window])
    if start == end:
        raise InputError("the two ends of the polynomial's domain are equal")
    terms = [end * low + -1 * start * high, (high + -1 * low) * common, (end + -1 * start) * common]
    divisor = math.gcd(*(part for term in terms for part in (term.real, term.imag)))
    return [whole(term.real // divisor, term.imag // divisor) for term in terms]


def expand(series: Any, basis: str, check_time: Callable[[], None]) -> list[Whole]:
    """The coefficients of a constant multiple of the series, from the constant term up."""
    weights, _ = over_common_denominator(series.coef)
    u, v, w = _argument(series)
    if basis == "Polynomial" and u == 0 and v == w:
        return weights
    # To stay whole, `current` and `total` carry a factor d w for each step so far.
    previous: list[Whole] = []
    current: list[Whole] = [1]
    total = weights[:1]
    last_factor: Whole = 1
    for k, weight in enumerate(weights[1:]):
        check_time()
        a, b, c, d = RECURRENCES[basis](k)
        constant, slope, back, factor = a * u + b * w, a * v, -c * w * last_factor, d * w
        shifted: list[Whole] = [0, *current]
        columns = zip_longest(current, shifted, previous, fillvalue=0)
        previous, current = current, [constant * p + slope * q + back * r for p, q, r in columns]
        total = [factor * p + weight * q for p, q in zip_longest(total, current, fillvalue=0)]
        last_factor = factor
    return total
