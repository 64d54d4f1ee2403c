//! Gaussian polynomials. One without a variable is a Gaussian integer.

use isoroot::Integer;
use isoroot::internals::Poly;

use super::polynomials::{derivative, without_denominators};
use crate::algebra::{
    gcd_and_cofactors, in_first_quadrant, leading, monomial, norm, primitive_part, product, raised, selected,
    square_free_factors, square_free_part, sum, times,
};
use crate::call::{Out, routines, set_all};
use crate::polynomial::{Gaussian, Integral, RationalPolynomial, Variable};
use crate::values::{ByMultiplicity, Parts};

routines! {
    /// The degree, and 0 for zero.
    fn gpdeg_(a: Gaussian) -> usize { a.degree() }
    /// The variable, borrowed.
    fn gpvbl_(a: Gaussian) -> Variable { a.variable }
    /// The leading coefficient.
    fn gpldcf_(a: Gaussian) -> Parts<Integer> { Parts(leading(&a)) }
    /// Without its leading term.
    fn gpred_(a: Gaussian) -> Gaussian { a.with(selected(&a, |k| k < a.degree())) }
    /// b z^m + i c z^n, in the variable of a.
    fn gpcons_(a: Gaussian, b: Integer, m: usize, c: Integer, n: usize) -> Gaussian {
        a.with(sum(&monomial([b, 0.into()], m), &monomial([0.into(), c], n)))
    }
    /// The multiple by a unit that has its leading coefficient in the first quadrant.
    fn gpfq_(a: Gaussian) -> Gaussian { a.with(in_first_quadrant(&a)) }
    /// The primitive part, in the first quadrant.
    fn gppp_(a: Gaussian) -> Gaussian { a.with(primitive_part(&a)) }
    /// a + b.
    fn gpsum_(a: Gaussian, b: Gaussian) -> Gaussian { a.with_other(&b, sum(&a, &b)) }
    /// a - b.
    fn gpdif_(a: Gaussian, b: Gaussian) -> Gaussian { a.with_other(&b, a.minus(&b)) }
    /// a b.
    fn gpprod_(a: Gaussian, b: Gaussian) -> Gaussian { a.with_other(&b, product(&a, &b)) }
    /// The square.
    fn gpsqr_(a: Gaussian) -> Gaussian { a.with(product(&a, &a)) }
    /// c z^k a, for a Gaussian integer c.
    fn gpsprd_(a: Gaussian, c: Parts<Integer>, k: usize) -> Gaussian { a.with(raised(&times(&a, &c.0), k)) }
    /// The derivative by z.
    fn gpderv_(a: Gaussian, z: Variable) -> Gaussian { a.with(derivative(&a, a.variable, z)) }
    /// The squared modulus of a Gaussian integer.
    fn gpmsqr_(c: Parts<Integer>) -> Integer { norm(&c.0) }
    /// The greatest common divisor, in the first quadrant, and the cofactors.
    fn gpgcdc_(a: Gaussian, b: Gaussian, gcd: Out<Gaussian>, a_over: Out<Gaussian>, b_over: Out<Gaussian>) {
        set_all([gcd, a_over, b_over], gcd_and_cofactors(&a, &b).map(|poly| a.with_other(&b, poly)));
    }
    /// The gcd of the real and imaginary parts, and the rest.
    fn gpsymp_(a: Gaussian, symmetric: Out<Integral>, rest: Out<Gaussian>) {
        let [re, im] = a.non_zero().parts();
        let [poly, re, im] = gcd_and_cofactors(&re, &im);
        symmetric.set(Integral { variable: a.variable, poly });
        rest.set(a.with(Poly::new(re.re().to_vec(), im.re().to_vec())));
    }
    /// The primitive polynomial with the same zeros, each once.
    fn gpgsfd_(a: Gaussian) -> Gaussian { a.with(square_free_part(a.non_zero())) }
    /// The square-free factors, each after its multiplicity.
    fn gpsqff_(a: Gaussian) -> ByMultiplicity<Gaussian> {
        ByMultiplicity(square_free_factors(&a).into_iter().map(|(count, factor)| (count, a.with(factor))).collect())
    }
    /// The primitive multiple of a rational Gaussian polynomial, in the first quadrant.
    fn czgrip_(a: Parts<RationalPolynomial>) -> Gaussian {
        let [re, im] = without_denominators(&a.0);
        Gaussian { variable: a.0[0].variable.joined(a.0[1].variable), poly: primitive_part(&Poly::new(re, im)) }
    }
}
