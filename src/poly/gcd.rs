//! The greatest common divisor over Z and Z[i], from images modulo primes, checked by multiplying back.

use rug::Integer;

use super::modular::{Ring, image, scaled};
use super::product::product;
use super::{Poly, height};
use crate::arith::double::bit_length;
use crate::arith::modular::{ChineseRemainder, Modulus, large_primes};
use crate::base::control::Control;
use crate::base::error::Result;

/// Coefficients this far below the modulus have probably stopped growing, so the check is worth its cost.
const SETTLED_BITS: i64 = 10;

pub struct Gcd {
    /// Normalised.
    pub divisor: Poly,
    /// a and b over the monic divisor.
    pub cofactors: [Poly; 2],
}

/// `a` is not zero.
///
/// A prime that keeps the degree of `a` can only raise the degree of the gcd. So a common divisor
/// with the degree of an image is the greatest.
pub fn gcd(a: &Poly, b: &Poly, control: &Control) -> Result<Gcd> {
    let real = a.is_real() && b.is_real();
    let (mut degree, mut known) = (usize::MAX, ChineseRemainder::new(0));
    for prime in large_primes() {
        let Some((found, residues)) = images(a, b, real, prime, control)? else { continue };
        if found == 0 {
            return Ok(Gcd {
                divisor: Poly::real(vec![Integer::from(1)]),
                cofactors: [a.clone(), b.clone()],
            });
        }
        if found < degree {
            (degree, known) = (found, ChineseRemainder::new(residues.len()));
        }
        if found == degree {
            control.require_memory(residues.len() as f64 * bit_length(&known.modulus) as f64 / 2.0)?;
            known.absorb(prime, &residues, control)?;
            if height(&known.values) + SETTLED_BITS < bit_length(&known.modulus)
                && let Some(gcd) = checked(a, b, degree, real, &known.values)
            {
                return Ok(gcd);
            }
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The lengths of the divisor and of the two cofactors.
fn lengths(a: &Poly, b: &Poly, degree: usize) -> [usize; 3] {
    [degree + 1, a.re().len() - degree, b.re().len().saturating_sub(degree)]
}

/// The degree of the gcd modulo `prime`, and the residues of `lengths` coefficients: the real parts, then
/// for Gaussian input the imaginary ones. Nothing for a prime that is of no use.
fn images(
    a: &Poly,
    b: &Poly,
    real: bool,
    prime: Modulus,
    control: &Control,
) -> Result<Option<(usize, Vec<f64>)>> {
    let with_unit = |unit: f64| -> Result<Option<(usize, Vec<f64>)>> {
        let (a_image, b_image) = (image(a, prime, unit), image(b, prime, unit));
        if a_image.len() < a.re().len() {
            return Ok(None);
        }
        let monic = Ring::new(prime, control).gcd(a_image.clone(), b_image.clone())?;
        let degree = monic.len() - 1;
        let mut residues = scaled(prime, &monic, a_image[a.degree()]);
        if degree > 0 {
            residues.extend(Ring::new(prime, control).divide(a_image, &monic)?.0);
            residues.extend(Ring::new(prime, control).divide(b_image, &monic)?.0);
            residues.resize(lengths(a, b, degree).iter().sum(), 0.0);
        }
        Ok(Some((degree, residues)))
    };
    let unit = if real { 0.0 } else { prime.imaginary_unit() };
    let (degree, plus) = match with_unit(unit)? {
        Some((degree, plus)) if degree > 0 && !real => (degree, plus),
        other => return Ok(other),
    };
    Ok(with_unit(-unit)?.filter(|other| other.0 == degree).map(|(_, minus)| {
        let combine = |sign: f64, divisor: f64| {
            let inverse = prime.invert(divisor);
            plus.iter().zip(&minus).map(move |(&x, &y)| prime.mul(prime.mul_add(sign, y, x), inverse))
        };
        (degree, combine(1.0, 2.0).chain(combine(-1.0, prime.mul(2.0, unit))).collect())
    }))
}

fn checked(a: &Poly, b: &Poly, degree: usize, real: bool, values: &[Integer]) -> Option<Gcd> {
    let (re, im) = values.split_at(if real { values.len() } else { values.len() / 2 });
    let (mut re, mut im) = (re.iter().cloned(), im.iter().cloned());
    let [divisor, a_over, b_over] = lengths(a, b, degree)
        .map(|length| Poly::new(re.by_ref().take(length).collect(), im.by_ref().take(length).collect()));
    let divisor = divisor.normalised();
    let (lead, zero) = divisor.term(degree);
    let divides = |cofactor, whole: &Poly| product(&divisor, cofactor) == whole.scaled(lead, zero);
    (divisor.degree() == degree && divides(&a_over, a) && divides(&b_over, b))
        .then_some(Gcd { divisor, cofactors: [a_over, b_over] })
}

/// A real polynomial with the real roots of `poly`, each as often: the gcd of its two parts.
pub(crate) fn real_divisor(poly: &Poly, control: &Control) -> Result<Poly> {
    let [re, im] = poly.parts();
    match (re.is_zero(), im.is_zero()) {
        (true, _) => Ok(im),
        (_, true) => Ok(re),
        _ => Ok(gcd(&re, &im, control)?.divisor),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::testing::{Random, poly};

    #[test]
    fn finds_a_planted_divisor() {
        let (mut random, control) = (Random::new(17), Control::default());
        for round in 0..40 {
            let common = random.graded_poly(round % 13, 150, round % 2 == 0);
            let (a, b) = (random.dense_poly(round, 90), random.dense_poly(25, 40));
            let (a, b) = (product(&a, &common), product(&b, &common));
            assert_eq!(same_on_every_path(|| gcd(&a, &b, &control).unwrap().divisor), common.normalised());
        }
    }

    #[test]
    fn survives_unlucky_primes() {
        let [first, second, third] = [0, 1, 2].map(|k| large_primes().nth(k).unwrap().get());
        let a = poly(&format!("({first}x + 1)(x - 1)(x + 10^60)"));
        let b = poly(&format!("(x - 1 - {second}*{third})(x + 10^60)"));
        assert_eq!(gcd(&a, &b, &Control::default()).unwrap().divisor, poly("x + 10^60"));
    }
}
