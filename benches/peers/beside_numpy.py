"""isoroot.roots beside NumPy, for one quartic and for a stack of them."""

import time
import timeit
from collections.abc import Callable

import isoroot
import numpy

STACK, ROUNDS = 20_000, 15


def row(case: str, peer: str, theirs: Callable[[], object], ours: Callable[[], object], count: int) -> None:
    """The two take turns, so that both meet the same machine."""
    rounds = [[timeit.timeit(job, number=1, timer=time.process_time) for job in (theirs, ours)] for _ in range(ROUNDS)]
    slow, fast = (1e6 * min(times) / count for times in zip(*rounds))
    print(f"| {case} | `{peer}` | {slow:.2f} | {fast:.2f} | {slow / fast:.1f} |")


def one_by_one(case: str, quartics: list[object]) -> None:
    def each(solve: Callable[..., object]) -> Callable[[], object]:
        return lambda: [solve(p) for p in quartics]

    row(case, "roots", each(numpy.roots), each(isoroot.roots), len(quartics))


stack = numpy.random.default_rng(1).uniform(-1, 1, (STACK, 5))
companions = numpy.tile(numpy.eye(4, k=-1), (STACK, 1, 1))
companions[:, 0] = -stack[:, 1:] / stack[:, :1]

print("| Quartics | NumPy's | NumPy, µs | isoroot.roots, µs | Lead |\n| --- | --- | ---: | ---: | ---: |")
one_by_one("One, as an array", list(stack[:200]))
one_by_one("One, as a list", stack[:200].tolist())
row(f"A stack of {STACK:,}", "eigvals", lambda: numpy.linalg.eigvals(companions), lambda: isoroot.roots(stack), STACK)
