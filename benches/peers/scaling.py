"""How isoroot's time and memory grow with the degree, and what a second thread gains."""

from __future__ import annotations

import argparse
from pathlib import Path

import solvers
from cases import Case, dense, laguerre, mandelbrot, one, truncated_exp
from compare import show
from flint import fmpz_poly
from measure import Job, Timing, measure, must_finish
from plot import growth_as_svg

DEGREES = [1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_000_000]
PEER_SECONDS = 60

LONG_CASES = [
    Case("real", "chebyshev-4000", lambda: one(fmpz_poly.chebyshev_t(4000))),
    Case("real", "laguerre-2000", lambda: one(laguerre(2000))),
    Case("real", "chebyshev-200", lambda: one(fmpz_poly.chebyshev_t(200)), bits=50000),
    Case("complex", "random-200000", lambda: one(dense(200000, 20))),
    Case("complex", "mandelbrot-2047", lambda: one(mandelbrot(11))),
    Case("complex", "exp-1500", lambda: one(truncated_exp(1500))),
    Case("complex", "random-400", lambda: one(dense(400, 32)), bits=10000),
]


def timed(case: Case, threads: int = 1) -> Timing:
    return must_finish(solvers.isoroot, Job(case, case.make(), threads, runs=7, budget=6))


def random_case(job: str, degree: int) -> Case:
    return Case(job, f"random-{degree}", lambda: one(dense(degree, 20)))


def growth() -> dict[str, dict[int, float]]:
    """Prints and returns the seconds at each degree. MPSolve drops out once it is too slow."""
    show("Degree", "Real roots", "All roots", "MB", "MPSolve, all roots")
    show(*["---:"] * 5)
    curves: dict[str, dict[int, float]] = {"MPSolve": {}, "isoroot": {}, "isoroot, real roots only": {}}
    peer: Timing | str = ""
    for degree in DEGREES:
        case = random_case("complex", degree)
        real, whole = timed(random_case("real", degree)), timed(case)
        goes_on = degree == DEGREES[0] or isinstance(peer, Timing)
        peer = measure(solvers.mpsolve, Job(case, case.make()), PEER_SECONDS) if goes_on else "-"
        show(f"{degree:,}", real, whole, f"{whole.megabytes:.0f}", peer)
        for curve, timing in zip(curves.values(), (peer, whole, real), strict=True):
            if isinstance(timing, Timing):
                curve[degree] = timing.seconds
    return curves


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, help="draw time against degree")
    plot, curves = parser.parse_args().plot, growth()
    if plot:
        plot.write_text(growth_as_svg(curves))
    print()
    show("Case", "One thread", "Two threads", "Gain")
    show("---", *["---:"] * 3)
    for case in LONG_CASES:
        alone, shared = timed(case), timed(case, 2)
        if alone.answers != shared.answers:
            raise SystemExit(f"{case.name}: the answer depends on the threads")
        show(case.name, alone, shared, alone.seconds / shared.seconds)


if __name__ == "__main__":
    main()
