//! Polynomials whose coefficients are only known to lie in ranges.

mod cluster;
mod clusters;
mod stretches;

use std::sync::Arc;

pub(crate) use cluster::Cluster;

use super::{Field, Solver};
use crate::arith::range::{Goal, Range};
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

    pub fn roots(self, field: Field, goal: Goal, solver: &Solver) -> Result<FamilyRoots> {
        if field == Field::Complex {
            return Ok(FamilyRoots {
                clusters: clusters::clusters(self, goal, solver)?,
                undecided: Vec::new(),
            });
        }
        if !self.is_real() {
            return Err(Error::argument(
                "inexact complex coefficients leave no root certain to be real: ask for the complex roots",
            ));
        }
        let (roots, undecided) = stretches::stretches(self, goal, solver)?;
        Ok(FamilyRoots { clusters: roots.into_iter().map(Cluster::of_real_root).collect(), undecided })
    }
}

/// What holds for every member of a family.
#[derive(Clone, Debug)]
pub(crate) struct FamilyRoots {
    /// They are disjoint, and cannot be narrowed.
    pub clusters: Vec<Cluster>,
    /// Members have no real root outside these stretches and the clusters.
    pub undecided: Vec<Range>,
}
