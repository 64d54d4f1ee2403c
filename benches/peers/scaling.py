"""How isoroot's time and memory grow with the degree, and what a second thread gains."""

from __future__ import annotations

from math import log10

import solvers
from cases import Case, dense, laguerre, mandelbrot, one, truncated_exp
from compare import show
from flint import fmpz_poly
from measure import Job, Timing, must_finish

LONG_CASES = [
    Case("real", "chebyshev-4000", lambda: one(fmpz_poly.chebyshev_t(4000))),
    Case("real", "laguerre-2000", lambda: one(laguerre(2000))),
    Case("real", "chebyshev-200", lambda: one(fmpz_poly.chebyshev_t(200)), bits=50000),
    Case("complex", "random-8000", lambda: one(dense(8000, 32))),
    Case("complex", "mandelbrot-2047", lambda: one(mandelbrot(11))),
    Case("complex", "exp-1500", lambda: one(truncated_exp(1500))),
    Case("complex", "random-400", lambda: one(dense(400, 32)), bits=10000),
]


def timed(case: Case, threads: int = 1) -> Timing:
    return must_finish(solvers.isoroot, Job(case, case.make(), threads, runs=7, budget=6))


def random_case(job: str, degree: int) -> Case:
    return Case(job, f"random-{degree}", lambda: one(dense(degree, 32)))


def main() -> None:
    show("Random input", "Degree 2,000", "Degree 20,000", "Exponent", "MB at 2,000", "MB at 20,000")
    show("---", *["---:"] * 5)
    for job in ("real", "complex"):
        small, large = timed(random_case(job, 2000)), timed(random_case(job, 20000))
        show(
            job, small, large, log10(large.seconds / small.seconds), f"{small.megabytes:.1f}", f"{large.megabytes:.1f}"
        )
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
