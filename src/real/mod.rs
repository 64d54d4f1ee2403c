//! The default real solver.
//!
//! Everything ends in a short polynomial in doubles on [0, 1], whose roots `bernstein` separates and `polish`
//! encloses. `small` hands over the input itself; `survey` hands over Taylor polynomials made in doubles, which
//! settle well-conditioned input in near linear time; `subdivide` makes them at any precision for the rest.

mod cluster;
pub(crate) mod newton;
pub(crate) mod refine;
pub(crate) mod small;
mod subdivide;
mod survey;

use std::sync::Arc;

pub(crate) use crate::proof::findings::Detail;
use crate::proof::findings::Findings;

use crate::arith::range::Range;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::evaluate::Evaluator;
use crate::poly::maps::rotated;

/// A search for the real roots of a real polynomial whose constant term is not zero.
pub(crate) struct Search<'a> {
    evaluator: &'a Evaluator,
    detail: Detail,
    /// For the positive roots of p(x), and for those of p(-x).
    sides: [Findings; 2],
}

impl<'a> Search<'a> {
    /// Does what doubles can do. The polynomial need not be square-free.
    pub fn start(evaluator: &'a Evaluator, detail: Detail, control: &Control) -> Result<Self> {
        Ok(Self { evaluator, detail, sides: survey::survey(evaluator, detail, control)? })
    }

    /// Whether all real roots are found already, which also proves them simple.
    pub fn is_complete(&self) -> bool {
        self.sides.iter().all(|side| side.undecided.is_empty())
    }

    /// The roots in increasing order; neighbours may share an end. Unless the search is
    /// complete, the polynomial has to be square-free.
    pub fn finish(self, control: &Control) -> Result<Vec<Range>> {
        let [mut positive, mut negative] = self.sides;
        positive.roots.extend(subdivide::isolate(self.evaluator, positive.undecided, self.detail, control)?);
        if !negative.undecided.is_empty() {
            let reflected = Evaluator::new(Arc::new(rotated(&self.evaluator.poly, 2)));
            negative.roots.extend(subdivide::isolate(&reflected, negative.undecided, self.detail, control)?);
        }
        let mut roots = positive.roots;
        roots.extend(negative.roots.iter().map(Range::negated));
        roots.sort_unstable_by(|a, b| a.low().compare(b.low()).then_with(|| a.high().compare(b.high())));
        // A root on the border of two intervals is found from both.
        roots.dedup();
        Ok(roots)
    }
}
