//! The reports' intervals and rectangles, from the fast solvers.
//!
//! Halving a side (a, b] so many times, its level, cuts it into cells that are open on the left. What the reports'
//! methods return depends only on which cells hold roots, and the core decides that exactly.

use std::cmp::Ordering;

use isoroot::internals::{Poly, compare_part, into_polynomial};
use isoroot::{Integer, Options, Part, Rational, Region, Root, Roots};

use crate::algebra::{coefficient, leading, logarithms, norm, require_square_free};
use crate::call::core;
use crate::stop::require;
use crate::values::{Interval, Rectangle};

const PARTS: [Part; 2] = [Part::Re, Part::Im];
/// Enclosures are made this many bits narrower than the cells, so that few need an exact comparison.
const GUARD_BITS: u32 = 6;

fn around_zero(log_radius: i64) -> Interval {
    let radius = Rational::from(1) << log_radius as usize;
    [-radius.clone(), radius]
}

/// For each coefficient whose `size` exceeds that of the leading one: by how many bits at most, and how many
/// places lower it stands.
fn excesses(poly: &Poly, size: impl Fn(&[Integer; 2]) -> Integer) -> impl Iterator<Item = (i64, i64)> {
    let lead = size(&leading(poly));
    poly.support().filter_map(move |k| {
        let other = size(&coefficient(poly, k));
        (other > lead).then(|| (logarithms(&other)[1] - logarithms(&lead)[0], (poly.degree() - k) as i64))
    })
}

/// (-B, B] for the B of RBOUND.
pub fn real_bounds(poly: &Poly) -> Interval {
    let exponents = excesses(poly, |[re, _]| re.clone().abs()).map(|(bits, places)| bits / places + 2);
    around_zero(exponents.max().unwrap_or(1))
}

/// (-B, B] for the B of GPRBND.
pub fn gaussian_bounds(poly: &Poly) -> Interval {
    let exponents = excesses(poly, norm).map(|(bits, places)| (bits + 2 * places - 1) / (2 * places));
    around_zero(exponents.max().unwrap_or(0) + 1)
}

pub fn length([low, high]: &Interval) -> Rational {
    require(low <= high, "the ends of an interval are reversed");
    Rational::from(high - low)
}

/// The first level whose cells are shorter than `epsilon`, or with `or_equal` no longer.
pub fn level_for(length: &Rational, epsilon: &Rational, or_equal: bool) -> u32 {
    require(*epsilon > 0, "the accuracy is not positive");
    let ratio = Rational::from(length / epsilon);
    let beaten =
        if or_equal { ratio.ceil().into_numer_denom().0 - 1 } else { ratio.floor().into_numer_denom().0 };
    beaten.max(Integer::ZERO).significant_bits()
}

/// Where one part of a root lies on a side.
#[derive(Clone)]
struct Place {
    level: u32,
    /// Of its cell, from 0.
    index: Integer,
    is_right_end: bool,
}

impl Place {
    fn find(root: Root, part: Part, side: &Interval, level: u32) -> Self {
        let (width, (low, high)) = (length(side) >> level, root.ends(part));
        let [first, last] =
            [&low, &high].map(|end| (Rational::from(end - &side[0]) / &width).ceil().into_numer_denom().0);
        // The enclosure is narrower than a cell, so only the first line from its lower end on can meet it.
        let line = width * &first + &side[0];
        let order = match (low == high, first == last) {
            (true, _) => low.cmp(&line),
            (_, true) => Ordering::Less,
            _ => core(|_| compare_part(&root, part, &line)),
        };
        Self { level, index: first - u32::from(order.is_le()), is_right_end: order.is_eq() }
    }

    fn coarsened(&self, level: u32) -> Self {
        let dropped = self.level - level;
        let is_last = Integer::from(&self.index + 1).is_divisible_2pow(dropped);
        Self { level, index: self.index.clone() >> dropped, is_right_end: self.is_right_end && is_last }
    }

    fn is_on_side(&self) -> bool {
        self.index >= 0 && self.index.significant_bits() <= self.level
    }

    /// The first level at which the two lie in different cells, which may be beyond theirs.
    fn parting(&self, other: &Self) -> u32 {
        self.level + 1 - Integer::from(&self.index ^ &other.index).significant_bits()
    }

    /// Its cell, or with `or_point` the root itself if that is the cell's right end.
    fn interval(&self, side: &Interval, or_point: bool) -> Interval {
        let width = length(side) >> self.level;
        let high = &width * Rational::from(self.index.clone() + 1) + &side[0];
        [if or_point && self.is_right_end { high.clone() } else { &high - width }, high]
    }
}

/// The roots in a box of N sides, each with its places and the first level at which it has a cell to itself.
struct Located<const N: usize>(Vec<([Place; N], u32)>);

impl<const N: usize> Located<N> {
    fn new(poly: &Poly, sides: &[Interval; N], level: u32) -> Self {
        Self::among(poly, sides, level, |_| true)
    }

    fn among(
        poly: &Poly,
        sides: &[Interval; N],
        mut level: u32,
        keeps: impl Fn(&[Place; N]) -> bool,
    ) -> Self {
        let shortest = sides.iter().map(length).min().unwrap_or_default();
        if require_square_free(poly).degree() == 0 || shortest.is_zero() {
            return Self(Vec::new());
        }
        let options = |level: u32| {
            let mut options = Options::new();
            options.set_width(&(shortest.clone() >> (level + GUARD_BITS)))?;
            Ok(options)
        };
        let mut roots: Roots = core(|_| {
            let (poly, [low, high]) = (into_polynomial(poly.clone())?, sides[0].clone());
            match sides.get(1).cloned() {
                None => poly.real_roots_in(&Region::interval(low, high)?, &options(level)?),
                Some([bottom, top]) => {
                    poly.complex_roots_in(&Region::rectangle((low, high), (bottom, top))?, &options(level)?)
                }
            }
        });
        loop {
            let places = |root| std::array::from_fn(|k| Place::find(root, PARTS[k], &sides[k], level));
            let inside = |places: &[Place; N]| places.iter().all(Place::is_on_side) && keeps(places);
            let located = Self::with_partings(roots.iter().map(places).filter(inside).collect());
            if located.isolating_level() <= level {
                return located;
            }
            level = 2 * level + 16;
            core(|_| roots.refine_all(&options(level)?));
        }
    }

    fn with_partings(roots: Vec<[Place; N]>) -> Self {
        let alone = |k: usize| {
            // On a line the roots are in order, so only neighbours matter.
            let others = if N == 1 { k.saturating_sub(1)..roots.len().min(k + 2) } else { 0..roots.len() };
            let parting = |other: usize| roots[k].iter().zip(&roots[other]).map(|(a, b)| a.parting(b)).min();
            others.filter(|&other| other != k).filter_map(parting).max().unwrap_or(0)
        };
        Self((0..roots.len()).map(|k| (roots[k].clone(), alone(k))).collect())
    }

    fn isolating_level(&self) -> u32 {
        self.0.iter().map(|root| root.1).max().unwrap_or(0)
    }

    fn only(self) -> [Place; N] {
        require(self.0.len() == 1, "the interval or rectangle does not hold exactly one zero");
        self.0[0].0.clone()
    }
}

pub fn count_in(poly: &Poly, side: &Interval) -> usize {
    Located::new(poly, std::array::from_ref(side), 0).0.len()
}

/// The intervals of ISOLT, and for a positive `epsilon` what REFINE makes of each.
pub fn intervals(poly: &Poly, side: &Interval, epsilon: &Rational) -> Vec<Interval> {
    let refines = !epsilon.is_zero();
    let level = if refines { level_for(&length(side), epsilon, true) } else { 0 };
    let interval =
        |([place], alone): ([Place; 1], u32)| place.coarsened(level.max(alone)).interval(side, refines);
    Located::new(poly, std::array::from_ref(side), level).0.into_iter().map(interval).collect()
}

pub fn refined_interval(poly: &Poly, side: &Interval, epsilon: &Rational) -> Interval {
    let level = level_for(&length(side), epsilon, true);
    let [place] = Located::new(poly, std::array::from_ref(side), level).only();
    place.coarsened(level).interval(side, true)
}

/// The part of a rectangle that holds its one root, after halving both sides `level` times.
pub fn refined_rectangle(poly: &Poly, rectangle: &Rectangle, level: u32) -> Rectangle {
    let places = Located::new(poly, rectangle, level).only();
    [0, 1].map(|k| places[k].coarsened(level).interval(&rectangle[k], false))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Squares {
    /// As GPRIR: every root, in a standard square.
    Standard,
    /// As PRIR: the roots on and below the real axis. One on an edge of its square gets just that edge.
    LowerHalf,
}

/// The cells of one level that isolate the roots and are narrower than a positive `epsilon`, in rows from the top,
/// and from the right in each.
pub fn squares(poly: &Poly, epsilon: &Rational, kind: Squares) -> Vec<Rectangle> {
    require(*epsilon >= 0, "the accuracy is negative");
    let (side, is_lower_half) = (gaussian_bounds(poly), kind == Squares::LowerHalf);
    let wanted = if epsilon.is_zero() { 0 } else { level_for(&length(&side), epsilon, false) };
    let wanted = wanted.max(is_lower_half.into());
    let keeps = |[_, im]: &[Place; 2]| !is_lower_half || im.coarsened(1).index == 0;
    let located = Located::among(poly, &[side.clone(), side.clone()], wanted, keeps);
    let level = located.isolating_level().max(wanted);
    let mut roots: Vec<[Place; 2]> =
        located.0.into_iter().map(|(places, _)| places.map(|place| place.coarsened(level))).collect();
    roots.sort_by(|[re, im], [other_re, other_im]| {
        (&other_im.index, &other_re.index).cmp(&(&im.index, &re.index))
    });
    roots.into_iter().map(|places| places.map(|place| place.interval(&side, is_lower_half))).collect()
}
