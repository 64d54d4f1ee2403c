//! Polynomials whose coefficients are only known to lie in ranges.

mod clusters;
mod stretches;

use std::sync::Arc;

use super::isolated::{Factor, Isolated};
use super::{Field, Solver};
use crate::arith::range::{Enclosure, Goal, Range};
use crate::base::error::{Error, Result};
use crate::poly::Poly;

/// The polynomials whose coefficients differ from those of `centre`, part by part, by at most those of `radius`.
/// All have the degree of `centre`.
#[derive(Clone, Copy)]
pub(crate) struct Family<'a> {
    pub centre: &'a Arc<Poly>,
    pub radius: &'a Poly,
}

impl Family<'_> {
    fn is_real(self) -> bool {
        self.centre.is_real() && self.radius.is_real()
    }

    /// Enclosures in order, each with the number of roots that every member has in it, and undecided stretches.
    /// The enclosures cannot be narrowed.
    pub fn roots(self, field: Field, goal: Goal, solver: &Solver) -> Result<(Vec<Isolated>, Vec<Range>)> {
        let factor = Factor::new(self.centre.clone());
        let entry = |(enclosure, multiplicity)| Isolated {
            enclosure,
            multiplicity,
            paired: false,
            factor: factor.clone(),
        };
        if field == Field::Complex {
            return Ok((
                clusters::clusters(self, goal, solver)?.into_iter().map(entry).collect(),
                Vec::new(),
            ));
        }
        if !self.is_real() {
            return Err(Error::argument(
                "inexact complex coefficients leave no root certain to be real: ask for the complex roots",
            ));
        }
        let (roots, undecided) = stretches::stretches(self, goal, solver)?;
        Ok((roots.into_iter().map(|range| entry((Enclosure::real(range), 1))).collect(), undecided))
    }
}
