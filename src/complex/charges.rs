//! Moving many nodes a long way at once. It only guesses.
//!
//! Aberth's iteration moves a node by about the distance to the next, so nodes that start far from ill-conditioned
//! roots take a number of steps like the degree. Here a few heavy nodes go first, each a charge that stands for many.
//! They are halved and settled again, level by level, so each level has only a short way to go.

use super::start::short;
use crate::arith::big_complex::BigComplex;
use crate::arith::lanes::LANES;
use crate::arith::wide::Wide;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::batch;
use crate::proof::nodes::Nodes;
use crate::proof::weights::Weights;

/// A round gains about 45 bits on the cancellation, and this costs several rounds.
const LEAST_CANCELLATION: i64 = 300;
/// A correction so many bits below the distance to the next node shows that p is far smaller than the nodes suggest.
const HOLLOW_BITS: i64 = 50;
/// After a round that started near the roots, no correction is so many bits above that distance.
const ARRIVED_BITS: i64 = 12;
const FIRST_CHARGES: usize = 8;
/// Fewer nodes reach their roots as quickly by themselves.
const LEAST_NODES: usize = 256;
/// The first level takes so many times the steps of the others.
const FIRST_LEVEL: u32 = 4;
/// Lighter charges are only halved, since the rounds settle them more cheaply.
const LEAST_SETTLED: usize = 16;
/// A charge never comes to rest among single roots, so a step is cut to this share of the distance to the next.
const LONGEST_STEP: f64 = 0.5;
/// Only nodes within so many bits of the middle one take part, which keeps squares within the range of doubles.
const BAND: i64 = 100;
/// A value is asked for so many bits below its likely size, and taken if it has a quarter of them.
const SPARE_BITS: f64 = 64.0;
const MOST_TRIES: usize = 6;

type Point = (f64, f64);

#[derive(Clone, Copy)]
struct Charge {
    at: Point,
    count: usize,
    /// About log2 |p| where it was last evaluated, by how much that may have changed since, and |p'/p|.
    log_value: f64,
    doubt: f64,
    field: f64,
}

struct Cloud<'a> {
    nodes: &'a Nodes,
    unit: i64,
    charges: Vec<Charge>,
    /// The roots and nodes that stay where they are, mirror images included.
    fixed: Vec<Point>,
    control: &'a Control,
}

/// The nodes that lie in a hollow of p.
fn in_hollows(weights: &Weights) -> Vec<usize> {
    let all = weights.all();
    (0..all.len())
        .filter(|&index| all[index].correction.exponent < all[index].log_distance - HOLLOW_BITS)
        .collect()
}

/// Whether the first nodes are so far from the roots that `spread` pays. They suggest that p is as large as its terms.
pub(super) fn are_far(nodes: &Nodes, weights: &Weights, control: &Control) -> Result<bool> {
    let (hollow, evaluator) = (in_hollows(weights), nodes.function().evaluator());
    if nodes.points().len() < LEAST_NODES || hollow.len() < nodes.points().len() / FIRST_CHARGES {
        return Ok(false);
    }
    let deep = |&index: &usize| {
        let z = &nodes.points()[index];
        (z, evaluator.polygon.log_largest_term(z.log2()) as i64 - LEAST_CANCELLATION)
    };
    let probes: Vec<_> = hollow.iter().step_by(hollow.len().div_ceil(LANES)).map(deep).collect();
    let values = batch::values(evaluator, &probes, control)?;
    Ok(values.iter().zip(&probes).any(|(value, probe)| value.exponent <= probe.1))
}

/// Whether the nodes that `spread` placed are still on their way. Those that lie close together are then no cluster.
pub(super) fn are_arriving(weights: &Weights) -> bool {
    weights.all().iter().any(|weight| weight.correction.exponent > weight.log_distance + ARRIVED_BITS)
}

/// Puts the nodes near the roots, and gives the weights that then hold.
pub(super) fn spread(nodes: &mut Nodes, weights: Weights, control: &Control) -> Result<Weights> {
    let count = nodes.points().len();
    let offsets = nodes.offsets(&BigComplex::default(), control)?;
    let plain =
        weights.frames().iter().filter(|frame| frame.centre.is_zero()).flat_map(|frame| &frame.members);
    let mut movers: Vec<usize> = plain.copied().collect();
    movers.sort_by(|&a, &b| offsets[a].log2().total_cmp(&offsets[b].log2()));
    let unit = movers.get(movers.len() / 2).map_or(0, |&middle| offsets[middle].exponent);
    movers.retain(|&index| (offsets[index].exponent - unit).abs() < BAND);
    if movers.len() < LEAST_NODES {
        return Ok(weights);
    }
    let mut stays = vec![true; offsets.len()];
    for &index in &movers {
        (index..nodes.moving_count()).step_by(count).for_each(|image| stays[image] = false);
    }
    let charge = |group: &[usize]| {
        let middle = group[group.len() / 2];
        let log_value = nodes.function().evaluator().polygon.log_largest_term(offsets[middle].log2());
        let doubt = LEAST_CANCELLATION as f64;
        Charge { at: offsets[middle].in_units(unit), count: group.len(), log_value, doubt, field: 0.0 }
    };
    let fixed =
        offsets.iter().zip(stays).filter(|(offset, stays)| *stays && offset.exponent < unit + 2 * BAND);
    let cloud = Cloud {
        nodes,
        unit,
        charges: movers.chunks(movers.len().div_ceil(FIRST_CHARGES)).map(charge).collect(),
        fixed: fixed.map(|(offset, _)| offset.in_units(unit)).collect(),
        control,
    };
    let (found, before) = (cloud.settle()?, nodes.points().to_vec());
    movers.iter().zip(found).for_each(|(&index, point)| nodes.set(index, point));
    let after = Weights::new(nodes, control)?;
    if in_hollows(&after).len() < in_hollows(&weights).len() {
        return Ok(after);
    }
    // Roots of many different sizes are not where their charges are.
    movers.iter().for_each(|&index| nodes.set(index, before[index].clone()));
    Weights::new(nodes, control)
}

fn squared((x, y): Point) -> f64 {
    x * x + y * y
}

impl Cloud<'_> {
    /// A point for each node.
    fn settle(mut self) -> Result<Vec<BigComplex>> {
        // What a level leaves unsettled costs rounds in proportion to the nodes, so more nodes warrant more steps.
        let usual = self.charges[0].count.ilog2();
        let mut steps = FIRST_LEVEL * usual;
        while let heaviest @ 2.. = self.charges.iter().map(|charge| charge.count).fold(0, usize::max) {
            if heaviest >= LEAST_SETTLED {
                (0..steps).try_for_each(|_| self.step())?;
            }
            steps = usual;
            self.halve()?;
        }
        Ok(self.charges.iter().map(|charge| self.point(charge)).collect())
    }

    fn point(&self, charge: &Charge) -> BigComplex {
        let z = Wide::new(charge.at.0, charge.at.1, self.unit);
        if z.is_zero() { BigComplex::one() } else { short(BigComplex::from_wide(z), z.log2()) }
    }

    /// The way to a charge from each of the others and from the mirror images, with their counts.
    fn others(&self, index: usize) -> impl Iterator<Item = (Point, f64)> {
        let (x, y) = self.charges[index].at;
        let from = move |sign: f64| {
            move |other: &Charge| ((x - other.at.0, y - sign * other.at.1), other.count as f64)
        };
        let images = if self.nodes.is_mirrored() { &self.charges[..] } else { &[] };
        self.charges[..index]
            .iter()
            .chain(&self.charges[index + 1..])
            .map(from(1.0))
            .chain(images.iter().map(from(-1.0)))
    }

    fn way_from_nearest(&self, index: usize) -> Point {
        let nearer =
            |best: (Point, f64), (way, _)| if squared(way) < best.1 { (way, squared(way)) } else { best };
        self.others(index).fold(((0.0, 0.0), f64::INFINITY), nearer).0
    }

    fn halve(&mut self) -> Result<()> {
        let mut halves = Vec::with_capacity(2 * self.charges.len());
        for (index, charge) in self.charges.iter().enumerate() {
            self.control.spend(4 * self.charges.len())?;
            let way = self.way_from_nearest(index);
            let parts = [(0.25, charge.count / 2), (-0.25, charge.count.div_ceil(2))];
            let parts = parts.into_iter().filter(|&(_, count)| count > 0);
            halves.extend(parts.map(|(share, count)| Charge { count, ..self.moved(charge, way, share) }));
        }
        self.charges = halves;
        Ok(())
    }

    fn moved(&self, charge: &Charge, way: Point, share: f64) -> Charge {
        let (x, y) = (charge.at.0 + share * way.0, charge.at.1 + share * way.1);
        let doubt = charge.doubt + 2.0 * charge.field * share.abs() * squared(way).sqrt();
        // No move changes a value by much more than a bit for each root.
        let doubt = doubt.min(self.nodes.function().poly.degree() as f64);
        Charge { at: (x, if self.nodes.is_mirrored() { y.abs() } else { y }), doubt, ..*charge }
    }

    /// Aberth's step for multiple roots: count / (p'/p - the sum of count / way over the others).
    fn step(&mut self) -> Result<()> {
        let fields = self.fields()?;
        let next = |(index, field): (usize, Option<Point>)| {
            let (charge, Some(field)) = (&self.charges[index], field) else { return Ok(self.charges[index]) };
            let fixed = self.fixed.iter().map(|&(x, y)| ((charge.at.0 - x, charge.at.1 - y), 1.0));
            let rest = self.others(index).chain(fixed).fold(field, |sum, (way, count)| {
                let factor = count / squared(way);
                (sum.0 - factor * way.0, sum.1 + factor * way.1)
            });
            let reach = LONGEST_STEP * (squared(self.way_from_nearest(index)) / squared(rest)).sqrt();
            let moved =
                self.moved(charge, (-rest.0, rest.1), (charge.count as f64 / squared(rest)).min(reach));
            Ok(if squared(moved.at).is_finite() { moved } else { *charge })
        };
        let work = 10.0 * (fields.len() * (fields.len() + self.fixed.len())) as f64;
        self.charges = self.control.map(fields.into_iter().enumerate().collect(), work, next)?;
        Ok(())
    }

    /// p'/p at each charge, in the cloud's unit, unless p is too small there to be found.
    fn fields(&mut self) -> Result<Vec<Option<Point>>> {
        let (function, control) = (self.nodes.function(), self.control);
        let points: Vec<BigComplex> = self.charges.iter().map(|charge| self.point(charge)).collect();
        let (mut fields, mut open): (_, Vec<usize>) = (vec![None; points.len()], (0..points.len()).collect());
        for _ in 0..MOST_TRIES {
            let log_error = |charge: &Charge| (charge.log_value - charge.doubt - SPARE_BITS) as i64;
            let mut asked: Vec<_> = open.iter().map(|&i| (&points[i], log_error(&self.charges[i]))).collect();
            let values = batch::values(function.evaluator(), &asked, control)?;
            asked.iter_mut().for_each(|(z, log_error)| *log_error -= z.exponent + z.length());
            let slopes = batch::values(function.slope(control)?, &asked, control)?;
            for ((&index, value), slope) in open.iter().zip(values).zip(slopes) {
                let charge = &mut self.charges[index];
                if value.exponent > log_error(charge) + SPARE_BITS as i64 / 4 {
                    let field = (slope / value).in_units(-self.unit);
                    *charge = Charge {
                        log_value: value.log2(),
                        doubt: 0.0,
                        field: squared(field).sqrt(),
                        ..*charge
                    };
                    fields[index] = Some(field);
                } else {
                    charge.doubt = 3.0 * (charge.doubt + SPARE_BITS);
                }
            }
            open.retain(|&index| fields[index].is_none());
        }
        Ok(fields)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::complex::Search;
    use crate::dev::testing::poly;
    use crate::poly::function::Function;
    use crate::proof::census::Distinct;

    /// The roots lie near the circle of radius 1 around 1 + i.
    #[test]
    fn far_nodes_come_close_to_the_roots() {
        let (function, control) =
            (Function::new(Arc::new(poly("(x - 1 - i)^300 - x - 3"))), Control::default());
        let mut nodes = Search::new(Distinct::none(&function), &[], &control).nodes;
        let weights = Weights::new(&mut nodes, &control).unwrap();
        assert!(are_far(&nodes, &weights, &control).unwrap());
        spread(&mut nodes, weights, &control).unwrap();
        let places = nodes.points().iter().map(|z| z.to_wide().in_units(0));
        assert!(places.map(|(x, y)| (x - 1.0).hypot(y - 1.0)).all(|radius| (radius - 1.0).abs() < 0.3));
    }
}
