"""Figure 2 of Rouillier and Zimmermann (2004): time and memory of the Descartes methods, isolating only."""

from __future__ import annotations

import argparse
from collections.abc import Callable

import solvers
from cases import Case, laguerre, mignotte, one, wilkinson
from compare import show
from flint import fmpz_poly
from measure import Job, must_finish

METHODS = {"collins-akritas": 4, "krandick": 5, "rouillier-zimmermann": 6, "hybrid": 7, "auto": 0}
FAMILIES: dict[str, tuple[Callable[[int], fmpz_poly], int]] = {
    "Chebyshev": (fmpz_poly.chebyshev_t, 1000),
    "Laguerre": (laguerre, 500),
    "Wilkinson": (wilkinson, 500),
    "Mignotte": (lambda n: mignotte(n, 5), 300),
}


def compare_methods(family: str, degree: int) -> None:
    polys = one(FAMILIES[family][0](degree))
    cases = (Case("real", f"{family}-{degree}", lambda: polys, bits=0, method=method) for method in METHODS.values())
    timings = [must_finish(solvers.isoroot, Job(case, polys, runs=1)) for case in cases]
    if len({len(timing.answers[0]["roots"]) for timing in timings}) != 1:
        raise SystemExit(f"{family}: the methods disagree")
    show(f"{family} {degree}", *(f"{timing.seconds:.3g} s, {timing.megabytes:.1f} MB" for timing in timings))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1, help="multiply the degrees by this")
    scale = parser.parse_args().scale
    show("Input", *(f"`{name}`" for name in METHODS))
    show("---", *["---:"] * len(METHODS))
    for family, (_, degree) in FAMILIES.items():
        compare_methods(family, round(degree * scale))


if __name__ == "__main__":
    main()
