"""What an exact count in a region costs, beside finding all roots."""

from __future__ import annotations

import ctypes as c
from functools import partial

import solvers
from cases import Case, dense, one, x
from compare import show
from measure import Job, must_finish

from poly import Poly

UNIT_DISC = ("disk", b"0", b"0", b"1")
LEFT_HALF = ("rectangle", b"-inf", b"0", b"-inf", b"inf")
SQUARE = ("rectangle", b"-1", b"1", b"-1", b"1")
SMALL_DISC = ("disk", b"3/5", b"4/5", b"1/1000")
CASES = [
    ("Random, small disc", dense(100000, 32), SMALL_DISC),
    ("Random, left half-plane", dense(100000, 32), LEFT_HALF),
    ("Random, square", dense(100000, 32), SQUARE),
    ("Random, unit disc", dense(100000, 32), UNIT_DISC),
    ("Random times x^4 + 3x^2 + 1, left half-plane", dense(996, 32) * (x**4 + 3 * x**2 + 1), LEFT_HALF),
    ("(x^400 - 1)(x^600 + 3x + 1), unit disc", (x**400 - 1) * (x**600 + 3 * x + 1), UNIT_DISC),
]


def count_in(shape: tuple[str | bytes, ...], case: Case, poly: Poly, threads: int) -> solvers.Call:
    handle, options = solvers.isoroot_handles(case, poly, threads)
    region, distinct, repeated = c.c_void_p(), (c.c_size_t * 3)(), (c.c_size_t * 3)()
    solvers.isoroot_call(f"isoroot_region_new_{shape[0]!s}", *shape[1:], c.byref(region))

    def call() -> c.c_size_t:
        solvers.isoroot_call("isoroot_count_in", handle, region, options, distinct, repeated)
        return c.c_size_t(distinct[1])

    return call


def main() -> None:
    show("Case", "Degree", "On the boundary", "Count, s", "All roots, s", "Ratio")
    show("---", *["---:"] * 5)
    for name, f, shape in CASES:
        polys = one(f)
        count = must_finish(partial(count_in, shape), Job(Case("count", name, polys.copy), polys, runs=15))
        solve = must_finish(solvers.isoroot, Job(Case("complex", name, polys.copy), polys, runs=15))
        show(name, f"{f.degree():,}", str(count.answers[0]), count, solve, count.seconds / solve.seconds)


if __name__ == "__main__":
    main()
