//! A proven Newton step in twice the precision of doubles, which encloses a root to about 70 bits.

use crate::arith::double::{UNIT, exponent, pow2};
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::lanes::vectorised;

/// The bounds on derivatives hold within this share of the point.
const REACH: f64 = pow2(-26);
/// Narrower enclosures would only have longer ends.
const NARROWEST: f64 = pow2(-76);
/// A further step is taken while the radius is above this share of the point.
const NARROW_ENOUGH: f64 = pow2(-60);
const MOST_STEPS: usize = 4;

/// A function f for t > 0, and how far it is from the polynomial q with these (high, low) coefficients.
///
/// With M the value of q with all coefficients made positive, f may differ from q by 2^-104 M + `tail`,
/// and f' from q' by 2^-80 M/t + `tail_slope`.
pub(crate) struct Precise<'a> {
    pub coefficients: &'a [(f64, f64)],
    pub tail: f64,
    pub tail_slope: f64,
}

/// The root is within `radius` of `point + correction`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Polished {
    point: f64,
    correction: f64,
    radius: f64,
}

impl Polished {
    /// Short ends strictly around the root, within 5 radii of it.
    #[inline]
    pub fn ends(self) -> (Dyadic, Dyadic) {
        let grid = exponent(self.radius);
        let part = |x| Dyadic::from_f64(x).round(grid, Round::Nearest);
        let (centre, reach) = (&part(self.point) + &part(self.correction), Dyadic::small(3, grid));
        (&centre - &reach, &centre + &reach)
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
    ///
    /// The rounding errors of Horner's rule are captured exactly and summed alongside. They total at most
    /// 2.1 (d + 1) u M, and that sum errs by (d + 3) u of it. The slope errs by at most 4 (d + 1) u M'.
    /// Every coefficient counts as at least 2^-900 in M, which covers underflow; overflow fails the last test.
    /// The radius is that of `newton::proven_radius`.
    #[inline(always)]
    fn step(&self, t: f64) -> (f64, Option<f64>) {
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
            size = size.mul_add(far, high.abs() + pow2(-900));
        }
        let (value, length) = (value + lost, self.coefficients.len() as f64);
        let value_error =
            UNIT * value.abs() + 4.0 * (length + 2.0) * (length + 2.0) * UNIT * UNIT * size + self.tail;
        let slope_error = 4.0 * length * UNIT * size_slope + pow2(-80) * size / t + self.tail_slope;
        let inverse = 1.0 / slope;
        let reach = 2.01 * (value.abs() + value_error) * inverse.abs();
        let contraction = 1.01 * (slope_error + 2.0 * reach * size_bend) * inverse.abs();
        let radius = 1.01 * (contraction * reach + (value_error + 3.0 * UNIT * value.abs()) * inverse.abs());
        (-value * inverse, (t > pow2(-500) && reach <= REACH * t && contraction <= 0.25).then_some(radius))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::double::Leading;
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::testing::{Random, poly};
    use crate::poly::product::product;

    #[test]
    fn enclosures_hold_the_root() {
        let (mut random, mut proven) = (Random::new(20), 0);
        for round in 0..400 {
            let (numerator, others) = (random.between(1, 2000), random.dense_poly(round % 40, 200));
            let exact = product(&poly(&format!("(1009x - {numerator})(x - 1)^{}", round % 23)), &others);
            let shift = [0, -1100][round % 2];
            let coefficients: Vec<_> = exact.re().iter().map(|a| Leading::of(a).scaled(shift)).collect();
            let precise = Precise { coefficients: &coefficients, tail: 0.0, tail_slope: 0.0 };
            let guess = numerator as f64 / 1009.0;
            let Some(polished) =
                same_on_every_path(|| precise.polish(guess + 1e-12, guess - 1e-6, guess + 1e-6))
            else {
                continue;
            };
            let (low, high) = polished.ends();
            assert!(low.to_rational() * 1009u32 < numerator && high.to_rational() * 1009u32 > numerator);
            proven += 1;
        }
        assert!(proven > 200);
    }
}
