//! Integral polynomials.

use std::cmp::Ordering;

use isoroot::Integer;
use isoroot::internals::{Poly, pseudo_remainder};

use crate::algebra::{
    check_size, content, gcd_and_cofactors, in_first_quadrant, logarithms, over_common_denominator,
    primitive_part, product, quotient, raised, square_free_factors, square_free_part, sum, sum_norm,
};
use crate::call::{Out, core, routines, set_all};
use crate::polynomial::{Integral, RationalPolynomial, Variable, check_degree};
use crate::stop::require;
use crate::values::ByMultiplicity;

fn constant(n: Integer) -> Poly {
    Poly::real(vec![n])
}

fn order(poly: &Poly) -> usize {
    poly.support().next().unwrap_or(0)
}

fn lowered(poly: &Poly, k: usize) -> Poly {
    require(poly.is_zero() || k <= order(poly), "an exponent would be negative");
    Poly::real(poly.re().iter().skip(k).cloned().collect())
}

/// The derivative, which is zero for any other variable than its own.
pub fn derivative(poly: &Poly, own: Variable, by: Variable) -> Poly {
    if own.name() == by.name() { poly.derivative() } else { Poly::default() }
}

/// Each of these times the least integer that makes all of them integral.
pub fn without_denominators<const N: usize>(polys: &[RationalPolynomial; N]) -> [Vec<Integer>; N] {
    let all: Vec<_> = polys.iter().flat_map(|poly| &poly.terms).map(|term| term.0.clone()).collect();
    let mut numerators = over_common_denominator(&all).0.into_iter();
    polys.each_ref().map(|poly| {
        let mut dense = vec![Integer::new(); poly.terms.first().map_or(0, |term| term.1 + 1)];
        poly.terms.iter().zip(&mut numerators).for_each(|(term, numerator)| dense[term.1] = numerator);
        dense
    })
}

routines! {
    /// The degree, and 0 for zero.
    fn pdeg_(a: Integral) -> usize { a.degree() }
    /// The lowest exponent.
    fn pord_(a: Integral) -> usize { order(a.non_zero()) }
    /// The leading coefficient.
    fn pldcf_(a: Integral) -> Integer { a.term(a.degree()).0.clone() }
    /// The constant term.
    fn ptlcf_(a: Integral) -> Integer { a.term(0).0.clone() }
    /// The sign of the leading coefficient.
    fn psign_(a: Integral) -> Ordering { a.term(a.degree()).0.cmp0() }
    /// The sign of the constant term.
    fn ptcs_(a: Integral) -> Ordering { a.term(0).0.cmp0() }
    /// The variable, borrowed.
    fn pvbl_(a: Integral) -> Variable { a.variable }
    /// The list of its variables: one, or none for an integer.
    fn pvlist_(a: Integral) -> Vec<Variable> { [a.variable].into_iter().filter(|v| !v.is_none()).collect() }
    /// 1 if it is one, and otherwise 0.
    fn pone_(a: Integral) -> bool { a.re() == [1] }
    /// The sum of the sizes of the coefficients.
    fn pnormf_(a: Integral) -> Integer { sum_norm(&a) }
    /// a or -a, whichever is positive.
    fn pabs_(a: Integral) -> Integral { a.with(in_first_quadrant(&a)) }
    /// -a.
    fn pneg_(a: Integral) -> Integral { a.with(a.negated()) }
    /// a + b.
    fn psum_(a: Integral, b: Integral) -> Integral { a.with_other(&b, sum(&a, &b)) }
    /// a + c, in the variable x.
    fn pisum_(a: Integral, x: Variable, c: Integer) -> Integral {
        Integral { variable: a.variable.joined(x), poly: sum(&a, &constant(c)) }
    }
    /// a - b.
    fn pdif_(a: Integral, b: Integral) -> Integral { a.with_other(&b, a.minus(&b)) }
    /// a b.
    fn pprod_(a: Integral, b: Integral) -> Integral { a.with_other(&b, product(&a, &b)) }
    /// The product with an integer.
    fn pip_(a: Integral, c: Integer) -> Integral { a.with(product(&a, &constant(c))) }
    /// a (x + c).
    fn pmlmp_(a: Integral, c: Integer) -> Integral { a.with(product(&a, &Poly::real(vec![c, 1.into()]))) }
    /// The square.
    fn psqr_(a: Integral) -> Integral { a.with(product(&a, &a)) }
    /// a^n, and zero if a is zero or n negative.
    fn ppower_(a: Integral, n: i64) -> Integral {
        if n < 0 || a.is_zero() {
            return Integral::default();
        }
        let degree = check_degree(a.degree().saturating_mul(n as usize));
        check_size(degree + 1, n as f64 * logarithms(&sum_norm(&a))[1] as f64);
        a.with((0..i64::BITS - n.leading_zeros()).rfold(constant(1.into()), |power, bit| {
            let square = product(&power, &power);
            if n >> bit & 1 == 1 { product(&square, &a) } else { square }
        }))
    }
    /// x^k a, for k of either sign.
    fn paltex_(a: Integral, k: i64) -> Integral {
        a.with(if k < 0 { lowered(&a, k.unsigned_abs() as usize) } else { raised(&a, k as usize) })
    }
    /// Without its zeros at the origin.
    fn pwrazr_(a: Integral) -> Integral { a.with(lowered(&a, order(&a))) }
    /// The exact quotient.
    fn pq_(a: Integral, b: Integral) -> Integral { a.with_other(&b, quotient(&a, &b)) }
    /// The exact quotient by an integer.
    fn psq_(a: Integral, c: Integer) -> Integral { a.with(quotient(&a, &constant(c))) }
    /// The pseudo-remainder.
    fn psrem_(a: Integral, b: Integral) -> Integral {
        check_size(a.degree() + 1, a.degree().saturating_sub(b.degree()) as f64 * b.height() as f64);
        a.with_other(&b, core(|control| pseudo_remainder(&a, b.non_zero(), control)))
    }
    /// The derivative by x.
    fn pderiv_(a: Integral, x: Variable) -> Integral { a.with(derivative(&a, a.variable, x)) }
    /// The content, which is not negative.
    fn pcont_(a: Integral) -> Integer { content(&a)[0].clone() }
    /// The positive primitive part.
    fn ppp_(a: Integral) -> Integral { a.with(primitive_part(&a)) }
    /// The primitive part with the sign of a.
    fn pspp_(a: Integral) -> Integral { a.with(a.non_zero().clone().primitive()) }
    /// The positive greatest common divisor.
    fn pgcd_(a: Integral, b: Integral) -> Integral {
        let [gcd, ..] = gcd_and_cofactors(&a, &b);
        a.with_other(&b, gcd)
    }
    /// PGCD and the cofactors.
    fn pgcdcf_(a: Integral, b: Integral, gcd: Out<Integral>, a_over: Out<Integral>, b_over: Out<Integral>) {
        set_all([gcd, a_over, b_over], gcd_and_cofactors(&a, &b).map(|poly| a.with_other(&b, poly)));
    }
    /// The positive primitive polynomial with the same zeros, each once.
    fn sqfree_(a: Integral) -> Integral { a.with(square_free_part(&a)) }
    /// SQFREE, under its name of 1973.
    fn pgsfd_(a: Integral) -> Integral { a.with(square_free_part(a.non_zero())) }
    /// The square-free factors, each after its multiplicity.
    fn psqff_(a: Integral) -> ByMultiplicity<Integral> {
        ByMultiplicity(square_free_factors(&a).into_iter().map(|(count, factor)| (count, a.with(factor))).collect())
    }
    /// The positive primitive integral multiple of a rational polynomial.
    fn czrip_(a: RationalPolynomial) -> Integral {
        let (variable, [coefficients]) = (a.variable, without_denominators(&[a]));
        Integral { variable, poly: primitive_part(&Poly::real(coefficients)) }
    }
}
