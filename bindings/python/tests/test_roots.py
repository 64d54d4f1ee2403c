"""Roots print readably, and survive a pickle."""

import copy
import pickle
import subprocess
import sys

import isoroot
import pytest


def test_roots_print_as_numbers():
    roots = isoroot.complex_roots("(3x - 1)^2 (x^2 - 2) (4x^2 + 1) (x^2 - 2x + 3)")
    assert list(map(repr, roots[1:5])) == [
        "Root(1/3, multiplicity=2)",
        "Root(1.4142135623730951)",
        "Root((-1/2)j)",
        "Root((1/2)j)",
    ]
    assert str(roots[5]).endswith(" - 1.4142135623730951j") and f"{roots[2]:.3f} {roots[6]:.1f}" == "1.414 1.0+1.4j"
    assert str(isoroot.real_roots("x^2 - 2e800")[1]) == "1.4142135623730950e400"
    low, high = map(float, str(isoroot.real_roots("x - [1.25, 1.5]")[0]).strip("[]").split(","))
    assert 1 < low <= 1.25 and 1.5 <= high < 2


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize(
    "polynomial",
    [
        "(x^3 - 2)^2 (x - 1e400)",
        [-2, 0, 0, 1],
        "x^2 - pi",
        isoroot.Series([0, 0, 1], "legendre"),
        [3**10000, 1j, 3**9999],
    ],
    ids=type,
)
def test_a_pickled_root_still_has_all_its_digits(polynomial, protocol):
    roots = isoroot.complex_roots(polynomial, bits=0)
    for copies in (pickle.loads(pickle.dumps(roots, protocol)), copy.deepcopy(roots)):
        assert copies == roots and list(map(repr, copies)) == list(map(repr, roots))
        assert [root.decimal(40) for root in copies] == [root.decimal(40) for root in roots]


def test_a_pickled_root_is_found_among_other_enclosures():
    (root,) = pickle.loads(pickle.dumps(isoroot.real_roots("x^2 - 2", interval=(0, 2))))
    root._origin.answer.region, root._origin.answer.options.bits = None, 200
    assert root.decimal(5)[0] == "1.4142"


def test_another_process_reads_a_pickle():
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer).decimal(20)[0])"
    given = pickle.dumps(isoroot.real_roots("x^3 - 2")[0])
    assert subprocess.check_output([sys.executable, "-c", program], input=given).strip() == b"1.2599210498948731648"


def test_errors_keep_their_status():
    with pytest.raises(isoroot.InputError) as caught:
        isoroot.solve([0])
    assert pickle.loads(pickle.dumps(caught.value)).status == 3
