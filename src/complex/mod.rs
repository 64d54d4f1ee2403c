//! The default complex solver.
//!
//! It keeps one node for each root. A round evaluates p at the nodes, to whatever precision that takes, which
//! gives Weierstrass's corrections (`weights`). If they are small they prove an enclosure for each root.
//! If not, they are the weights of a secular equation with the roots of p, on which Aberth's iteration runs
//! in doubles to guess better nodes (`secular`; Bini and Robol, 2014).
//!
//! The real roots of a real polynomial are found first and stay fixed, and each node stands for its mirror
//! image too. Aberth's iteration is not known to converge always, so `quadtree` stands behind it.

mod cluster;
pub(crate) mod refine;
mod secular;
pub(crate) mod small;
pub(crate) mod start;

use crate::proof::nodes::Nodes;
use crate::proof::squares::Squares;
use crate::proof::weights::Weights;

use crate::arith::range::{Enclosure, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::function::Function;

/// Once the proof holds, this many more rounds may go to narrowing it, which is cheaper than refining each root.
const NARROWING_ROUNDS: usize = 2;

/// A search for the roots that are not real, of a polynomial whose constant term is not zero.
pub(crate) struct Search<'a> {
    nodes: Nodes<'a>,
    control: &'a Control,
}

impl<'a> Search<'a> {
    /// `real_roots` are all those of a real polynomial, and simple. A Gaussian one must have none.
    pub fn new(
        function: &'a std::sync::Arc<Function>,
        real_roots: &'a mut [Range],
        control: &'a Control,
    ) -> Self {
        Self { nodes: Nodes::new(function, real_roots), control }
    }

    /// Tries the few rounds that well-conditioned input takes. Success proves all roots simple.
    pub fn quick(&mut self) -> Result<Option<Vec<Enclosure>>> {
        self.iterate(2, false)
    }

    /// One enclosure for each root of a square-free polynomial, or for each upper one if it is real.
    pub fn finish(mut self) -> Result<Vec<Enclosure>> {
        let poly = &self.nodes.function.poly;
        // Far more than any input is known to take: a round gains tens of bits on the conditioning.
        match self.iterate(200 + 4 * poly.degree() + poly.height() as usize / 4, true)? {
            Some(enclosures) => Ok(enclosures),
            None => self.by_subdivision(),
        }
    }

    /// Each round ends with an attempt at the proof. A multiple root is a cluster without a bottom,
    /// so only a square-free polynomial `seeks_clusters`.
    fn iterate(&mut self, rounds: usize, seeks_clusters: bool) -> Result<Option<Vec<Enclosure>>> {
        let (nodes, control) = (&mut self.nodes, self.control);
        if nodes.points.is_empty() {
            return Ok(Some(Vec::new()));
        }
        control.among_threads(20.0 * (nodes.points.len() as f64).powi(2), || {
            let (mut weights, mut proofs) = (Weights::new(nodes, control)?, 0);
            for _ in 0..rounds {
                secular::improve(nodes, &weights, control)?;
                weights = Weights::new(nodes, control)?;
                control.set_progress(weights.settled(), nodes.points.len());
                proofs += usize::from(weights.isolates());
                if weights.is_sharp(nodes) || (weights.isolates() && proofs > NARROWING_ROUNDS) {
                    break;
                }
                if seeks_clusters && cluster::restart(nodes, &weights, control)? {
                    weights = Weights::new(nodes, control)?;
                }
            }
            Ok(weights.enclosures(nodes))
        })
    }

    /// The squares close in on the roots, so in the end nodes taken from them pass the proof.
    fn by_subdivision(mut self) -> Result<Vec<Enclosure>> {
        let (function, upper_only) = (self.nodes.function, self.nodes.mirrored);
        let mut squares = Squares::around_all_roots(function, upper_only);
        loop {
            squares.subdivide(self.control)?;
            let points = squares.representatives(upper_only);
            if points.len() != self.nodes.points.len() {
                continue;
            }
            points.into_iter().enumerate().for_each(|(index, point)| self.nodes.set(index, point));
            if let Some(enclosures) =
                self.iterate(0, false)?.map_or_else(|| self.quick(), |found| Ok(Some(found)))?
            {
                return Ok(enclosures);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::dev::testing::{holds, poly};

    #[test]
    fn subdivision_alone_finds_the_roots() {
        let control = Control::default();
        let cases = [
            ("(x^2 + 4)(x^2 + 1/100)(x^2 - 2x + 5)", [("0", "2"), ("0", "1/10"), ("1", "2")]),
            ("(x - i)(x - i - 1/1000)(x + 3 + 2i)", [("0", "1"), ("1/1000", "1"), ("-3", "-2")]),
        ];
        for (text, roots) in cases {
            let function = Function::new(Arc::new(poly(text)));
            let found = Search::new(&function, &mut [], &control).by_subdivision().unwrap();
            assert_eq!(found.len(), 3);
            assert!(
                roots
                    .iter()
                    .all(|root| found.iter().filter(|enclosure| holds(enclosure, *root)).count() == 1)
            );
        }
    }
}
