"""Hunts for cliffs: takes each family through small changes and three sizes, and lists the cases that stand out.

A case stands out if it takes over 10 times the median of its family at that size, or if its time grows from one size
to the next over twice as fast as its degree times its bit size. Very short times are passed over.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fnmatch import fnmatch
from statistics import median

import solvers
from cases import Case, dense, laguerre, mandelbrot, mignotte, partitions, symmetric_charpoly, truncated_exp, wilkinson
from compare import show
from flint import fmpz_poly
from measure import Job, measure

from poly import Poly

x = fmpz_poly([0, 1])

MOST_RATIO = 10
MOST_GROWTH = 2
LEAST_SECONDS = 0.02

# How to make a member from its degree, and the least of three degrees that double.
FAMILIES: dict[str, tuple[Callable[[int], fmpz_poly], int]] = {
    "random": (lambda n: dense(n, 32), 256),
    "chebyshev": (fmpz_poly.chebyshev_t, 128),
    "laguerre": (laguerre, 128),
    "wilkinson": (wilkinson, 128),
    "charpoly": (symmetric_charpoly, 50),
    "mandelbrot": (lambda n: mandelbrot(n.bit_length() - 1), 128),
    "exp": (truncated_exp, 128),
    "partitions": (partitions, 256),
    "mignotte": (lambda n: mignotte(n, 5), 128),
    "unity": (lambda n: x**n - 1, 256),
    "trinomial": (lambda n: x**n + 3 * x ** (n // 3 + 1) - 7, 256),
    "binomial": (lambda n: (x + 1) ** n, 128),
    "power": (lambda n: (x * x + x + 1) ** (n // 2), 128),
}

CHANGES: dict[str, Callable[[fmpz_poly], fmpz_poly]] = {
    "itself": lambda f: f,
    "plus-1": lambda f: f + 1,
    "shifted": lambda f: f(x + 1),
    "scaled": lambda f: f(3 * x),
    "reversed": lambda f: fmpz_poly(f.coeffs()[::-1]),
    "squared": lambda f: f * f,
    "times-factor": lambda f: f * (3 * x - 2),
    "times-far-pair": lambda f: f * (x * x - x + 2**1000),
    "twinned": lambda f: f * (2**100 * f + 1),
    "perturbed": lambda f: f + x ** (f.degree() // 2),
}


@dataclass
class Run:
    name: str
    seconds: float
    is_finished: bool
    size: int


def run(job: str, label: str, f: fmpz_poly, limit: float) -> Run:
    case = Case(job, f"{label}-{f.degree()}", lambda: [Poly(f)])
    result = measure(solvers.isoroot, Job(case, case.make(), runs=3, budget=0.05), limit)
    if isinstance(result, str) and not result.startswith(">"):
        raise SystemExit(f"{case.name}: {result}")
    size = f.degree() * sum(64 + int(a).bit_length() for a in f.coeffs())
    return Run(case.name, limit if isinstance(result, str) else result.seconds, not isinstance(result, str), size)


def cliffs(job: str, family: str, scale: int, limit: float) -> Iterator[tuple[Run, float, float]]:
    """Each case that stands out, with its ratio to the median and its excess growth."""
    make, least = FAMILIES[family]
    smaller: list[Run] = []
    for degree in (scale * least, 2 * scale * least, 4 * scale * least):
        member = make(degree)
        runs = [run(job, f"{family}-{name}", change(member), limit) for name, change in CHANGES.items()]
        usual = median(each.seconds for each in runs)
        for now, before in zip(runs, smaller or runs, strict=True):
            ratio, growth = now.seconds / usual, (now.seconds / before.seconds) / (now.size / before.size)
            if not now.is_finished or (now.seconds > LEAST_SECONDS and (ratio > MOST_RATIO or growth > MOST_GROWTH)):
                yield now, ratio, growth
        smaller = runs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("patterns", nargs="*", default=["*"], help="for example 'real/*' or '*/wilkinson'")
    parser.add_argument("--scale", type=int, default=1, help="multiplies every degree")
    parser.add_argument("--limit", type=float, default=20, help="seconds for one run")
    args = parser.parse_args()

    show("Case", "Seconds", "Over its family's median", "Growth over that of its size")
    show("---", *["---:"] * 3)
    for job in ("real", "complex"):
        for family in FAMILIES:
            if any(fnmatch(f"{job}/{family}", pattern) for pattern in args.patterns):
                for case, ratio, growth in cliffs(job, family, args.scale, args.limit):
                    seconds = case.seconds if case.is_finished else f">{case.seconds:g}"
                    show(case.name, seconds, ratio, growth)


if __name__ == "__main__":
    main()
