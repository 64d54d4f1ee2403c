//! The complex roots of a family, in clusters.
//!
//! Let R have the radii as its coefficients. Where |centre(z)| > R(|z|) all round a circle, Rouché's theorem gives
//! every member as many roots inside as the centre has. The centre's roots give a lower bound on its size there.
//! Discs that cover all those roots therefore hold all roots of all members, and so do the rectangles around them.
//!
//! Sizes are compared as logarithms. Each errs by less than `SLACK`, which is added wherever one is used.

use std::sync::Arc;

use rug::Integer;

use super::{Cluster, Family};
use crate::arith::big_complex::BigComplex;
use crate::arith::double::{bit_length, log2, scale};
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::range::{Enclosure, Goal, Range};
use crate::base::error::Result;
use crate::pipeline::{Field, Solver, isolate, refine, unpaired};
use crate::proof::isolated::Isolated;

const SLACK: f64 = 1e-5;
/// Radii are tried in four steps to the bit, over this many steps.
const RADIUS_STEPS: i64 = 96;

/// At least 2^x, from the chord between whole powers.
fn power_above(x: f64) -> f64 {
    let x = (x + SLACK).clamp(-1000.0, 1000.0);
    scale(1.0 + (x - x.floor()), x.floor() as i64)
}

/// At least log2 (2^a + 2^b).
fn log_sum(a: f64, b: f64) -> f64 {
    if a.min(b) == f64::NEG_INFINITY {
        a.max(b) + SLACK
    } else {
        a.max(b) + log2(1.0 + power_above(-(a - b).abs())) + SLACK
    }
}

/// At most log2 (2^a - 2^b), and -inf unless that is surely positive.
fn log_difference(a: f64, b: f64) -> f64 {
    if a > b { a + log2((1.0 - power_above(b - a)).max(0.0)) - SLACK } else { f64::NEG_INFINITY }
}

/// A root of the centre.
struct Known {
    point: BigComplex,
    log_error: f64,
    multiplicity: usize,
}

struct Search {
    roots: Vec<Known>,
    log_lead: f64,
    /// The exponent and log2 of each radius that is not zero.
    radii: Vec<(f64, f64)>,
}

impl Search {
    /// At least log2 R(2^log_size).
    fn log_perturbation(&self, log_size: f64) -> f64 {
        let term = |&(k, log_radius): &(f64, f64)| {
            if k == 0.0 { log_radius } else { log_radius + k * (log_size + SLACK) }
        };
        self.radii.iter().map(term).fold(f64::NEG_INFINITY, log_sum)
    }

    /// A square around a disc that passes the test and holds the roots in `group`, if one is found.
    fn around(&self, group: &[usize]) -> Option<Enclosure> {
        let sum = group.iter().fold(BigComplex::default(), |sum, &index| sum.plus(&self.roots[index].point));
        let centre = sum
            .over(&BigComplex { re: Integer::from(group.len()), ..BigComplex::default() }, sum.length() + 8);
        let log_size = centre.log2();
        // Bounds on the distance of each root, and its multiplicity.
        let reach = |root: &Known| {
            let distance = root.point.clone().minus(&centre).log2();
            (
                log_difference(distance, root.log_error),
                log_sum(distance, root.log_error),
                root.multiplicity as f64,
            )
        };
        let reaches: Vec<(f64, f64, f64)> = self.roots.iter().map(reach).collect();
        let inner = group.iter().map(|&index| reaches[index].1).fold(f64::NEG_INFINITY, f64::max);
        let (count, beyond) = reaches.iter().fold((0.0, 0.0), |(count, beyond), &(near, far, times)| {
            if far <= inner { (count + times, beyond) } else { (count, beyond + times * near.max(inner)) }
        });
        let guess = ((self.log_perturbation(log_size) - self.log_lead - beyond) / count).max(inner);
        let first = (4.0 * guess.clamp(-1e15, 1e15)).floor() as i64;
        let (mantissa, exponent) = (first..first + RADIUS_STEPS)
            .map(|step| (4 + step.rem_euclid(4), step.div_euclid(4) - 2))
            .find(|&(mantissa, exponent)| {
                let log_radius = log2(mantissa as f64) + exponent as f64;
                let gap = |&(near, far, times): &(f64, f64, f64)| {
                    times * log_difference(log_radius, far).max(log_difference(near, log_radius))
                };
                let least = self.log_lead + reaches.iter().map(gap).sum::<f64>();
                log_radius > inner && least > self.log_perturbation(log_sum(log_size, log_radius)) + 0.01
            })?;
        let radius = Dyadic::small(mantissa.into(), exponent);
        let range = |x: Dyadic| {
            Range::Open(
                (&x - &radius).round(exponent - 4, Round::Down),
                (&x + &radius).round(exponent - 4, Round::Up),
            )
        };
        Some(Enclosure { re: range(centre.re()), im: range(centre.im()) })
    }

    /// Takes in more and more of the nearest roots until a disc is found. Gives it with the roots it took.
    fn grow(&self, seed: usize, solver: &Solver) -> Result<Option<(Enclosure, Vec<usize>)>> {
        let distances: Vec<f64> =
            self.roots.iter().map(|root| root.point.clone().minus(&self.roots[seed].point).log2()).collect();
        let mut nearest: Vec<usize> = (0..self.roots.len()).collect();
        nearest.sort_by(|&a, &b| distances[a].total_cmp(&distances[b]));
        for size in std::iter::successors(Some(1), |&size| {
            (size < nearest.len()).then(|| nearest.len().min(size + 1 + size / 8))
        }) {
            solver.control.check()?;
            if let Some(square) = self.around(&nearest[..size]) {
                return Ok(Some((square, nearest[..size].to_vec())));
            }
        }
        Ok(None)
    }
}

/// Disjoint rectangles, each with the number of roots that every member has in it.
pub(super) fn clusters(family: Family, goal: Goal, solver: &Solver) -> Result<Vec<Cluster>> {
    let zeros = family.centre.shift_and_stride().0.min(family.radius.shift_and_stride().0);
    let (centre, radius) = (Arc::new(family.centre.compressed(zeros, 1)), family.radius.compressed(zeros, 1));
    let mut found = isolate(&centre, Field::Complex, goal, solver)?;
    // The centre's roots have to be known better than the ranges move them.
    let bits = (centre.height() - radius.height()).max(0) + 64;
    refine(&mut found, Goal::Bits(bits.min(crate::base::limits::MOST_BITS)), &solver.control)?;
    let known = |root: Isolated| {
        let grid = root.enclosure().log_size() - bits - 2;
        let log_error = if root.enclosure().is_real() && root.enclosure().re.is_zero() {
            f64::NEG_INFINITY
        } else {
            (root.enclosure().log_width().max(grid) + 1) as f64
        };
        Known { point: root.enclosure().centre(grid), log_error, multiplicity: root.multiplicity }
    };
    let search = Search {
        roots: unpaired(found).into_iter().map(known).collect(),
        log_lead: centre.coefficient(centre.degree()).log2(),
        radii: radius.support().map(|k| (k as f64, radius.coefficient(k).log2())).collect(),
    };

    let uncounted = |enclosure| Cluster::new(enclosure, 0, family.is_real());
    let mut rectangles: Vec<Cluster> =
        (zeros > 0).then(|| uncounted(Enclosure::real(Range::ZERO))).into_iter().collect();
    let mut covered: Vec<bool> =
        search.roots.iter().map(|root| family.is_real() && root.point.im.is_negative()).collect();
    while let Some(seed) = covered.iter().position(|covered| !covered) {
        let (square, group) = search
            .grow(seed, solver)?
            .unwrap_or_else(|| (around_everything(family), (0..covered.len()).collect()));
        group.into_iter().for_each(|index| covered[index] = true);
        uncounted(square).merge_into(&mut rectangles);
    }

    let points: Vec<(Enclosure, usize)> = search
        .roots
        .iter()
        .map(|root| {
            (
                Enclosure { re: Range::Point(root.point.re()), im: Range::Point(root.point.im()) },
                root.multiplicity,
            )
        })
        .chain([(Enclosure::real(Range::ZERO), zeros)])
        .collect();
    let counted = |cluster: Cluster| {
        let inside = points.iter().filter(|(point, _)| point.meets(&cluster.enclosure));
        let count = inside.map(|(_, multiplicity)| multiplicity).sum();
        Cluster::new(cluster.enclosure, count, family.is_real())
    };
    Ok(rectangles.into_iter().map(|cluster| counted(cluster).on_axis_if_single()).collect())
}

/// Cauchy's bound, for when no disc passes the test.
fn around_everything(family: Family) -> Enclosure {
    let degree = family.centre.degree();
    let (lead, radius) = (family.centre.term(degree), family.radius.term(degree));
    let least_lead = (lead.0.clone().abs() - radius.0).max(lead.1.clone().abs() - radius.1);
    let log_bound = family.centre.height().max(family.radius.height()) + 4 - bit_length(&least_lead);
    Enclosure::around(&BigComplex::default(), log_bound)
}
