"""The real roots in [-1, 1] of a random Chebyshev series, beside NumPy's chebroots.

usage: OPENBLAS_NUM_THREADS=1 python benches/peers/chebyshev.py [DEGREE]

isoroot's time is that of the whole command: reading, converting, solving and printing.
"""

import subprocess
import sys
import timeit
from pathlib import Path

import numpy
from numpy.polynomial.chebyshev import chebroots

COMMAND = Path(__file__).parents[2] / "target/release/isoroot"
ARGUMENTS = "real --file - --ascending --basis chebyshev --interval -1,1".split()


def solve(text: str) -> list[str]:
    return subprocess.run([COMMAND, *ARGUMENTS], input=text, capture_output=True, text=True, check=True).stdout.split()


def main() -> None:
    degree = int(sys.argv[1]) if sys.argv[1:] else 1000
    weights = numpy.random.default_rng(1).standard_normal(degree + 1)
    text = "\n".join(float(weight).hex() for weight in weights)
    ours = min(timeit.repeat(lambda: solve(text), number=1, repeat=5))
    theirs = min(timeit.repeat(lambda: chebroots(weights), number=1, repeat=5))
    print(f"{len(solve(text))} roots: isoroot {ours:.3f} s, chebroots {theirs:.3f} s, ratio {theirs / ours:.1f}")


if __name__ == "__main__":
    main()
