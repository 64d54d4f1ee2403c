//! Restarting at a cluster, which Aberth's iteration approaches only linearly. It only guesses.
//!
//! The centre of k close roots is near a root of the (k-1)-th derivative, which Newton's method finds fast.
//! The Newton polygon of the Taylor coefficients there gives new circles to start from.

use super::RESTLESS;
use super::start::starting_points;
use crate::arith::big_complex::BigComplex;
use crate::arith::double::{log2, scale};
use crate::arith::dyadic::Dyadic;
use crate::arith::wide::Wide;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::expand::Expansion;
use crate::poly::polygon::NewtonPolygon;
use crate::proof::frame::{Frame, Layout};
use crate::proof::nodes::Nodes;
use crate::proof::weights::Weights;

/// Restless nodes are in one group if each is within so many of its own distances to the nearest of the other.
const GROUP_REACH: f64 = 6.0;
/// Taylor coefficients are taken to so many bits more than the next step can use.
const SPARE_BITS: i64 = 16;
/// No other node may be within this many radii of a cluster's centre.
const CLEARING: f64 = 6.0;
/// Nor within this many over the square of the number of nodes, since a few often come close by chance.
const CLEARING_OF_FEW: f64 = 512.0;
/// A restart has to shrink the cluster by this many bits.
const LEAST_GAIN: f64 = 4.0;
const MOST_STEPS: usize = 40;

struct Cluster {
    centre: BigComplex,
    log_radius: f64,
    /// Indices into the offsets: points, mirror images and known roots.
    inside: Vec<usize>,
}

/// Says whether any node was moved.
pub(super) fn restart(nodes: &mut Nodes, weights: &Weights, control: &Control) -> Result<bool> {
    let mut moved = vec![false; nodes.points().len()];
    for frame in weights.frames() {
        for cluster in clusters(nodes, weights, frame, control)? {
            let members: Vec<usize> =
                cluster.inside.iter().copied().filter(|&index| index < moved.len()).collect();
            if members.iter().any(|&index| moved[index]) {
                continue;
            }
            for (index, point) in members.iter().zip(new_points(nodes, &cluster, &members, control)?) {
                nodes.set(*index, point);
                moved[*index] = true;
            }
        }
    }
    Ok(moved.contains(&true))
}

/// Groups of restless members that lie close together, in a clearing.
fn clusters(nodes: &mut Nodes, weights: &Weights, frame: &Frame, control: &Control) -> Result<Vec<Cluster>> {
    let mut restless: Vec<usize> =
        frame.members.iter().copied().filter(|&i| !weights.all()[i].unrest.is_under(RESTLESS)).collect();
    if restless.is_empty() {
        return Ok(Vec::new());
    }
    let offsets = nodes.offsets(&frame.centre, control)?;
    let (layout, count) = (Layout::new(&offsets, frame.unit), nodes.points().len());
    let squared = |a: (f64, f64), index: usize| {
        (a.0 - layout.get(index).0).powi(2) + (a.1 - layout.get(index).1).powi(2)
    };
    let reach = |index: usize| scale(GROUP_REACH, weights.all()[index].log_distance - frame.unit).powi(2);
    let mut clusters = Vec::new();
    while let Some(seed) = restless.pop() {
        control.check()?;
        let (mut group, mut next) = (vec![seed], 0);
        while let Some(&from) = group.get(next) {
            let (at, limit) = (layout.get(from), reach(from));
            group.extend(restless.extract_if(.., |&mut other| {
                squared(at, other) <= limit && squared(at, other) <= reach(other)
            }));
            next += 1;
        }
        let on_axis = nodes.is_mirrored()
            && group.iter().any(|&index| squared(layout.get(index), count + index) <= reach(index));
        if on_axis {
            group.extend(group.clone().into_iter().map(|index| count + index));
        }
        let share = 1.0 / group.len() as f64;
        let mean = group
            .iter()
            .fold((0.0, 0.0), |sum, &i| (sum.0 + share * layout.get(i).0, sum.1 + share * layout.get(i).1));
        let radius = group.iter().map(|&index| squared(mean, index)).fold(0.0, f64::max).sqrt();
        let within = |radii: f64| {
            (0..offsets.len()).filter(move |&index| squared(mean, index) <= (radii * radius).powi(2))
        };
        if group.len() < 2
            || within(CLEARING.max(CLEARING_OF_FEW * share * share)).count() > within(2.0).count()
        {
            continue;
        }
        let mut centre =
            frame.centre.clone().plus(&BigComplex::from_wide(Wide::new(mean.0, mean.1, frame.unit)));
        if on_axis {
            centre = BigComplex::real(&centre.re());
        }
        // Roots around zero are no cluster: the Newton polygon has placed those already.
        let log_radius = log2(radius) + frame.unit as f64;
        if log_radius < centre.log2() - 2.0 {
            clusters.push(Cluster { centre, log_radius, inside: within(2.0).collect() });
        }
    }
    Ok(clusters)
}

/// New places for the members, or none if the cluster is no smaller than they suggest.
fn new_points(
    nodes: &mut Nodes,
    cluster: &Cluster,
    members: &[usize],
    control: &Control,
) -> Result<Vec<BigComplex>> {
    let log_value = members.iter().filter_map(|&index| nodes.log_value(index)).max();
    let Some((centre, polygon, unit)) = zoom(nodes, cluster, log_value.unwrap_or(0), control)? else {
        return Ok(Vec::new());
    };
    // A point just off the axis stands in for a real centre, which might be a root.
    let beside =
        centre.clone().plus(&BigComplex::from_wide(Wide::new(0.0, 1.0, unit + polygon.log_root_bounds().0)));
    let (offsets, first_known) = (nodes.offsets(&beside, control)?, nodes.moving_count());
    let known_roots = cluster
        .inside
        .iter()
        .filter(|&&index| index >= first_known)
        .map(|&index| offsets[index].log2() - unit as f64);
    let starts = starting_points(&polygon, known_roots, nodes.is_mirrored() && centre.im.is_zero());
    let place = |start: Wide| {
        centre.clone().plus(&BigComplex::from_wide(Wide { exponent: start.exponent + unit, ..start }))
    };
    Ok(if starts.len() == members.len() { starts.into_iter().map(place).collect() } else { Vec::new() })
}

/// The centre of the cluster, and the polygon of the first Taylor coefficients there in units of 2^unit.
fn zoom(
    nodes: &Nodes,
    cluster: &Cluster,
    log_value: i64,
    control: &Control,
) -> Result<Option<(BigComplex, NewtonPolygon, i64)>> {
    let (count, mut centre, mut unit) =
        (cluster.inside.len(), cluster.centre.clone(), cluster.log_radius as i64);
    let mut log_lead = log_value.max(i64::MIN / 16);
    for _ in 0..MOST_STEPS {
        // The next step may double the depth, and the coefficients have to show that.
        let gain = centre.log2() as i64 - unit + SPARE_BITS;
        let (radius, log_error) =
            (BigComplex::real(&Dyadic::power_of_two(unit)), log_lead - count as i64 * gain - SPARE_BITS);
        let taylor = Expansion::new(nodes.function().evaluator(), &centre, &radius, log_error)
            .coefficients(count, control)?;
        let heights: Vec<f64> =
            taylor.iter().map(|c| c.log2().max(log_error as f64) - log_error as f64).collect();
        let log_reach = |j: usize| (heights[j] - heights[count]) / (count - j) as f64;
        let spread = (0..count).map(log_reach).fold(f64::MIN, f64::max);
        if heights[count] < SPARE_BITS as f64 || spread > log2(count as f64) + 2.0 {
            break;
        }
        let off_centre = log_reach(count - 1) >= spread - 1.0;
        if !off_centre && spread > 2.0 - heights[count] / count as f64 {
            let polygon = NewtonPolygon::through(heights.into_iter().enumerate());
            return Ok(
                (unit as f64 + spread <= cluster.log_radius - LEAST_GAIN).then_some((centre, polygon, unit))
            );
        }
        let divisor =
            taylor[count].times(&BigComplex::real(&Dyadic::small(count as i128, -unit)), i64::MAX / 2);
        centre = centre.minus(&taylor[count - 1].over(&divisor, gain + SPARE_BITS));
        let shrink = (spread.ceil() as i64).clamp(-gain, 0);
        centre.round(unit + shrink - 2 * gain - SPARE_BITS);
        if centre.is_zero() || centre.minus(&cluster.centre).log2() > cluster.log_radius + 1.0 {
            break;
        }
        (unit, log_lead) = (unit + shrink, heights[count] as i64 + log_error + count as i64 * shrink);
    }
    Ok(None)
}
