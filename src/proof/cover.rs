//! The roots in a region, from patches that cover it; and their number, from patches along its boundary.
//!
//! A square around the region is quartered, again and again. Squares clear of the region are dropped. For a count, those
//! well inside it are left as they are. Every side of their union then borders a patch, so the argument principle
//! gives the number of roots in it.
//!
//! With a real function, an enclosure that meets the axis meets its own mirror image. So its root is real.

use std::f64::consts::TAU;
use std::sync::Arc;

use rug::Rational;

use super::isolated::Isolated;
use super::patch::Patch;
use super::places::Places;
use crate::arith::dyadic::Dyadic;
use crate::arith::range::{Enclosure, Range};
use crate::arith::shape::{Bound, Disc, Extent, Place, Shape};
use crate::base::audit::audit;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::function::Function;

/// Roots within 2 to this power times the radius of a circle are found too, which tells those on it from the rest.
pub(crate) const LOG_CIRCLE_MARGIN: i64 = -20;

pub(crate) struct Cover {
    function: Arc<Function>,
    /// Those that need a patch.
    squares: Vec<Enclosure>,
    inner: Vec<Enclosure>,
}

/// Simple roots, among them all that are in or just outside the region, but for `further` others well inside it.
pub(crate) struct Near {
    pub roots: Vec<Isolated>,
    /// Counted with multiplicity.
    pub further: usize,
}

/// The part of a region in which there can be roots.
pub(crate) struct Ground<'a> {
    disc: Option<&'a Disc>,
    /// The ends of the real and the imaginary parts. They are reversed if nothing is left.
    pub bounds: [[Rational; 2]; 2],
}

impl<'a> Ground<'a> {
    /// The constant term of the function is not zero.
    pub fn new(function: &Function, shape: &'a Shape) -> Self {
        let limit = Dyadic::power_of_two(function.evaluator().polygon.log_root_bounds().1).to_rational();
        let clipped = |Extent { low, high }: &Extent| {
            let finite = |end: &Bound| if let Bound::Finite(x) = end { Some(x.clone()) } else { None };
            [
                finite(low).into_iter().fold(-limit.clone(), Ord::max),
                finite(high).into_iter().fold(limit.clone(), Ord::min),
            ]
        };
        let across = |centre: &Rational, disc: &Disc| {
            let reach = radii(disc)[1].clone();
            Extent { low: (centre.clone() - &reach).into(), high: (centre + reach).into() }
        };
        let (disc, extents) = match shape {
            Shape::Interval(re) => (None, [re.clone(), Extent::point(Rational::new())]),
            Shape::Rectangle { re, im } => (None, [re.clone(), im.clone()]),
            Shape::Disc(disc) => (Some(disc), [across(&disc.re, disc), across(&disc.im, disc)]),
        };
        Self { disc, bounds: extents.each_ref().map(clipped) }
    }

    /// Whether a closed square is in the interior, clear of the closure, or neither.
    fn place(&self, square: &Enclosure) -> Place {
        if self.bounds.iter().any(|[low, high]| high < low) {
            return Place::Outside;
        }
        let place_in = |shape: Shape| Places::of(square, &shape).certain().unwrap_or(Place::Boundary);
        let [re, im] = self.bounds.clone().map(|[low, high]| Extent { low: low.into(), high: high.into() });
        let in_disc = |disc: &Disc| match radii(disc)
            .map(|radius| place_in(Shape::Disc(Disc { radius, ..disc.clone() })))
        {
            [within, around] if within == around => within,
            _ => Place::Boundary,
        };
        place_in(Shape::Rectangle { re, im }).max(self.disc.map_or(Place::Inside, in_disc))
    }
}

/// The radius, less and more the margin.
fn radii(disc: &Disc) -> [Rational; 2] {
    let margin = disc.radius.clone() >> -LOG_CIRCLE_MARGIN as u32;
    [disc.radius.clone() - &margin, margin + &disc.radius]
}

impl Cover {
    /// Quarters `first`, which lies strictly around the ground, until `is_fit` accepts each square or gives up.
    pub fn new(
        function: &Arc<Function>,
        (ground, first): (&Ground, Enclosure),
        only_counts: bool,
        mut is_fit: impl FnMut(&Enclosure) -> Option<bool>,
        control: &Control,
    ) -> Result<Option<Self>> {
        for (range, [low, high]) in [&first.re, &first.im].into_iter().zip(&ground.bounds) {
            let is_around = range.low().to_rational() < *low && *high < range.high().to_rational();
            assert!(is_around || high < low, "the first square misses part of the region");
        }
        let (mut open, mut squares, mut inner) = (vec![first], Vec::new(), Vec::new());
        while let Some(square) = open.pop() {
            control.check()?;
            match ground.place(&square) {
                Place::Outside => {}
                Place::Inside if only_counts => inner.push(square),
                _ => match is_fit(&square) {
                    None => return Ok(None),
                    Some(true) => squares.push(square),
                    Some(false) => open.extend(quarters(&square)),
                },
            }
        }
        Ok(Some(Self { function: function.clone(), squares, inner }))
    }

    pub fn squares(&self) -> &[Enclosure] {
        &self.squares
    }

    /// There is a patch for each square. Gives nothing if a root is too close to the side of an inner square.
    pub fn finish(&self, patches: &[Patch], control: &Control) -> Result<Option<Near>> {
        let is_its = |(patch, square): (&Patch, &Enclosure)| {
            Arc::ptr_eq(&patch.function, &self.function) && patch.square == *square
        };
        assert!(
            patches.len() == self.squares.len() && patches.iter().zip(&self.squares).all(is_its),
            "a patch is amiss"
        );
        let roots = self.distinct_roots(patches, control)?;
        let Some(mut further) = self.inner_count(patches, control)? else { return Ok(None) };
        for root in roots.iter().cloned().flat_map(Isolated::unpair) {
            control.spend(8 * self.inner.len())?;
            match self.inner.iter().find(|square| square.meets(root.enclosure())) {
                Some(square) if square.covers(root.enclosure()) => further -= 1,
                Some(_) => return Ok(None),
                None => {}
            }
        }
        audit!(covers_its_roots(&self.function.poly, [&self.squares, &self.inner], &roots, further));
        Ok(Some(Near { roots, further }))
    }

    fn distinct_roots(&self, patches: &[Patch], control: &Control) -> Result<Vec<Isolated>> {
        let (is_real, mut kept) = (self.function.poly.is_real(), Vec::<Enclosure>::new());
        for root in patches.iter().flat_map(|patch| &patch.roots) {
            control.spend(4 * kept.len())?;
            let root = if is_real && root.im.precedes(&Range::ZERO) { root.mirrored() } else { root.clone() };
            if !kept.iter().any(|other| other.meets(&root)) {
                kept.push(root);
            }
        }
        let on_axis = |root: Enclosure| {
            if is_real && root.im.meets(&Range::ZERO) { Enclosure::real(root.re) } else { root }
        };
        Ok(kept.into_iter().map(|root| Isolated::new(on_axis(root), &self.function)).collect())
    }

    fn inner_count(&self, patches: &[Patch], control: &Control) -> Result<Option<usize>> {
        let (mut radians, mut error) = (0.0, 0.0);
        for square in &self.inner {
            control.spend(8 * patches.len())?;
            for patch in patches.iter().filter(|patch| patch.square.meets(square)) {
                let side = Enclosure {
                    re: overlap(&square.re, &patch.square.re),
                    im: overlap(&square.im, &patch.square.im),
                };
                // Anticlockwise, the right side and the bottom run from their lower left ends.
                let is_forward = match (&side.re, &side.im) {
                    (Range::Point(_), Range::Point(_)) => continue,
                    (Range::Point(x), _) => *x == square.re.dyadic_ends()[1],
                    (_, y) => y.dyadic_ends()[0] == square.im.dyadic_ends()[0],
                };
                let Some((turn, doubt)) = patch.turn(&side) else { return Ok(None) };
                (radians, error) = (radians + if is_forward { turn } else { -turn }, error + doubt);
            }
        }
        // The sum stays below 2^30, so each addition rounds by far less than a side's own error.
        Ok((error < 1.0).then(|| (radians / TAU).round() as usize))
    }
}

fn quarters(square: &Enclosure) -> [Enclosure; 4] {
    let halves = |range: &Range| {
        let [low, high] = range.dyadic_ends();
        [Range::Open(low.clone(), low.midpoint(&high)), Range::Open(low.midpoint(&high), high)]
    };
    let (re, im) = (halves(&square.re), halves(&square.im));
    [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(x, y)| Enclosure { re: re[x].clone(), im: im[y].clone() })
}

fn overlap(a: &Range, b: &Range) -> Range {
    let ([a_low, a_high], [b_low, b_high]) = (a.dyadic_ends(), b.dyadic_ends());
    let (low, high) = (a_low.max(b_low), a_high.min(b_high));
    if low == high { Range::Point(low) } else { Range::Open(low, high) }
}
