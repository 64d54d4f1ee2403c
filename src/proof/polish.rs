//! A proven Newton step in twice the precision of doubles, which encloses a real root to about 70 bits.
//!
//! Let M be the value of the polynomial with all its d + 1 coefficients made positive. The rounding errors of Horner's
//! rule are captured exactly and summed alongside. With the low parts they total at most 2.1 (d + 2) u M, and that sum
//! errs by (d + 3) u of it. The slope errs by at most 4 (d + 1) u M'. Every coefficient counts as at least `TINY` in M,
//! which covers underflow; overflow fails the proof. The rest is `contraction`.

use super::bernstein::Tail;
use super::contraction::Tangent;
use crate::arith::bound::{Above, Below, TINY};
use crate::arith::double::{UNIT, exponent, pow2};
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::lanes::vectorised;
use crate::base::audit::allowance;

/// The bounds on derivatives hold within this share of the point.
const REACH: f64 = pow2(-26);
/// Narrower enclosures would only have longer ends.
const NARROWEST: f64 = pow2(-76);
/// A further step is taken while the radius is above this share of the point.
const NARROW_ENOUGH: f64 = pow2(-60);
/// A guess from doubles takes one step, or two if the root is ill-conditioned.
const MOST_STEPS: usize = 4;
/// Below this, the radius could underflow.
const LEAST_POINT: f64 = pow2(-500);

/// A function f for t > 0, and how far it is from the polynomial q with these (high, low) coefficients.
///
/// With M the value of q with all coefficients made positive, f may differ from q by 2^-104 M,
/// and f' from q' by 2^-80 M/t, each beside the tail.
pub(super) struct Precise<'a> {
    pub coefficients: &'a [(f64, f64)],
    pub tail: Tail,
}

/// The root is within `radius` of `point + correction`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Polished {
    point: f64,
    correction: f64,
    radius: f64,
}

impl Polished {
    /// Short ends strictly around the root, within 5 radii of it.
    #[inline]
    pub fn ends(self) -> (Dyadic, Dyadic) {
        let grid = exponent(self.radius);
        // The point is below 2^77 steps, and the correction below the point.
        let part = |x| Dyadic::from_f64(x).round(grid, Round::Nearest).in_steps(grid);
        let centre = part(self.point) + part(self.correction);
        (Dyadic::small(centre - 3, grid), Dyadic::small(centre + 3, grid))
    }
}

impl Precise<'_> {
    /// Encloses a root near `guess`, well inside (low, high), where the bounds on f have to hold.
    #[inline]
    pub fn polish(&self, guess: f64, low: f64, high: f64) -> Option<Polished> {
        let (mut point, mut best) = (guess, None);
        for _ in 0..MOST_STEPS {
            let (correction, radius) = vectorised!(self.step(point));
            if let Some(radius) = radius.map(|radius| radius.max(NARROWEST * point)) {
                let margin = 4.0 * correction.abs() + 16.0 * radius + 4.0 * UNIT * point;
                best = (low < point - margin && point + margin < high)
                    .then_some(Polished { point, correction, radius })
                    .or(best);
                if radius <= NARROW_ENOUGH * point {
                    break;
                }
            }
            point += correction;
        }
        best
    }

    /// Newton's correction at t, and its radius if that can be proven.
    #[inline(always)]
    fn step(&self, t: f64) -> (f64, Option<f64>) {
        let (value, slope, tangent) = self.tangent(t);
        let (radius, is_proven) = tangent.radius();
        (-value / slope, (is_proven && t > LEAST_POINT).then_some(radius.get()))
    }

    /// The value and the slope at t, and their bounds.
    #[inline(always)]
    fn tangent(&self, t: f64) -> (f64, f64, Tangent<f64>) {
        let far = t * (1.0 + 2.0 * REACH);
        let [mut value, mut lost, mut slope, mut size, mut size_slope, mut size_bend] = [0.0f64; 6];
        for &(high, low) in self.coefficients.iter().rev() {
            slope = slope.mul_add(t, value);
            let product = value * t;
            let sum = product + high;
            let part = sum - product;
            lost = lost
                .mul_add(t, value.mul_add(t, -product) + ((product - (sum - part)) + (high - part)) + low);
            value = sum;
            size_bend = size_bend.mul_add(far, size_slope);
            size_slope = size_slope.mul_add(far, size);
            size = size.mul_add(far, high.abs() + TINY);
        }
        let (value, length) = (value + lost, self.coefficients.len());
        let [size, size_slope, size_bend] =
            [size, size_slope, size_bend].map(|sum| Above::after(3 * length, sum));
        let (residual, steps) = (Above::exactly(value.abs()), (length + 2) as f64);
        // The sum of the two parts and the quotient round once each.
        let value_error = residual * (3.0 * UNIT) + size * (4.0 * steps * steps * UNIT * UNIT);
        let slope_error = size_slope * (4.0 * steps * UNIT) + size * pow2(-80) / Below::exactly(t);
        let tangent = Tangent {
            value: residual,
            value_error: allowance("polish value", value_error) + self.tail.value,
            slope: Below::exactly(slope.abs()),
            slope_error: allowance("polish slope", slope_error) + self.tail.slope,
            bend: size_bend * 2.0,
            reach: Below::exactly(REACH * t),
        };
        (value, slope, tangent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::big_complex::BigComplex;
    use crate::arith::double::Leading;
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::audit::assert_needed;
    use crate::dev::testing::{Random, exact_value, poly};
    use crate::poly::product::product;

    #[test]
    fn enclosures_hold_the_root() {
        assert_needed(&["polish value"], || {
            let (mut random, mut proven) = (Random::new(20), 0);
            for round in 0..400 {
                let (numerator, others) = (random.between(1, 2000), random.dense_poly(round % 40, 200));
                // At a root that is a double, the computed value is nothing but its error.
                let (scale, offset) = [(1009u32, 1e-12), (1024, 0.0)][round / 2 % 2];
                let exact =
                    product(&poly(&format!("({scale}x - {numerator})(x - 1)^{}", round % 23)), &others);
                let shift = [0, -1020][round % 2];
                let coefficients: Vec<_> = exact.re().iter().map(|a| Leading::of(a).scaled(shift)).collect();
                let precise = Precise { coefficients: &coefficients, tail: Tail::default() };
                let guess = numerator as f64 / f64::from(scale);
                let Some(polished) =
                    same_on_every_path(|| precise.polish(guess + offset, guess - 1e-6, guess + 1e-6))
                else {
                    continue;
                };
                let (low, high) = polished.ends();
                assert!(low.to_rational() * scale < numerator && high.to_rational() * scale > numerator);
                proven += 1;
            }
            assert!(proven > 200);
        });
    }

    #[test]
    fn slopes_keep_their_bound() {
        assert_needed(&["polish slope"], || {
            let mut random = Random::new(29);
            for degree in 1..40 {
                let (exact, t) = (random.dense_poly(degree, 90), 0.5 + random.unit());
                let coefficients: Vec<_> = exact.re().iter().map(|a| Leading::of(a).scaled(0)).collect();
                let (_, slope, tangent) =
                    Precise { coefficients: &coefficients, tail: Tail::default() }.tangent(t);
                let truth = exact_value(&exact.derivative(), &BigComplex::real(&Dyadic::from_f64(t))).re();
                assert!((&truth - &Dyadic::from_f64(slope)).in_units(0).abs() <= tangent.slope_error.get());
            }
        });
    }
}
