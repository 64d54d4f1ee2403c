//! One root with the polynomial that defines it, so that it can be narrowed and compared exactly.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use rug::Rational;

use crate::arith::range::{Enclosure, End, Goal, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::Poly;
use crate::poly::exact::vanishes_at;
use crate::poly::line::{Part, roots_on_line};
use crate::poly::maps::rotated;
use crate::proof::newton::Function;
use crate::{complex, real};

/// A polynomial that roots share.
#[derive(Debug)]
pub(crate) struct Factor {
    pub function: Function,
    /// Many roots may lie on one line, so each line's polynomial is made once.
    lines: Mutex<Vec<(Part, Rational, Arc<Factor>)>>,
}

impl Factor {
    pub fn new(poly: Arc<Poly>) -> Arc<Self> {
        Arc::new(Self { function: Function::new(poly), lines: Mutex::default() })
    }

    fn on_line(&self, part: Part, level: &Rational, control: &Control) -> Result<Arc<Self>> {
        let mut lines = self.lines.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((.., line)) = lines.iter().find(|line| line.0 == part && line.1 == *level) {
            return Ok(line.clone());
        }
        let line = Self::new(Arc::new(roots_on_line(&self.function.poly, part, level, control)?));
        lines.push((part, level.clone(), line.clone()));
        Ok(line)
    }
}

/// A root, and what is needed to narrow it.
///
/// With both ranges open, `factor` is square-free and has just this root in the closed enclosure. With one
/// range open, `factor` is real and has just that part as a root in its closure, a simple one.
#[derive(Clone, Debug)]
pub(crate) struct Isolated {
    pub enclosure: Enclosure,
    pub multiplicity: usize,
    /// It lies above the real axis and stands for its mirror image too.
    pub paired: bool,
    /// Whether the result lists the root, and its mirror image if it stands for one. A region may hold just one.
    pub listed: [bool; 2],
    pub factor: Arc<Factor>,
}

impl Isolated {
    /// A simple root, which stands for a pair if it is a real factor's and not real.
    #[inline]
    pub fn new(enclosure: Enclosure, factor: &Arc<Factor>) -> Self {
        Self {
            paired: !enclosure.is_real() && factor.function.poly.is_real(),
            enclosure,
            multiplicity: 1,
            listed: [true; 2],
            factor: factor.clone(),
        }
    }

    /// As `new`, also for a segment that is not on a real polynomial's real axis.
    pub fn of_any_shape(enclosure: Enclosure, factor: &Arc<Factor>, control: &Control) -> Result<Self> {
        let mut root = Self::new(enclosure, factor);
        if root.open_parts() == 1 && !(root.enclosure.is_real() && factor.function.poly.is_real()) {
            let part = if root.enclosure.re.is_exact() { Part::Re } else { Part::Im };
            root.factor = factor.on_line(part, &root.range(part).low().to_rational(), control)?;
        }
        Ok(root)
    }

    pub fn range(&self, part: Part) -> &Range {
        match part {
            Part::Re => &self.enclosure.re,
            Part::Im => &self.enclosure.im,
        }
    }

    pub fn range_mut(&mut self, part: Part) -> &mut Range {
        match part {
            Part::Re => &mut self.enclosure.re,
            Part::Im => &mut self.enclosure.im,
        }
    }

    pub fn open_parts(&self) -> usize {
        usize::from(!self.enclosure.re.is_exact()) + usize::from(!self.enclosure.im.is_exact())
    }

    /// The mirror image of a real polynomial's root.
    fn mirrored(&self) -> Self {
        let on_vertical_line = self.enclosure.re.is_exact() && !self.enclosure.im.is_exact();
        let poly = &self.factor.function.poly;
        // The factor of a vertical line is usually even or odd, and then serves both.
        let factor = if on_vertical_line && poly.shift_and_stride().1 % 2 == 1 {
            Factor::new(Arc::new(rotated(poly, 2)))
        } else {
            self.factor.clone()
        };
        Self { enclosure: self.enclosure.mirrored(), factor, ..*self }
    }

    /// The one or two roots that this stands for.
    pub fn unpair(mut self) -> impl Iterator<Item = Self> {
        let mirror = std::mem::take(&mut self.paired).then(|| self.mirrored());
        std::iter::once(self).chain(mirror)
    }

    /// Makes a real polynomial's root, which is not real, stand for its mirror image too.
    pub fn into_pair(self) -> Self {
        Self { paired: true, ..if self.enclosure.im.precedes(&Range::ZERO) { self.mirrored() } else { self } }
    }

    pub fn narrow(&mut self, log_width: i64, control: &Control) -> Result<()> {
        let (function, enclosure) = (&self.factor.function, &mut self.enclosure);
        match (enclosure.re.is_exact(), enclosure.im.is_exact()) {
            (false, false) => complex::refine::narrow(function, enclosure, log_width, control),
            (false, true) => real::refine::narrow(function, &mut enclosure.re, log_width, control),
            (true, _) => real::refine::narrow(function, &mut enclosure.im, log_width, control),
        }
    }

    pub fn narrow_to(&mut self, goal: Goal, control: &Control) -> Result<()> {
        // The enclosure's size, and with it the width allowed, may shrink as it narrows.
        while let Some(log_width) = goal.unmet_by(&self.enclosure) {
            self.narrow(log_width, control)?;
        }
        Ok(())
    }

    /// Doubles the number of bits known.
    pub fn tighten(&mut self, control: &Control) -> Result<()> {
        if self.enclosure.is_exact() {
            return Ok(());
        }
        let log_width = self.enclosure.log_width();
        self.narrow(log_width - (self.enclosure.log_size() - log_width).max(2), control)
    }

    /// Makes `part` exact if it equals `level`, which lies inside its open range.
    pub fn pin(&mut self, part: Part, level: &Rational, control: &Control) -> Result<()> {
        let is_level = match self.range(if part == Part::Re { Part::Im } else { Part::Re }) {
            Range::Open(low, high) => {
                // A root of the line's polynomial in the other range is a root in the enclosure, so this one.
                let line = self.factor.on_line(part, level, control)?;
                let sign = |x| line.function.evaluator().sign(x, None, control);
                let crosses = line.function.poly.degree() > 0 && sign(low)? != sign(high)?;
                if crosses {
                    self.factor = line;
                }
                crosses
            }
            _ => vanishes_at(&self.factor.function.poly, level, &Rational::new(), control)?,
        };
        if is_level {
            *self.range_mut(part) = Range::exact(level.clone());
        }
        Ok(())
    }

    /// How `part` compares with `level`, exactly. Afterwards its range is `level` or clear of it.
    pub fn compare(&mut self, part: Part, level: &Rational, control: &Control) -> Result<Ordering> {
        let (exact, mut pinned) = (Range::exact(level.clone()), false);
        while !self.range(part).is_exact() && self.range(part).meets(&exact) {
            // The exact test can be slow, so it waits until equality is likely, unless it is with zero.
            let likely = level.is_zero() || Goal::Bits(100).unmet_by(&self.enclosure).is_none();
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
