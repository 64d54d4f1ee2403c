//! Polynomials whose zeros are squared, scaled, turned or moved.

use isoroot::internals::{Poly, reversed, rotated};
use isoroot::{Integer, Rational};

use crate::algebra::{expanded, over_common_denominator, product, selected, translated, weighted};
use crate::call::{Out, routines, set_all};
use crate::polynomial::{Gaussian, Integral};
use crate::stop::require;

fn even_and_odd(poly: &Poly) -> [Poly; 2] {
    [0, 1].map(|parity| selected(poly, |k| k % 2 == parity))
}

fn with_halved_exponents(poly: &Poly) -> Poly {
    require(poly.support().all(|k| k.is_multiple_of(2)), "an exponent is odd");
    poly.compressed(0, 2)
}

fn with_squared_zeros(poly: &Poly) -> Poly {
    with_halved_exponents(&product(poly, &rotated(poly, 2)))
}

fn contracted(poly: &Poly, by: &Integer, degree: usize) -> Poly {
    require(*by != 0, "the factor is zero");
    weighted(poly, Integer::ONE, by, degree)
}

fn translated_by_rationals(poly: &Poly, by: [Rational; 2]) -> Poly {
    let (numerators, common) = over_common_denominator(&by);
    let offset = [0, 1].map(|k| numerators[k].clone());
    expanded(&translated(&contracted(poly, &common, poly.degree()), &offset), &common)
}

routines! {
    /// The terms with even and with odd exponents.
    fn psplt_(a: Integral, even: Out<Integral>, odd: Out<Integral>) {
        set_all([even, odd], even_and_odd(&a).map(|poly| a.with(poly)));
    }
    /// The terms with even and with odd exponents.
    fn gpsplt_(a: Gaussian, even: Out<Gaussian>, odd: Out<Gaussian>) {
        set_all([even, odd], even_and_odd(&a).map(|poly| a.with(poly)));
    }
    /// b with b(x^2) = a(x).
    fn phaex_(a: Integral) -> Integral { a.with(with_halved_exponents(&a)) }
    /// b with b(z^2) = a(z).
    fn gphaex_(a: Gaussian) -> Gaussian { a.with(with_halved_exponents(&a)) }
    /// b with b(x^2) = a(x) a(-x).
    fn prsqr_(a: Integral) -> Integral { a.with(with_squared_zeros(&a)) }
    /// b with b(z^2) = a(z) a(-z).
    fn gprsqr_(a: Gaussian) -> Gaussian { a.with(with_squared_zeros(&a)) }
    /// a(c x).
    fn phome_(a: Integral, c: Integer) -> Integral { a.with(expanded(&a, &c)) }
    /// a(c z).
    fn gphome_(a: Gaussian, c: Integer) -> Gaussian { a.with(expanded(&a, &c)) }
    /// c^m a(x / c).
    fn phomc_(a: Integral, c: Integer, m: usize) -> Integral { a.with(contracted(&a, &c, m)) }
    /// c^n a(z / c), for degree n.
    fn gphomc_(a: Gaussian, c: Integer) -> Gaussian { a.with(contracted(&a, &c, a.degree())) }
    /// d^n a(r z), for the denominator d of r.
    fn gprhom_(a: Gaussian, r: Rational) -> Gaussian {
        require(r != 0, "the factor is zero");
        a.with(weighted(&a, r.numer(), r.denom(), a.degree()))
    }
    /// a(s i z), for s = 1 or -1.
    fn gprot_(a: Gaussian, s: i64) -> Gaussian {
        require(s == 1 || s == -1, "the direction is neither 1 nor -1");
        a.with(rotated(&a, s.rem_euclid(4) as usize))
    }
    /// a(x + c).
    fn ptran_(a: Integral, c: Integer) -> Integral { a.with(translated(&a, &[c, 0.into()])) }
    /// a(z + c).
    fn gptran_(a: Gaussian, c: Integer) -> Gaussian { a.with(translated(&a, &[c, 0.into()])) }
    /// a(z + b + c i).
    fn gpdtr_(a: Gaussian, b: Integer, c: Integer) -> Gaussian { a.with(translated(&a, &[b, c])) }
    /// d^n a(z + r + s i), for the common denominator d.
    fn gpdrtr_(a: Gaussian, r: Rational, s: Rational) -> Gaussian { a.with(translated_by_rationals(&a, [r, s])) }
    /// GPDRTR, as the report also spells it.
    fn gprdtr_(a: Gaussian, r: Rational, s: Rational) -> Gaussian { a.with(translated_by_rationals(&a, [r, s])) }
    /// (z + i)^n a((z - i) / (z + i)).
    fn gphptc_(a: Gaussian) -> Gaussian {
        // That is w^n a(1 - 2i / w) at w = z + i.
        let inner = rotated(&expanded(&translated(&a, &[1.into(), 0.into()]), &2.into()), 3);
        a.with(translated(&reversed(&inner), &[0.into(), 1.into()]))
    }
}
