//! Newton's method at doubling precision, on the real line or off it. It only picks points and precisions.

use crate::arith::big_complex::BigComplex;
use crate::arith::double::log2;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::function::Function;
use crate::proof::isolated::Witness;
use crate::proof::newton::Sample;

/// Enough for 2^24 bits from a poor start.
const MOST_STEPS: usize = 80;
/// A step aims to gain at least this many bits.
const LEAST_GAIN: f64 = 16.0;
/// The first slope is found to so many bits, which saves finding it again for the first step.
const FIRST_SLOPE_BITS: i64 = 80;
/// A slope with fewer good bits says nothing of the distance to a root.
const LEAST_SLOPE_BITS: i64 = 4;
/// Values, slopes and points are taken so many bits finer than a step needs.
const SPARE_BITS: i64 = 4;

/// How a run of steps is going, as log2 of lengths.
struct Course {
    /// The likely distance to the root.
    error: f64,
    last_step: f64,
    /// A step takes the error from e to about e^2 / 2^curve.
    curve: f64,
}

impl Course {
    /// The accuracy to ask of the next step: the last on a doubling path to `aim` that one step can reach.
    fn next_target(&self, aim: f64) -> f64 {
        let curve = self.curve.max(self.error + LEAST_GAIN);
        let mut target = aim;
        while target < 2.0 * self.error - curve {
            target = (target + curve) / 2.0 - 3.0;
        }
        target
    }

    fn record(&mut self, step: f64, target: f64, is_first: bool) {
        if !is_first && step > self.error + 2.0 {
            self.curve = self.curve.min(2.0 * self.last_step - step - 4.0);
        }
        self.last_step = step.max(target + 3.0);
        self.error = target.max(2.0 * step - self.curve.max(step + LEAST_GAIN));
    }
}

/// From a point within about 2^log_error of a root, finds one within a disc of radius 2^goal.
/// Also gives log2 |p'| there. Gives nothing if the steps do not shrink.
pub(crate) fn converge<'a>(
    function: &'a Function,
    start: BigComplex,
    log_error: i64,
    goal: i64,
    control: &Control,
) -> Result<Option<(Witness<'a>, i64)>> {
    let Some(mut sample) = Sample::at(function, start) else { return Ok(None) };
    let Some(slope) = sample.resolve_slope(FIRST_SLOPE_BITS, control)? else { return Ok(None) };
    let (mut log_slope, log_degree) = (slope.value.log2(), log2(function.poly.degree() as f64));
    let last_target = (goal - SPARE_BITS) as f64 - log_degree;
    let error = log_error as f64;
    let mut course = Course { error, last_step: error + 3.0, curve: sample.point().log2() - log_degree };
    for round in 0..MOST_STEPS {
        let provable = provable_error(&sample, log_slope, goal).max(last_target - 2.0);
        let target = if course.error <= provable { last_target } else { course.next_target(provable) };
        let value_error = (log_slope + target) as i64 - SPARE_BITS;
        let slope_error = (log_slope + (target - course.error).min(-LEAST_GAIN)) as i64 - 2 * SPARE_BITS;
        let [value, slope] = sample.evaluate([value_error, slope_error], control)?;
        log_slope = slope.value.log2();
        let step = value.value.log2().max(value_error as f64) + 1.0 - log_slope;
        let is_converging = slope.has_bits(LEAST_SLOPE_BITS) && step < course.last_step - 0.5;

        if step + log_degree < goal as f64 + 1.0
            && !sample.contracts()
            && let Some(witness) = sample.root_within(goal)
        {
            return Ok(Some((witness, log_slope as i64)));
        }
        sample = match sample.step(target as i64 - 2, goal) {
            Some((_, Some(witness))) => return Ok(Some((witness, log_slope as i64))),
            Some((point, None)) if is_converging => match Sample::at(function, point) {
                Some(next) => next,
                None => break,
            },
            _ => break,
        };
        course.record(step, target, round == 0);
    }
    Ok(None)
}

/// The log2 of the error from which one more step proves a radius of 2^goal.
fn provable_error(sample: &Sample, log_slope: f64, goal: i64) -> f64 {
    let (reach, bend) = sample.bend();
    let log_straight = reach.get().log2().min(log_slope - bend.get().log2());
    (goal as f64 + log_straight) / 2.0 - 6.0
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::arith::dyadic::{Dyadic, Round};
    use crate::dev::testing::{Random, holds, poly, rational};
    use crate::poly::product::product;

    #[test]
    fn discs_hold_the_root() {
        let (mut random, control) = (Random::new(14), Control::default());
        let part = |text| Dyadic::from_rational(&rational(text), -25, Round::Down);
        for round in 0..60 {
            // A high power nearby makes the bound on p'' useless, so both proofs are used.
            let others = if round % 2 == 0 { random.dense_poly(40, 30) } else { poly("(x - 1)^200") };
            let function = Function::new(Arc::new(product(&poly("7x - 5 + 2i"), &others)));
            let (start, goal) =
                (BigComplex::from_parts(&part("5/7"), &part("-2/7")), -random.between(30, 3000));
            let (witness, _) = converge(&function, start, -24, goal, &control).unwrap().unwrap();
            assert!(witness.enclosure().log_width() <= goal + 2);
            assert!(holds(witness.enclosure(), ("5/7", "-2/7")));
        }
    }
}
