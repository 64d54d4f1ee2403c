//! DescartesHyb: the traversal in interval arithmetic, again at twice the precision wherever signs stay unknown.

use std::cmp::Ordering;
use std::ffi::c_long;

use gmp_mpfr_sys::mpfr;
use rug::float::Round::{Down, Up};
use rug::ops::{AddAssignRound, MulAssignRound};
use rug::{Float, Integer};

use super::trees::OnePolynomial;
use super::{Node, Number, Outcome, doubled, translate, traverse};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::base::mpfr::OwnMpfr;
use crate::poly::shift::shift_by;

const FIRST_PRECISION: u32 = 53;
/// Beyond this, arithmetic is exact.
const MOST_PRECISION: u32 = 1024;

/// Ends rounded outwards.
#[derive(Clone)]
struct Interval {
    low: Float,
    high: Float,
}

fn interval_bytes(precision: u32) -> f64 {
    2.0 * (64.0 + f64::from(precision) / 8.0)
}

impl Interval {
    fn new(n: &Integer, precision: u32) -> Self {
        Self {
            low: Float::with_val_round(precision, n, Down).0,
            high: Float::with_val_round(precision, n, Up).0,
        }
    }

    /// Multiplies by 2^bits. Rounding outwards keeps this right when it overflows or underflows.
    fn scale(&mut self, bits: i64) {
        // MPFR takes a `long`, which has 32 bits on Windows. As many as that take any number out of its range.
        let bits = bits.clamp(i32::MIN.into(), i32::MAX.into()) as c_long;
        for (end, round) in [(&mut self.low, mpfr::rnd_t::RNDD), (&mut self.high, mpfr::rnd_t::RNDU)] {
            let raw = end.as_raw_mut();
            // SAFETY: the pointer is that of a live number, and MPFR allows a result to be its operand.
            unsafe { mpfr::mul_2si(raw, raw, bits, round) };
        }
    }

    /// `factor` is not negative.
    fn times(mut self, factor: &Integer) -> Self {
        self.low.mul_assign_round(factor, Down);
        self.high.mul_assign_round(factor, Up);
        self
    }
}

impl Number for Interval {
    fn add(&mut self, other: &Self) {
        self.low.add_assign_round(&other.low, Down);
        self.high.add_assign_round(&other.high, Up);
    }

    fn limbs(&self) -> usize {
        2 * self.low.prec().div_ceil(64) as usize + 32
    }

    fn grown_bytes(poly: &[Self]) -> f64 {
        interval_bytes(poly[0].low.prec()) * poly.len() as f64
    }

    fn double(&mut self, bits: usize) {
        self.scale(bits as i64);
    }

    fn sign(&self) -> Option<Ordering> {
        self.low.cmp0().filter(|&sign| self.high.cmp0() == Some(sign))
    }

    fn jump(poly: &mut [Self], height: usize, control: &Control) -> Result<()> {
        translate(poly, control)?;
        for (k, a) in poly.iter_mut().rev().enumerate() {
            a.scale(-((height * k) as i64));
        }
        Ok(())
    }
}

pub(super) fn isolate(poly: &[Integer], outcome: &mut Outcome, control: &Control) -> Result<()> {
    let _own = OwnMpfr::enter();
    let (mut precision, mut nodes) = (FIRST_PRECISION, vec![Node::default()]);
    while !nodes.is_empty() {
        for node in nodes {
            let bits = |k: usize| node.depth * (poly.len() - 1 - k);
            if precision > MOST_PRECISION {
                let exact = shift_by(&doubled(poly, bits, control)?, &node.index, control)?;
                traverse(OnePolynomial::new(node, exact), outcome, control)?;
                continue;
            }
            control.require_memory(interval_bytes(precision) * poly.len() as f64)?;
            let rounded = |a: &Integer| control.spend(a.limbs() + 32).map(|()| Interval::new(a, precision));
            let mut rounded: Vec<Interval> = poly.iter().map(rounded).collect::<Result<_>>()?;
            rounded.iter_mut().enumerate().for_each(|(k, a)| a.double(bits(k)));
            for done in (0..poly.len()).filter(|_| !node.index.is_zero()) {
                for k in (done + 1..poly.len()).rev() {
                    control.spend(rounded[k].limbs() * node.index.limbs())?;
                    let product = rounded[k].clone().times(&node.index);
                    rounded[k - 1].add(&product);
                }
            }
            traverse(OnePolynomial::new(node, rounded), outcome, control)?;
        }
        (precision, nodes) = (2 * precision + 1, std::mem::take(&mut outcome.undecided));
    }
    Ok(())
}
