//! Newton's method at doubling precision, ending in a proven disc.

use std::sync::{Arc, OnceLock};

use crate::arith::big_complex::BigComplex;
use crate::arith::double::log2;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::Poly;
use crate::poly::evaluate::{Estimate, Evaluator, Powers};
use crate::poly::polygon::TERM_SLACK;

/// Enough for 2^24 bits from a poor start.
const MOST_STEPS: usize = 80;
/// A step aims to gain at least this many bits.
const LEAST_GAIN: f64 = 16.0;

/// A disc that holds a root.
pub(crate) struct Disc {
    pub centre: BigComplex,
    pub log_radius: i64,
    /// The root is known to be real if the polynomial and the start were.
    pub keeps_real: bool,
}

/// A polynomial of degree 1 or more, with the evaluators for it and its derivative made on first use.
#[derive(Debug)]
pub(crate) struct Function {
    pub poly: Arc<Poly>,
    value: OnceLock<Evaluator>,
    slope: OnceLock<Evaluator>,
}

/// The log2 of sizes at one point x.
struct Sizes {
    /// An upper bound on |p(x)/s|, where s is the computed slope.
    step: f64,
    /// The errors of the value and of the slope, over |s|.
    value_error: f64,
    slope_error: f64,
    /// A length L <= |x|/n such that |p''| <= |s|/L within L of x.
    straight: f64,
}

impl Function {
    pub fn new(poly: Arc<Poly>) -> Self {
        Self { poly, value: OnceLock::new(), slope: OnceLock::new() }
    }

    pub fn evaluator(&self) -> &Evaluator {
        self.value.get_or_init(|| Evaluator::new(self.poly.clone()))
    }

    fn slope(&self) -> &Evaluator {
        self.slope.get_or_init(|| Evaluator::new(Arc::new(self.poly.derivative())))
    }

    /// From a point within about 2^log_error of a root, finds a disc of radius at most 2^goal.
    /// Also gives log2 |p'| there. Gives nothing if the steps do not shrink.
    ///
    /// The choice of precisions is guesswork; only `proven_radius` and the last test decide anything.
    pub fn converge(
        &self,
        mut x: BigComplex,
        log_error: i64,
        goal: i64,
        control: &Control,
    ) -> Result<Option<(Disc, i64)>> {
        let Some(mut slope) = self.slope().resolve(&x, 80, None, control)?.filter(|_| !x.is_zero()) else {
            return Ok(None);
        };
        let log_degree = log2(self.poly.degree() as f64);
        let last_target = goal as f64 - log_degree - 4.0;
        let (mut error, mut last_step) = (log_error as f64, log_error as f64 + 3.0);
        // A step takes the error from e to about e^2 / 2^curve.
        let mut curve = x.log2() - log_degree;
        for round in 0..MOST_STEPS {
            let log_slope = slope.value.log2();
            let provable =
                ((goal as f64 + self.log_straight(&x, log_slope)) / 2.0 - 6.0).max(last_target - 2.0);
            let target = if error <= provable { last_target } else { next_target(error, provable, curve) };
            let slope_error = (log_slope + (target - error).min(-LEAST_GAIN)) as i64 - 8;
            let (value_error, mut powers) = ((log_slope + target) as i64 - 4, Powers::default());
            let value = self.evaluator().value_with(&x, value_error, &mut powers, control)?;
            if round > 0 || slope_error < slope.log_error {
                slope = Estimate {
                    value: self.slope().value_with(&x, slope_error, &mut powers, control)?,
                    log_error: slope_error,
                };
            }

            let log_slope = slope.value.log2();
            let sizes = Sizes {
                step: value.log2().max(value_error as f64) + 1.01 - log_slope,
                value_error: value_error as f64 - log_slope,
                slope_error: slope.log_error as f64 - log_slope,
                straight: self.log_straight(&x, log_slope),
            };
            let converging = sizes.slope_error < -4.0 && sizes.step < last_step - 0.5;
            // Some root lies within n |p/p'| of any point.
            if sizes.slope_error < -4.0
                && sizes.step + log_degree + 0.2 <= goal as f64
                && proven_radius(&sizes).is_none()
            {
                return Ok(Some((Disc { centre: x, log_radius: goal, keeps_real: false }, log_slope as i64)));
            }
            if !sizes.step.is_finite() {
                break;
            }
            // The new point is within 2^rounding of x - value/slope.
            let rounding = target as i64 - 2;
            x = x.minus(&value.over(&slope.value, (sizes.step as i64 - rounding).max(0) + 3));
            x.round(rounding - 2);
            if let Some(radius) = proven_radius(&sizes).map(|radius| radius.max(rounding as f64) + 1.0)
                && radius <= goal as f64
            {
                return Ok(Some((
                    Disc { centre: x, log_radius: radius.ceil() as i64, keeps_real: true },
                    log_slope as i64,
                )));
            }
            if !converging || x.is_zero() {
                break;
            }
            if round > 0 && sizes.step > error + 2.0 {
                curve = curve.min(2.0 * last_step - sizes.step - 4.0);
            }
            last_step = sizes.step.max(target + 3.0);
            error = target.max(2.0 * sizes.step - curve.max(sizes.step + LEAST_GAIN));
        }
        Ok(None)
    }

    /// See `Sizes::straight`. Within |x|/n of x no term grows more than e times, so there
    /// |p''| <= e N n^2 T / |x|^2, with N terms of which the largest at x is T.
    fn log_straight(&self, x: &BigComplex, log_slope: f64) -> f64 {
        let (evaluator, log_x) = (self.evaluator(), x.log2());
        let log_reach = log_x - log2(self.poly.degree() as f64) - 0.01;
        let log_terms =
            evaluator.polygon.log_largest_term(log_x) + TERM_SLACK + log2(evaluator.support().len() as f64);
        log_reach.min(log_slope - (1.5 + log_terms - 2.0 * log_reach))
    }
}

/// The log2 of a bound on the distance from x - value/slope to a root.
///
/// Let h = 2 |p(x)/s|. Within h of x, |1 - p'/s| <= q = slope error + h/L. If q <= 1/4, the map z - p(z)/s
/// contracts that disc into itself, so it holds exactly one root, which lies within q h of x - p(x)/s.
fn proven_radius(sizes: &Sizes) -> Option<f64> {
    let reach = sizes.step + 1.0;
    let contraction = sizes.slope_error.max(reach - sizes.straight) + 1.01;
    (contraction <= -2.0).then(|| (contraction + reach).max(sizes.value_error) + 1.01)
}

/// The accuracy to ask of the next step: the last on a doubling path to `aim` that one step can reach.
fn next_target(error: f64, aim: f64, curve: f64) -> f64 {
    let curve = curve.max(error + LEAST_GAIN);
    let mut target = aim;
    while target < 2.0 * error - curve {
        target = (target + curve) / 2.0 - 3.0;
    }
    target
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::dyadic::{Dyadic, Round};
    use crate::dev::testing::{Random, poly, rational};
    use crate::poly::product::product;

    #[test]
    fn discs_hold_the_root() {
        let (mut random, control) = (Random::new(14), Control::default());
        let part = |text, grid| Dyadic::from_rational(&rational(text), grid, Round::Down);
        let root = |grid| BigComplex::from_parts(&part("5/7", grid), &part("-2/7", grid));
        for round in 0..60 {
            // A high power nearby makes the bound on p'' useless, so both proofs are used.
            let others = if round % 2 == 0 { random.dense_poly(40, 30) } else { poly("(x - 1)^200") };
            let function = Function::new(Arc::new(product(&poly("7x - 5 + 2i"), &others)));
            let goal = -random.between(30, 3000);
            let (disc, _) = function.converge(root(-25), -24, goal, &control).unwrap().unwrap();
            assert!(disc.log_radius <= goal);
            assert!(disc.centre.minus(&root(-9000)).log2() < disc.log_radius as f64);
        }
    }
}
