//! Polynomials whose coefficients are known to a precision: ranges, and irrational numbers.
//!
//! Irrational coefficients are ranges that narrow on request, so both are solved as families.

mod fences;
pub(crate) mod irrational;
pub(crate) mod ranges;
pub(crate) mod spots;
mod stretches;
pub(crate) mod tally;

use crate::arith::range::Enclosure;
use crate::arith::shape::{Place, Shape};
use crate::proof::places::Places;

/// Whether enclosures have to be as small as they can be. They need not where more precision can be had.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Loose,
    Tight,
}

/// An enclosure that holds from `least` to `most` roots, counted with multiplicity.
#[derive(Clone, Debug)]
pub(crate) struct Spot {
    pub enclosure: Enclosure,
    pub least: usize,
    pub most: usize,
    /// Whether those are certainly one distinct root.
    pub is_single: bool,
}

impl Spot {
    fn single(enclosure: Enclosure, multiplicity: usize) -> Self {
        Self { enclosure, least: multiplicity, most: multiplicity, is_single: true }
    }

    fn cluster(enclosure: Enclosure, count: usize) -> Self {
        Self { is_single: count == 1 || enclosure.is_exact(), ..Self::single(enclosure, count) }
    }

    /// It may also hold none.
    fn doubted(self) -> Self {
        Self { least: 0, is_single: false, ..self }
    }

    /// As seen from a closed region, if it may have a root there.
    fn within(self, shape: Option<&Shape>) -> Option<Self> {
        match shape.map(|shape| Places::of(&self.enclosure, shape)) {
            Some(places) if places.has(Place::Outside) => places.certain().is_none().then(|| self.doubted()),
            _ => Some(self),
        }
    }
}

/// The answer to a question about roots.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    /// In order. The count of each is certain.
    pub roots: Vec<Spot>,
    /// There is no other root outside these.
    pub undecided: Vec<Spot>,
}
