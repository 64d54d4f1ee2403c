//! Narrowing a root, to a goal or until it can be compared with a number.

use std::cmp::Ordering;

use rug::Rational;

use crate::arith::range::{End, Goal, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::complex;
use crate::poly::line::Part;
use crate::proof::isolated::Isolated;

/// A part that agrees with a number this far is probably that number.
const LIKELY_EQUAL: Goal = Goal::Bits(100);

impl Isolated {
    pub fn narrow(&mut self, log_width: i64, control: &Control) -> Result<()> {
        complex::refine::narrow(self, log_width, control)
    }

    pub fn narrow_to(&mut self, goal: Goal, control: &Control) -> Result<()> {
        // The enclosure's size, and with it the width allowed, may shrink as it narrows.
        while let Some(log_width) = goal.unmet_by(self.enclosure()) {
            self.narrow(log_width, control)?;
        }
        Ok(())
    }

    /// Doubles the number of bits known.
    pub fn tighten(&mut self, control: &Control) -> Result<()> {
        if self.enclosure().is_exact() {
            return Ok(());
        }
        self.narrow(self.enclosure().next_log_width(), control)
    }

    /// How `part` compares with `level`, exactly. Afterwards its range is `level` or clear of it.
    pub fn compare(&mut self, part: Part, level: &Rational, control: &Control) -> Result<Ordering> {
        let (exact, mut pinned) = (Range::exact(level.clone()), false);
        while !self.range(part).is_exact() && self.range(part).meets(&exact) {
            // The exact test can be slow, so it waits until equality is likely, unless it is with zero.
            let likely = level.is_zero() || LIKELY_EQUAL.unmet_by(self.enclosure()).is_none();
            if likely && !pinned && self.range(part).compare_with(End::Rational(level)).is_none() {
                self.pin(part, level, control)?;
                pinned = true;
            } else {
                self.tighten(control)?;
            }
        }
        Ok(self.range(part).low().compare(exact.low()))
    }
}
