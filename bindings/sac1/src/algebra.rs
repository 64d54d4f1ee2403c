//! The exact multiples that SAC-1 specifies, where the core works only up to a constant factor.

use std::sync::Arc;

use isoroot::internals::{self, MOST_BYTES, Poly, Pow, rotated};
use isoroot::{Integer, Rational};

use crate::call::core;
use crate::polynomial::check_degree;
use crate::stop::require;

pub type GaussianInteger = [Integer; 2];

pub fn coefficient(poly: &Poly, k: usize) -> GaussianInteger {
    <[&Integer; 2]>::from(poly.term(k)).map(Integer::clone)
}

pub fn leading(poly: &Poly) -> GaussianInteger {
    coefficient(poly, poly.degree())
}

pub fn norm([re, im]: &GaussianInteger) -> Integer {
    Integer::from(re * re) + im * im
}

pub fn times(poly: &Poly, [re, im]: &GaussianInteger) -> Poly {
    poly.scaled(re, im)
}

/// GMP aborts when memory runs out, so a result's size is checked before the work.
pub fn check_size(terms: usize, bits: f64) {
    require(terms as f64 * bits / 8.0 <= MOST_BYTES as f64, "the result would exceed the limit of 256 MiB");
}

pub fn product(a: &Poly, b: &Poly) -> Poly {
    check_size(check_degree(a.degree() + b.degree()) + 1, (a.height() + b.height()) as f64);
    if a.is_zero() || b.is_zero() { Poly::default() } else { internals::product(a, b) }
}

pub fn sum(a: &Poly, b: &Poly) -> Poly {
    a.minus(&b.negated())
}

/// x^k p.
pub fn raised(poly: &Poly, k: usize) -> Poly {
    let zeros = vec![Integer::new(); check_degree(k)];
    poly.map_parts(|part| [&zeros, part].concat())
}

pub fn monomial([re, im]: GaussianInteger, k: usize) -> Poly {
    raised(&Poly::new(vec![re], vec![im]), k)
}

/// The terms whose exponents pass the test.
pub fn selected(poly: &Poly, keeps: impl Fn(usize) -> bool) -> Poly {
    let term = |(k, a): (usize, &Integer)| if keeps(k) { a.clone() } else { Integer::new() };
    poly.map_parts(|part| part.iter().enumerate().map(term).collect())
}

/// The quotient rounded to the nearest, and the remainder.
fn divide([a, b]: &GaussianInteger, divisor @ [c, d]: &GaussianInteger) -> [GaussianInteger; 2] {
    let [re, im] = [Integer::from(a * c) + b * d, Integer::from(b * c) - a * d]
        .map(|part| part.div_rem_round(norm(divisor)).0);
    let remainder = [a.clone() - &re * c + &im * d, b.clone() - &re * d - &im * c];
    [[re, im], remainder]
}

fn is_zero(n: &GaussianInteger) -> bool {
    n.iter().all(Integer::is_zero)
}

fn common_divisor(mut a: GaussianInteger, mut b: GaussianInteger) -> GaussianInteger {
    if a[1].is_zero() && b[1].is_zero() {
        return [a[0].clone().gcd(&b[0]), Integer::new()];
    }
    while !is_zero(&b) {
        let [_, remainder] = divide(&a, &b);
        (a, b) = (b, remainder);
    }
    a
}

/// The gcd of the coefficients, which is positive for a real polynomial.
pub fn content(poly: &Poly) -> GaussianInteger {
    poly.support().map(|k| coefficient(poly, k)).fold(Default::default(), common_divisor)
}

/// The quotient, which has to be exact.
pub fn quotient(dividend: &Poly, divisor: &Poly) -> Poly {
    require(!divisor.is_zero(), "the divisor is zero");
    let mut rest: Vec<GaussianInteger> = (0..=dividend.degree()).map(|k| coefficient(dividend, k)).collect();
    let (lead, mut result) = (leading(divisor), Vec::new());
    for shift in (0..rest.len().saturating_sub(divisor.degree())).rev() {
        let [[re, im], _] = divide(&rest[shift + divisor.degree()], &lead);
        for k in divisor.support() {
            let ((c, d), [a, b]) = (divisor.term(k), std::mem::take(&mut rest[shift + k]));
            rest[shift + k] = [a - &re * c + &im * d, b - &re * d - &im * c];
        }
        result.push((re, im));
    }
    require(rest.iter().all(is_zero), "the division is not exact");
    let (re, im) = result.into_iter().rev().unzip();
    Poly::new(re, im)
}

/// The multiple by a unit whose leading coefficient has a positive real part and no negative imaginary one.
pub fn in_first_quadrant(poly: &Poly) -> Poly {
    let mut poly = poly.clone();
    while !poly.is_zero() && !matches!(leading(&poly), [re, im] if re > 0 && im >= 0) {
        poly = times(&poly, &[0.into(), 1.into()]);
    }
    poly
}

/// In the first quadrant, so positive if it is real.
pub fn primitive_part(poly: &Poly) -> Poly {
    let poly = poly.clone().primitive();
    in_first_quadrant(&if poly.is_real() {
        poly.clone()
    } else {
        quotient(&poly, &monomial(content(&poly), 0))
    })
}

/// The gcd in the first quadrant, with that of the contents, and the two cofactors.
pub fn gcd_and_cofactors(a: &Poly, b: &Poly) -> [Poly; 3] {
    let divisor = match (a.is_zero(), b.is_zero()) {
        (true, true) => return Default::default(),
        (true, _) => b.clone(),
        (_, true) => a.clone(),
        _ => {
            let primitive = primitive_part(&core(|control| internals::gcd(a, b, control)).divisor);
            times(&primitive, &common_divisor(content(a), content(b)))
        }
    };
    let divisor = in_first_quadrant(&divisor);
    let (a, b) = (quotient(a, &divisor), quotient(b, &divisor));
    [divisor, a, b]
}

/// Primitive and in the first quadrant, with their multiplicities, which increase.
pub fn square_free_factors(poly: &Poly) -> Vec<(usize, Poly)> {
    require(!poly.is_zero(), "a polynomial is zero");
    if poly.degree() == 0 {
        return Vec::new();
    }
    let factors = core(|control| internals::square_free_factors(&Arc::new(poly.clone()), control));
    factors.into_iter().map(|(factor, multiplicity)| (multiplicity, primitive_part(&factor))).collect()
}

pub fn square_free_part(poly: &Poly) -> Poly {
    match poly.degree() {
        0 => primitive_part(poly),
        _ => primitive_part(&core(|control| internals::square_free_part(poly, control))),
    }
}

pub fn require_square_free(poly: &Poly) -> &Poly {
    require(!poly.is_zero(), "a polynomial is zero");
    let repeated = || core(|control| internals::gcd(poly, &poly.derivative(), control)).divisor.degree();
    require(poly.degree() < 2 || repeated() == 0, "the polynomial is not square-free");
    poly
}

/// down^degree p(up x / down).
pub fn weighted(poly: &Poly, up: &Integer, down: &Integer, degree: usize) -> Poly {
    require(check_degree(degree) >= poly.degree(), "the exponent is below the degree");
    let growth = degree as f64 * f64::from(up.significant_bits().max(down.significant_bits()));
    check_size(poly.support().count(), poly.height() as f64 + growth);
    let power = |base: &Integer, k: usize| base.clone().pow(k as u32);
    let term = |(k, a): (usize, &Integer)| match a.is_zero() {
        true => Integer::new(),
        false => power(up, k) * power(down, degree - k) * a,
    };
    poly.map_parts(|part| part.iter().enumerate().map(term).collect())
}

/// p(factor x).
pub fn expanded(poly: &Poly, factor: &Integer) -> Poly {
    weighted(poly, factor, Integer::ONE, poly.degree())
}

/// p(x + re + i im).
pub fn translated(poly: &Poly, [re, im]: &GaussianInteger) -> Poly {
    let shifted = |poly: &Poly, by: &Integer| {
        check_size(poly.degree() + 1, poly.degree() as f64 * f64::from(by.significant_bits()));
        let shift = |part: &[Integer]| match part.is_empty() || by.is_zero() {
            true => part.to_vec(),
            false => core(|control| internals::shift_by(part, by, control)),
        };
        poly.map_parts(shift)
    };
    rotated(&shifted(&rotated(&shifted(poly, re), 1), im), 3)
}

/// The numerators over the least common denominator, and that.
pub fn over_common_denominator(numbers: &[Rational]) -> (Vec<Integer>, Integer) {
    let common = numbers.iter().fold(Integer::from(1), |common, r| common.lcm(r.denom()));
    (numbers.iter().map(|r| Integer::from(&common / r.denom()) * r.numer()).collect(), common)
}

/// The floor and the ceiling of log2 |n|, or zeros for 0.
pub fn logarithms(n: &Integer) -> [i64; 2] {
    let floor = i64::from(n.significant_bits().max(1) - 1);
    [floor, floor + i64::from(!n.is_zero() && !n.as_abs().is_power_of_two())]
}

/// The sum of the sizes of a real polynomial's coefficients.
pub fn sum_norm(poly: &Poly) -> Integer {
    poly.re().iter().map(|a| a.clone().abs()).sum()
}
