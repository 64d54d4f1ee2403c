//! Polynomials modulo a prime, as vectors of residues from the constant term up, without leading zeros.

use super::Poly;
use crate::arith::lanes::{LANES, Lanes, Pack, vectorised};
use crate::arith::modular::Modulus;
use crate::base::control::Control;
use crate::base::error::Result;

/// The image of `poly` with `unit` for i.
pub(crate) fn image(poly: &Poly, modulus: Modulus, unit: f64) -> Vec<f64> {
    let mut image = modulus.residues(poly.re());
    let im = modulus.residues(poly.im());
    vectorised!(V => add_multiple::<V>(modulus, &mut image[..im.len()], unit, &im));
    trimmed(image)
}

/// A residue below the modulus in size is zero only if it is 0.
fn trimmed(mut residues: Vec<f64>) -> Vec<f64> {
    residues.truncate(residues.iter().rposition(|&a| a != 0.0).map_or(0, |top| top + 1));
    residues
}

pub(crate) fn scaled(modulus: Modulus, residues: &[f64], factor: f64) -> Vec<f64> {
    let mut scaled = vec![0.0; residues.len()];
    vectorised!(V => add_multiple::<V>(modulus, &mut scaled, factor, residues));
    scaled
}

/// Adds `factor` times `terms` to `sum`, which is as long.
#[inline(always)]
fn add_multiple<V: Lanes>(modulus: Modulus, sum: &mut [f64], factor: f64, terms: &[f64]) {
    let ((sums, last_sums), (terms, last_terms)) = (sum.as_chunks_mut::<LANES>(), terms.as_chunks::<LANES>());
    for (sum, terms) in sums.iter_mut().zip(terms) {
        *sum = modulus.mul_add_lanes(V::splat(factor), V::from_array(terms), V::from_array(sum)).pack().0;
    }
    for (sum, &term) in last_sums.iter_mut().zip(last_terms) {
        *sum = modulus.mul_add(factor, term, *sum);
    }
}

/// The quotient and the remainder.
pub(crate) fn divide(
    modulus: Modulus,
    mut a: Vec<f64>,
    b: &[f64],
    control: &Control,
) -> Result<(Vec<f64>, Vec<f64>)> {
    let degree = b.len() - 1;
    let inverse = modulus.invert(b[degree]);
    for top in (degree..a.len()).rev() {
        if a[top] != 0.0 {
            control.check()?;
            vectorised!(V => {
                a[top] = modulus.mul(a[top], inverse);
                let factor = -a[top];
                add_multiple::<V>(modulus, &mut a[top - degree..top], factor, &b[..degree]);
            });
        }
    }
    let quotient = a.split_off(degree.min(a.len()));
    Ok((quotient, trimmed(a)))
}

/// A multiple of the remainder of `a` by `b`, whose degree is one less and not 0. It takes no inverse.
#[inline(always)]
fn pseudo_remainder<V: Lanes>(modulus: Modulus, a: &mut Vec<f64>, b: &[f64]) {
    let degree = b.len() - 1;
    let (lead, top) = (b[degree], a[degree + 1]);
    let (square, linear) = (modulus.mul(lead, lead), -modulus.mul(lead, top));
    let constant = modulus.mul_add(top, b[degree - 1], -modulus.mul(lead, a[degree]));
    a.truncate(degree);
    a[0] = modulus.mul_add(square, a[0], modulus.mul(constant, b[0]));
    let (whole, rest) = a[1..].as_chunks_mut::<LANES>();
    for ((a, here), below) in whole.iter_mut().zip(b[1..].as_chunks().0).zip(b.as_chunks().0) {
        let sum = modulus.mul_add_lanes(V::splat(square), V::from_array(a), V::zero());
        let sum = modulus.mul_add_lanes(V::splat(linear), V::from_array(below), sum);
        *a = modulus.mul_add_lanes(V::splat(constant), V::from_array(here), sum).pack().0;
    }
    for (a, k) in rest.iter_mut().zip(1 + whole.len() * LANES..) {
        *a = modulus.mul_add(square, *a, modulus.mul_add(linear, b[k - 1], modulus.mul(constant, b[k])));
    }
}

/// The monic gcd of two polynomials that are not both zero.
pub(crate) fn gcd(modulus: Modulus, mut a: Vec<f64>, mut b: Vec<f64>, control: &Control) -> Result<Vec<f64>> {
    while !b.is_empty() {
        let remainder = if a.len() == b.len() + 1 && b.len() > 1 {
            control.check()?;
            vectorised!(V => pseudo_remainder::<V>(modulus, &mut a, &b));
            trimmed(a)
        } else {
            divide(modulus, a, &b, control)?.1
        };
        (a, b) = (b, remainder);
    }
    Ok(scaled(modulus, &a, modulus.invert(a[a.len() - 1])))
}

pub(crate) fn value(modulus: Modulus, residues: &[f64], point: f64) -> f64 {
    vectorised!({
        let mut sum = 0.0;
        for &residue in residues.iter().rev() {
            sum = modulus.mul_add(sum, point, residue);
        }
        sum
    })
}

/// The values at `points`. The modulus need not be prime.
pub(crate) fn values(modulus: Modulus, residues: &[f64], points: &[f64]) -> Vec<f64> {
    /// Independent sums hide the latency of a modular product.
    const CHAINS: usize = 4;
    #[inline(always)]
    fn horner<V: Lanes>(modulus: Modulus, residues: &[f64], packs: &mut [Pack; CHAINS]) {
        let mut sums = [V::zero(); CHAINS];
        for &residue in residues.iter().rev() {
            for (sum, points) in sums.iter_mut().zip(&*packs) {
                *sum = modulus.mul_add_lanes(*sum, V::load(points), V::splat(residue));
            }
        }
        for (pack, sum) in packs.iter_mut().zip(sums) {
            *pack = sum.pack();
        }
    }
    let mut packs = Pack::collect(points.iter().copied(), 0.0);
    packs.resize(packs.len().next_multiple_of(CHAINS), Pack::ZERO);
    for packs in packs.as_chunks_mut().0 {
        vectorised!(V => horner::<V>(modulus, residues, packs));
    }
    Pack::flat(&packs)[..points.len()].to_vec()
}
