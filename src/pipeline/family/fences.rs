//! The search for fences around the complex roots of a family. It only guesses: `proof::clusters` decides.

use super::Fit;
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::range::{Enclosure, Goal};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::base::limits::MOST_BITS;
use crate::pipeline::order::Placed;
use crate::pipeline::{Field, Solver, isolate, refine};
use crate::poly::family::Family;
use crate::proof::clusters::{Cluster, Effort, Fence, Sides, Spread};
use crate::proof::exclusion::Circles;

/// Fitting a rectangle takes hundreds of passes over all roots, and a circle one. For a simple root and ranges on many
/// terms, the circle is at most about 1.6 times as wide.
const MOST_FITTED_DEGREE: usize = 64;
/// Circles are tried at these multiples of the guess.
const RADII: [f64; 2] = [1.03, 1.25];
/// A side is placed by so many halvings of its distance from the roots.
const FITTING_STEPS: usize = 5;
/// For trying a side. The proof may go further, so that it does not fail where the trial passed.
const TRIAL: Effort = Effort { depth: 8, pieces: 256 };
const PROOF: Effort = Effort { depth: 12, pieces: 4096 };
/// After so many rounds of small steps outwards, the steps double.
const PATIENT_ROUNDS: i64 = 16;
/// The centre's roots are known so many bits better than the coefficients.
const SPARE_BITS: i64 = 32;

/// No coefficient has so many bits.
const MOST_LOG_RADIUS: f64 = 1e10;

const SIDES: [[usize; 2]; 4] = [[0, 0], [0, 1], [1, 0], [1, 1]];

struct Search<'a> {
    spread: &'a Spread,
    everything: Fence,
    fit: Fit,
    control: &'a Control,
}

/// About 2^log, with a short mantissa.
fn power(log: f64) -> Dyadic {
    Dyadic::small((256.0 * (log - log.floor()).exp2()) as i128, log.floor() as i64 - 8)
}

/// Close to the least circle about zero on which the leading term outweighs all others.
fn around_everything(spread: &Spread) -> Fence {
    let circle = |log_radius: f64| spread.around_everything(&power(log_radius));
    let (mut high, mut step) = (0.0, 1.0);
    while circle(high).is_none() {
        (high, step) = (high + step, 2.0 * step);
    }
    // A constant has no least circle.
    while step < MOST_LOG_RADIUS && circle(high - step).is_some() {
        (high, step) = (high - step, 2.0 * step);
    }
    while step > 0.02 {
        step /= 2.0;
        high -= if circle(high - step).is_some() { step } else { 0.0 };
    }
    circle(high).expect("it was tried")
}

impl Search<'_> {
    /// log2 of the r at which the product of max(r, distance) over all roots makes up for the ranges. That is convex
    /// and piecewise linear in log r, so Newton's method comes down on it in a few steps.
    fn log_radius(&self, circles: &Circles, seed: usize) -> f64 {
        let distances: Vec<f64> = circles.log_distances().collect();
        let step = |log_radius: f64, needed: f64| {
            let (mut near, mut far) = (0.0, 0.0);
            for (root, &distance) in self.spread.exclusion().roots().iter().zip(&distances) {
                let times = root.multiplicity as f64;
                if distance <= log_radius { near += times } else { far += times * distance }
            }
            ((needed - far) / near).max(distances[seed] + 6.0)
        };
        let needed = circles.log_perturbation(distances[seed]);
        let mut log_radius = step(distances[seed], needed);
        for _ in 0..distances.len() {
            let before = log_radius;
            log_radius = step(log_radius, needed);
            if log_radius >= before {
                break;
            }
        }
        log_radius
    }

    /// Pushes each side outwards until all are clear.
    fn grown(&self, mut sides: Sides) -> Result<Option<Fence>> {
        let size = |sides: &Sides| (&sides[0][1] - &sides[0][0]).max(&sides[1][1] - &sides[1][0]);
        for round in 0.. {
            let (mut is_clear, longest) = (true, size(&sides));
            if longest > size(self.everything.sides()) {
                break;
            }
            let step =
                longest.round(longest.top() - 4, Round::Up).shifted((round - PATIENT_ROUNDS).max(0) - 3);
            for [part, end] in SIDES {
                if !self.spread.is_side_clear(&sides, [part, end], TRIAL, self.control)? {
                    sides[part][end] =
                        if end == 0 { &sides[part][0] - &step } else { &sides[part][1] + &step };
                    is_clear = false;
                }
            }
            if is_clear {
                return self.spread.rectangle(sides, PROOF, self.control);
            }
        }
        Ok(None)
    }

    /// Moves each side inwards, as far as it stays clear.
    fn fitted(&self, fence: Fence) -> Result<Fence> {
        let mut sides = fence.sides().clone();
        let grid = (&sides[0][1] - &sides[0][0]).top() - PROOF.depth;
        for [part, end] in SIDES {
            let points = fence.roots().iter().map(|&root| &self.spread.exclusion().roots()[root].point);
            let levels = points
                .map(|z| if part == 0 { z.re() } else { z.im() }.round(grid, [Round::Down, Round::Up][end]));
            let mut blocked =
                if end == 0 { levels.min() } else { levels.max() }.expect("a fence holds its seed");
            for _ in 0..FITTING_STEPS {
                let mut trial = sides.clone();
                trial[part][end] = sides[part][end].midpoint(&blocked);
                match self.spread.is_side_clear(&trial, [part, end], TRIAL, self.control)? {
                    true => sides = trial,
                    false => blocked = trial[part][end].clone(),
                }
            }
        }
        let fitted = self.spread.rectangle(sides, PROOF, self.control)?;
        Ok(fitted.filter(|fitted| fitted.roots() == fence.roots()).unwrap_or(fence))
    }

    fn around(&self, seed: usize) -> Result<Option<Fence>> {
        let (known, holds_seed) =
            (self.spread.exclusion().roots(), |fence: &Fence| fence.roots().contains(&seed));
        let circles = self.spread.exclusion().circles(known[seed].point.clone());
        let log_radius = self.log_radius(&circles, seed);
        let circle =
            RADII.iter().find_map(|factor| self.spread.circle(&circles, &power(log_radius + factor.log2())));
        let fence = match circle.filter(holds_seed) {
            Some(circle) if self.fit == Fit::Loose || known.len() > MOST_FITTED_DEGREE => {
                return Ok(Some(circle));
            }
            Some(circle) => Some(circle),
            None => {
                let (z, half) = (&known[seed].point, power(log_radius - 1.0));
                let middle = [z.re(), z.im()].map(|x| x.round(half.top() - 8, Round::Nearest));
                self.grown(middle.map(|x| [&x - &half, &x + &half]))?.filter(holds_seed)
            }
        };
        if self.fit == Fit::Loose { Ok(fence) } else { fence.map(|fence| self.fitted(fence)).transpose() }
    }

    fn all_in_one(self) -> Result<Vec<Fence>> {
        Ok(vec![if self.fit == Fit::Tight { self.fitted(self.everything.clone())? } else { self.everything }])
    }

    fn fences(self) -> Result<Vec<Fence>> {
        let count = self.spread.exclusion().roots().len();
        let (mut fences, mut is_fenced) = (Vec::new(), vec![false; count]);
        for seed in 0..count {
            if is_fenced[seed] {
                continue;
            }
            self.control.set_progress(seed, count);
            self.control.check()?;
            let Some(fence) = self.around(seed)? else { return self.all_in_one() };
            for &root in fence.roots() {
                (is_fenced[root], is_fenced[self.spread.mirror(root)]) = (true, true);
            }
            fences.push(fence);
        }
        Ok(fences)
    }
}

/// Disjoint rectangles, each with the number of roots that every member has in it. None needs to be narrower than
/// `goal` asks.
pub(super) fn clusters(
    family: &Family,
    goal: Goal,
    fit: Fit,
    solver: &Solver,
) -> Result<(Spread, Vec<Cluster>)> {
    let ((zeros, family), control) = (family.without_zeros(), &solver.control);
    let (centre, radius) = (&family.centre, &family.radius);
    let known_bits =
        radius.support().map(|k| centre.coefficient(k).length() - radius.coefficient(k).length());
    let asked = if let Goal::Bits(bits) = goal { bits } else { 0 };
    let bits = (known_bits.fold(asked.max(SPARE_BITS), i64::max) + SPARE_BITS).min(MOST_BITS);
    let mut found = isolate(centre, Field::Complex, Goal::Bits(bits), solver)?;
    refine(&mut found, Goal::Bits(bits), control)?;
    // If the ranges outweigh the leading term, no curve far out is clear by size, and the search would be long.
    let is_wild = family.degree() > 0
        && radius.coefficient(family.degree()).log2() >= centre.coefficient(family.degree()).log2();
    let spread = Spread::new(family, found, bits);
    let search = Search { spread: &spread, everything: around_everything(&spread), fit, control };
    let fences = if is_wild { vec![search.everything] } else { search.fences()? };
    let clusters = spread.clusters(fences, zeros, control)?;
    Ok((spread, clusters))
}

impl Placed for Cluster {
    const CAN_NARROW: bool = false;

    fn enclosure(&self) -> &Enclosure {
        self.enclosure()
    }

    fn listed(&self) -> [bool; 2] {
        [true, false]
    }

    /// Of three in a circle, two have real ranges that are apart. The left one grows until they touch.
    fn resolve(clusters: &mut Vec<Self>, conflict: &[usize], _: &Control) -> Result<()> {
        let real_range = |index: usize| &clusters[index].enclosure().re;
        let mut pairs = conflict[..3].iter().flat_map(|&a| conflict[..3].iter().map(move |&b| (a, b)));
        let (left, right) =
            pairs.find(|&(a, b)| real_range(a).precedes(real_range(b))).expect("bottom to top has no circle");
        Self::stretch(clusters, left, right);
        Ok(())
    }
}
