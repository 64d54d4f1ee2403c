"""The numbers and polynomials of SymPy, mpmath and gmpy2 are taken exactly."""

from fractions import Fraction

import gmpy2
import isoroot
import mpmath
import pytest
import sympy
from sympy.abc import x, y

LONG = Fraction(2**200 + 1, 2**200)


def only_root(polynomial):
    (root,) = isoroot.complex_roots(polynomial)
    assert root.is_exact
    return root.re[0], root.im[0], root.multiplicity


def test_floats_keep_all_their_bits_at_any_working_precision():
    with mpmath.workprec(300), gmpy2.context(precision=300):
        numbers = [
            mpmath.mpf(LONG.numerator) / LONG.denominator,
            gmpy2.mpfr(LONG),
            sympy.Float(sympy.Rational(LONG), 90),
        ]
        imaginary = [mpmath.mpc(0, numbers[0]), gmpy2.mpc(0, numbers[1]), numbers[2] * sympy.I]
    assert {only_root([number, -1]) for number in numbers} == {(LONG, 0, 1)}
    assert {only_root([number, -1]) for number in imaginary} == {(0, LONG, 1)}
    assert (
        isoroot.solve_real("x - 1", numbers[0], mpmath.inf) == isoroot.solve_real("x - 1", numbers[2], sympy.oo) == []
    )


def test_integers_and_fractions():
    for polynomial in (
        [gmpy2.mpq(1, 9), gmpy2.mpq(-2, 3), gmpy2.mpz(1)],
        [sympy.Rational(1, 9), sympy.Rational(-2, 3), sympy.Integer(1)],
        sympy.Matrix([1, -6, 9]),
        mpmath.matrix([1, -6, 9]),
        (3 * x - 1) ** 2,
        sympy.Poly((y - sympy.Rational(1, 3)) ** 2),
    ):
        assert only_root(polynomial) == (Fraction(1, 3), 0, 2)


def test_sympy_expands_without_rounding():
    assert only_root((x - 0.1) ** 3) == (Fraction(0.1), 0, 3)
    assert only_root((x - sympy.I / 3) ** 2) == (0, Fraction(1, 3), 2)
    assert (
        isoroot.roots(x**2 - 5 * x + 6).tolist() == isoroot.roots([mpmath.mpf(1), -5, gmpy2.mpz(6)]).tolist() == [2, 3]
    )
    assert isoroot.solve(sympy.Integer(3)) == []


def test_what_is_no_exact_polynomial_gets_a_cause():
    for polynomial, words in [
        (x * y - 1, "more than one variable"),
        (sympy.sin(x), "not a polynomial"),
        (1 / x + 1, "not a polynomial"),
        (x - sympy.sqrt(2), "not a rational"),
        (sympy.Poly(x - y, x), "not a rational"),
        (sympy.Poly(x**2 + 1, modulus=5), "GF"),
        ([mpmath.nan, 1], "finite"),
        ([mpmath.inf, 1], "finite"),
        ([gmpy2.inf(), 1], "finite"),
        ([mpmath.ldexp(1, 2**40), 1], "bits"),
    ]:
        with pytest.raises(ValueError, match=words):
            isoroot.solve(polynomial)
