//! Questions about ranges of coefficients. What is said holds for every member.

use std::cmp::Ordering;
use std::sync::Arc;

use rug::Integer;

use super::fences::clusters;
use super::spots::on_real_line;
use super::tally::CountBounds;
use super::{Answer, Fit, Spot};
use crate::arith::range::{Enclosure, Goal, Range};
use crate::arith::shape::{Place, Shape};
use crate::base::error::{Error, ErrorKind, Result};
use crate::classic::Method;
use crate::pipeline::counts::Stability;
use crate::pipeline::order::arrange;
use crate::pipeline::{Field, Solver, count_in};
use crate::poly::Poly;
use crate::poly::family::Family;
use crate::proof::clusters::Effort;
use crate::proof::places::{PLACES, Places};

/// Real roots that come closer than this to the end of an interval count as reaching it.
const BESIDE_AN_END: Goal = Goal::Bits(128);
/// For showing that no root reaches a boundary. Each piece is a pass over the roots.
const BESIDE_A_BOUNDARY: Effort = Effort { depth: 24, pieces: 1 << 15 };

pub(crate) fn roots(
    family: &Family,
    field: Field,
    shape: Option<&Shape>,
    goal: Goal,
    solver: &Solver,
) -> Result<Answer> {
    let is_on_line = field == Field::Real || family.is_real() && matches!(shape, Some(Shape::Interval(_)));
    let spots = if !is_on_line {
        let (spread, mut found) = clusters(family, goal, Fit::Tight, solver)?;
        arrange(&mut found, &solver.control)?;
        let mut spots = Vec::new();
        for cluster in &found {
            let spot = Spot::cluster(cluster.enclosure().clone(), cluster.count());
            // A corner may reach over the boundary where no root does.
            let tracks = shape
                .map(|shape| spread.places(cluster, shape, BESIDE_A_BOUNDARY, &solver.control))
                .transpose()?;
            let tracks =
                tracks.filter(|tracks| tracks.iter().map(|track| track.1).sum::<usize>() == spot.most);
            let all = |place: Place| {
                tracks.as_ref().is_some_and(|tracks| tracks.iter().all(|track| track.0 == place.into()))
            };
            spots.extend(if all(Place::Inside) {
                Some(spot)
            } else {
                spot.within(shape).filter(|_| !all(Place::Outside))
            });
        }
        spots
    } else if family.is_real() {
        let goal = match goal {
            Goal::Bits(128..) | Goal::LogWidth(_) => goal,
            _ => shape.map_or(goal, |_| BESIDE_AN_END),
        };
        on_real_line(family, goal, Fit::Tight, solver)?
            .into_iter()
            .filter_map(|spot| spot.within(shape))
            .collect()
    } else {
        return Err(Error::argument(
            "inexact complex coefficients leave no root certain to be real: ask for the complex roots",
        ));
    };
    let (roots, undecided) = spots.into_iter().partition(|spot| spot.least > 0);
    Ok(Answer { roots, undecided })
}

fn count_on_line(family: &Family, shape: &Shape, solver: &Solver) -> Result<CountBounds> {
    let (mut bounds, mut others) = (CountBounds::default(), [family.degree(); 2]);
    for spot in on_real_line(family, BESIDE_AN_END, Fit::Tight, solver)? {
        bounds.add_spot(Places::of(&spot.enclosure, shape), &spot);
        others = [others[0].saturating_sub(spot.most), others[1] - spot.least];
    }
    // A mirrored pair is two distinct roots. Of more, only the clusters tell.
    let mut distinct = others[0].min(2);
    if others[0] > 2 && solver.method == Method::Auto {
        let (spread, found) = clusters(family, Goal::Isolate, Fit::Loose, solver)?;
        let (mut simple, mut apart) = (0, 0);
        for cluster in &found {
            let tracks = spread.places(cluster, shape, Effort { depth: 0, pieces: 0 }, &solver.control)?;
            simple += tracks.iter().filter(|track| track.2).count();
            apart += usize::from(!cluster.enclosure().im.meets(&Range::ZERO));
        }
        distinct = distinct.max(apart).max(simple.saturating_sub(family.degree() - others[0]));
    }
    bounds.add(Place::Outside.into(), [distinct, others[1]], others);
    Ok(bounds)
}

fn count_in_plane(family: &Family, shape: &Shape, solver: &Solver) -> Result<CountBounds> {
    let (mut bounds, (spread, found)) =
        (CountBounds::default(), clusters(family, Goal::Isolate, Fit::Loose, solver)?);
    for cluster in &found {
        let mut has_multiple = PLACES.map(|_| false);
        for (places, times, is_simple) in spread.places(cluster, shape, BESIDE_A_BOUNDARY, &solver.control)? {
            // Those of a cluster that may meet are at least one.
            let is_new = is_simple
                || places
                    .certain()
                    .is_some_and(|place| !std::mem::replace(&mut has_multiple[place as usize], true));
            bounds.add(places, [is_new.into(), times], [times; 2]);
        }
    }
    Ok(bounds)
}

pub(crate) fn count(family: &Family, shape: &Shape, solver: &Solver) -> Result<CountBounds> {
    let (zeros, rest) = family.without_zeros();
    let is_on_line = matches!(shape, Shape::Interval(_)) && family.is_real();
    let mut bounds = if is_on_line { count_on_line } else { count_in_plane }(&rest, shape, solver)?
        .with_total(rest.degree());
    if zeros > 0 {
        // A member may have further roots at zero, which are then no new ones.
        let (centre, radius) = (rest.centre.term(0), rest.radius.term(0));
        let is_new = *centre.0.as_abs() > *radius.0 || *centre.1.as_abs() > *radius.1;
        bounds.add(Places::of(&Enclosure::real(Range::ZERO), shape), [is_new.into(), 1], [zeros; 2]);
    }
    Ok(bounds.with_total(family.degree()))
}

/// By Kharitonov's theorem, all members of a real family are stable just if these four are.
fn kharitonov(family: &Family) -> [Arc<Poly>; 4] {
    [0, 1, 2, 3].map(|turn| {
        let corner = |k: usize| {
            let (centre, radius) = (family.centre.term(k).0, family.radius.term(k).0);
            if (k + turn) % 4 < 2 { Integer::from(centre - radius) } else { Integer::from(centre + radius) }
        };
        Arc::new(Poly::real((0..=family.degree()).map(corner).collect()))
    })
}

/// `stable` is the stable region, which is the left half-plane for `is_hurwitz`.
pub(crate) fn stability(
    family: &Family,
    stable: &Shape,
    is_hurwitz: bool,
    solver: &Solver,
) -> Result<Stability> {
    let mut cause = "they may differ in it";
    if is_hurwitz && family.is_real() {
        let ((zeros, rest), mut verdicts) = (family.without_zeros(), Vec::new());
        for corner in kharitonov(&rest) {
            verdicts.push(count_in(&corner, stable, solver)?.stability() == Stability::Stable);
        }
        // Without a root on the right, no two coefficients have opposite signs.
        let is_opposed = |k: usize| {
            let (centre, radius) = (rest.centre.term(k).0, rest.radius.term(k).0);
            centre.cmp0() != rest.centre.leading_sign() && centre.cmp_abs(radius) == Ordering::Greater
        };
        match zeros {
            _ if zeros > 1 || (0..rest.degree()).any(is_opposed) => return Ok(Stability::Unstable),
            0 if !verdicts.contains(&false) => return Ok(Stability::Stable),
            _ if !verdicts.contains(&false) => return Ok(Stability::Marginal),
            0 if verdicts.contains(&true) => return Err(undecided("some are stable, and some are not")),
            _ => cause = "not all are stable",
        }
    }
    count(family, stable, solver)?.stability().ok_or_else(|| undecided(cause))
}

fn undecided(cause: &str) -> Error {
    Error::new(
        ErrorKind::Undecided,
        format!("the stability of the polynomials within the ranges is undecided: {cause}"),
    )
}
