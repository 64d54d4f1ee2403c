//! A rectangle in which every member of a family has the same number of roots.
//!
//! The clusters of a family hold all roots of all members between them. So one may grow, as long as it takes in
//! whole any other that it meets.

use crate::arith::big_complex::BigComplex;
use crate::arith::range::{Enclosure, End, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::pipeline::order::Placed;

/// The root at zero gets a square this many bits smaller than the cluster that takes it in.
const MARGIN_BITS: i64 = 8;

#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    pub(super) enclosure: Enclosure,
    pub count: usize,
    /// The family is real, so its clusters are symmetric about the axis.
    has_mirror: bool,
}

impl Cluster {
    pub(super) fn new(enclosure: Enclosure, count: usize, has_mirror: bool) -> Self {
        Self { enclosure, count, has_mirror }
    }

    pub(super) fn of_real_root(stretch: Range) -> Self {
        Self::new(Enclosure::real(stretch), 1, true)
    }

    /// A real member's only root in a symmetric rectangle is real.
    pub(super) fn on_axis_if_single(mut self) -> Self {
        if self.count == 1 && self.has_mirror && self.enclosure.im == self.enclosure.im.negated() {
            self.enclosure.im = Range::ZERO;
        }
        self
    }

    /// Adds the rectangle and its mirror image, without roots of their own. Any that then meet become one.
    pub(super) fn merge_into(self, clusters: &mut Vec<Self>) {
        let mirror = self.has_mirror.then(|| Self::new(self.enclosure.mirrored(), 0, true));
        for mut new in mirror.into_iter().chain([Self { count: 0, ..self }]) {
            while let Some(index) = clusters.iter().position(|other| other.enclosure.meets(&new.enclosure)) {
                new.take_in(clusters.swap_remove(index));
            }
            clusters.push(new);
        }
    }

    fn take_in(&mut self, mut other: Self) {
        // The root at zero must not end up on a side.
        if other.enclosure.is_exact() {
            other.enclosure =
                Enclosure::around(&BigComplex::default(), self.enclosure.log_width() - MARGIN_BITS);
        }
        let Enclosure { re, im } = &self.enclosure;
        self.enclosure =
            Enclosure { re: joined(re, &other.enclosure.re), im: joined(im, &other.enclosure.im) };
        self.count += other.count;
    }
}

fn joined(a: &Range, b: &Range) -> Range {
    match (a.low(), a.high(), b.low(), b.high()) {
        (End::Dyadic(a), End::Dyadic(b), End::Dyadic(c), End::Dyadic(d)) => {
            Range::Open(a.min(c).clone(), b.max(d).clone())
        }
        _ => unreachable!("all ends are dyadic"),
    }
}

impl Placed for Cluster {
    const CAN_NARROW: bool = false;

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }

    fn listed(&self) -> [bool; 2] {
        [true, false]
    }

    /// Of three in a circle, two have real ranges that are apart. The left one grows until they touch.
    fn resolve(clusters: &mut Vec<Self>, conflict: &[usize], _: &Control) -> Result<()> {
        let real_range = |index: usize| &clusters[index].enclosure.re;
        let mut pairs = conflict[..3].iter().flat_map(|&a| conflict[..3].iter().map(move |&b| (a, b)));
        let (left, right) =
            pairs.find(|&(a, b)| real_range(a).precedes(real_range(b))).expect("bottom to top has no circle");
        let mut grown = clusters[left].clone();
        grown.enclosure.re = joined(real_range(left), &Range::exact(real_range(right).low().to_rational()));
        grown.merge_into(clusters);
        Ok(())
    }
}
