//! The default real solver: where to look, and at what precision. It proves nothing itself.
//!
//! Everything ends in a short polynomial in doubles on [0, 1]. A short input is that already. `survey` asks for Taylor
//! polynomials made in doubles, which settle well-conditioned input in near linear time, and `subdivide` asks for them
//! at any precision for the rest.

mod cluster;
pub(crate) mod guess;
mod modelling;
pub(crate) mod newton;
pub(crate) mod refine;
mod subdivide;
mod survey;

use std::sync::Arc;

use crate::arith::span::Span;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::function::Function;
use crate::proof::census::Census;
use crate::proof::findings::{Findings, Ray};

/// Whether roots are only counted, or enclosed as tightly as comes cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    Count,
    Enclose,
}

/// How far the search has come on one ray.
struct Side<'a> {
    findings: Findings<'a>,
    undecided: Vec<Span>,
}

/// A search for the real roots of a real polynomial whose constant term is not zero.
pub(crate) struct Search<'a> {
    function: &'a Arc<Function>,
    detail: Detail,
    control: &'a Control,
    sides: [Side<'a>; 2],
}

impl<'a> Search<'a> {
    /// Does what doubles can do. The polynomial need not be square-free.
    pub fn start(function: &'a Arc<Function>, detail: Detail, control: &'a Control) -> Result<Self> {
        Ok(Self { function, detail, control, sides: survey::survey(function, detail, control)? })
    }

    /// Whether all real roots are found already.
    pub fn is_complete(&self) -> bool {
        self.sides.iter().all(|side| side.undecided.is_empty())
    }

    /// Unless the search is complete, it ends only for a square-free polynomial.
    pub fn finish(self) -> Result<Census> {
        let ([positive, negative], rays) = (self.sides, Ray::both(self.function));
        let finish = |ray, side| subdivide::finish(ray, side, self.detail, self.control);
        let findings = [finish(rays[0], positive)?, finish(rays[1], negative)?];
        Ok(Findings::census(findings).expect("every span is settled"))
    }
}
