//! Changes of variable. Each gives a positive multiple of the result, with integer coefficients.

use rug::{Integer, Rational};

use super::Poly;
use super::shift::{shift_by, shift_by_one};
use crate::arith::shape::Disc;
use crate::base::control::Control;
use crate::base::error::Result;

/// p(i^quarters x).
pub fn rotated(poly: &Poly, quarters: usize) -> Poly {
    let turn = |k| {
        let (re, im) = poly.term(k);
        match k * quarters % 4 {
            0 => (re.clone(), im.clone()),
            1 => (-im.clone(), re.clone()),
            2 => (-re.clone(), -im.clone()),
            _ => (im.clone(), -re.clone()),
        }
    };
    let (re, im) = (0..=poly.degree()).map(turn).unzip();
    Poly::new(re, im)
}

/// p(factor x), for a factor other than zero.
pub(crate) fn dilated(poly: &Poly, factor: &Rational, control: &Control) -> Result<Poly> {
    let bits = factor.numer().significant_bits() + factor.denom().significant_bits() - 2;
    control.require_memory((poly.degree() as f64).powi(2) * f64::from(bits) / 8.0)?;
    Ok(poly.map_parts(|part| {
        let mut part = part.to_vec();
        times_powers(part.iter_mut(), factor.numer());
        times_powers(part.iter_mut().rev(), factor.denom());
        part
    }))
}

fn times_powers<'a>(terms: impl Iterator<Item = &'a mut Integer>, base: &Integer) {
    terms.fold(Integer::from(1), |power, term| {
        *term *= &power;
        power * base
    });
}

/// p(x + by).
pub(crate) fn translated(poly: &Poly, by: &Rational, control: &Control) -> Result<Poly> {
    control.require_memory(
        (poly.degree() as f64).powi(2) * f64::from(by.denom().significant_bits() - 1) / 4.0,
    )?;
    let translate = |part: &[Integer]| -> Result<Vec<Integer>> {
        let mut part = part.to_vec();
        times_powers(part.iter_mut().rev(), by.denom());
        part = shift_by(&part, by.numer(), control)?;
        times_powers(part.iter_mut(), by.denom());
        Ok(part)
    };
    Ok(Poly::new(translate(poly.re())?, translate(poly.im())?))
}

/// p(x + re + i im).
pub(crate) fn moved(poly: &Poly, re: &Rational, im: &Rational, control: &Control) -> Result<Poly> {
    Ok(rotated(&translated(&rotated(&translated(poly, re, control)?, 1), im, control)?, 3))
}

/// x^n p(1/x).
pub fn reversed(poly: &Poly) -> Poly {
    poly.map_parts(|part| part.iter().rev().cloned().collect())
}

pub(crate) fn conjugated(poly: &Poly) -> Poly {
    Poly::new(poly.re().to_vec(), poly.im().iter().map(|a| Integer::from(-a)).collect())
}

/// (1 + x)^n p(1/(1 + x)), which takes the roots in (0, 1) to the positive ones, in the opposite order.
pub(crate) fn unfolded(poly: &Poly, control: &Control) -> Result<Poly> {
    let unfold = |part: &[Integer]| match part {
        [] => Ok(Vec::new()),
        _ => shift_by_one(&part.iter().rev().cloned().collect::<Vec<_>>(), control),
    };
    Ok(Poly::new(unfold(poly.re())?, unfold(poly.im())?))
}

/// p(centre + radius x), which takes the roots in `disc` to those in the unit disc.
pub(crate) fn to_unit_disc(poly: &Poly, disc: &Disc, control: &Control) -> Result<Poly> {
    Ok(dilated(&moved(poly, &disc.re, &disc.im, control)?, &disc.radius, control)?.primitive())
}

/// (x + i)^n q((x - i)/(x + i)) for q from `to_unit_disc`, which takes the roots in `disc` to those in the
/// upper half-plane. A root at its rightmost point goes to infinity, and lowers the degree.
pub(crate) fn disc_to_half_plane(poly: &Poly, disc: &Disc, control: &Control) -> Result<Poly> {
    let poly = &to_unit_disc(poly, disc, control)?;
    // (x - i)/(x + i) = 1 - 2i/(x + i)
    let (zero, one) = (Rational::new(), Rational::from(1));
    let at_one = rotated(&dilated(&translated(poly, &one, control)?, &Rational::from(2), control)?, 3);
    moved(&reversed(&at_one), &zero, &one, control)
}

/// The polynomial whose roots are the squares of those of p: p(x) p(-x), in x^2.
pub(crate) fn with_squared_roots(poly: &Poly) -> Poly {
    super::product::product(poly, &rotated(poly, 2)).compressed(0, 2)
}
