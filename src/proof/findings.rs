//! Turning the pieces of a local search into roots and undecided spans on the axis.

use std::cmp::Ordering;

use super::bernstein::{Kind, Piece};
use crate::arith::dyadic::Dyadic;
use crate::arith::range::Range;
use crate::base::error::Result;

/// Whether roots are only counted, or enclosed as tightly as comes cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    Count,
    Enclose,
}

/// The closed interval of the points start + t length, for t from 0 to 1.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub start: Dyadic,
    pub length: Dyadic,
}

impl Span {
    pub fn between(low: Dyadic, high: &Dyadic) -> Self {
        Self { length: high - &low, start: low }
    }

    pub fn at(&self, t: &Dyadic) -> Dyadic {
        &self.start + &(t * &self.length)
    }

    /// The images of two values of t, in increasing order even if the length is negative.
    pub fn image(&self, low: &Dyadic, high: &Dyadic) -> (Dyadic, Dyadic) {
        if self.length.sign().is_gt() { (self.at(low), self.at(high)) } else { (self.at(high), self.at(low)) }
    }

    pub fn open(&self, (low, high): (f64, f64)) -> Range {
        let (low, high) = self.image(&Dyadic::from_f64(low), &Dyadic::from_f64(high));
        Range::Open(low, high)
    }

    pub fn halves(&self) -> [Self; 2] {
        let length = self.length.clone().shifted(-1);
        [
            Self { start: self.start.clone(), length: length.clone() },
            Self { start: &self.start + &length, length },
        ]
    }
}

#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub roots: Vec<Range>,
    pub undecided: Vec<Span>,
}

impl Findings {
    /// Records the pieces found on `span`. `enclose` narrows the root that a piece is known to hold,
    /// and `sign` gives exact signs where doubles could not.
    pub fn record(
        &mut self,
        span: &Span,
        pieces: &[Piece],
        mut enclose: impl FnMut(&Piece) -> Range,
        sign: impl Fn(&Dyadic) -> Result<Ordering>,
    ) -> Result<()> {
        let ends = |low, high| span.image(&Dyadic::from_f64(low), &Dyadic::from_f64(high));
        let unsure = |piece: &Piece| !matches!(piece.kind, Kind::Root { .. });
        for run in pieces.chunk_by(|a, b| a.high == b.low && unsure(a) && unsure(b)) {
            if run.iter().any(|piece| piece.kind == Kind::Unknown) {
                let (low, high) = ends(run[0].low, run[run.len() - 1].high);
                self.undecided.push(Span::between(low, &high));
                continue;
            }
            // A root on a bisection point leaves two monotone pieces, which together are certain of it.
            if let &[first, last] = run
                && let (
                    Kind::Monotone { rising, around: [true, _] },
                    Kind::Monotone { around: [_, true], .. },
                ) = (first.kind, last.kind)
            {
                self.roots.push(enclose(&Piece {
                    high: last.high,
                    kind: Kind::Root { rising, guess: first.high },
                    ..first
                }));
                continue;
            }
            for piece in run {
                if !unsure(piece) {
                    self.roots.push(enclose(piece));
                    continue;
                }
                let (low, high) = ends(piece.low, piece.high);
                match (sign(&low)?, sign(&high)?) {
                    (Ordering::Equal, _) => self.roots.push(Range::Point(low)),
                    (_, Ordering::Equal) => self.roots.push(Range::Point(high)),
                    (left, right) if left != right => self.roots.push(enclose(piece)),
                    _ => {}
                }
            }
        }
        Ok(())
    }
}
