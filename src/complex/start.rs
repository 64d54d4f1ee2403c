//! First guesses, on the circles of the Newton polygon.

use std::f64::consts::{PI, TAU};

use crate::arith::big_complex::BigComplex;
use crate::arith::limbs::DIGIT_BITS;
use crate::arith::wide::Wide;
use crate::poly::batch::binade;
use crate::poly::polygon::NewtonPolygon;
use crate::proof::census::Distinct;

const GOLDEN: f64 = 0.618_033_988_749_895;

/// Rounds a point of modulus about 2^log_size to the grid on which it is evaluated in lanes.
pub(super) fn short(mut point: BigComplex, log_size: f64) -> BigComplex {
    // Rounding must not push the point into the next binade.
    point.round(binade(log_size + 1e-8) - DIGIT_BITS);
    point
}

/// A node for each root that is missing.
pub(super) fn first_nodes(known: &Distinct) -> Vec<BigComplex> {
    let function = known.function();
    let taken = known.roots().iter().flat_map(|root| {
        let log_modulus = root.enclosure().centre(root.enclosure().log_size() - DIGIT_BITS).log2();
        std::iter::repeat_n(log_modulus, 1 + usize::from(root.is_paired()))
    });
    let starts = starting_points(&function.evaluator().polygon, taken, function.poly.is_real());
    starts.into_iter().map(|start| short(BigComplex::from_wide(start), start.log2())).collect()
}

/// One point for each root that is not among those whose log2 moduli are `taken`,
/// or one in the upper half-plane for each pair.
pub(crate) fn starting_points(
    polygon: &NewtonPolygon,
    taken: impl Iterator<Item = f64>,
    pairs: bool,
) -> Vec<Wide> {
    let mut rings: Vec<(f64, usize)> = polygon.rings().collect();
    for log_modulus in taken {
        let next = rings.partition_point(|ring| ring.0 < log_modulus);
        let neighbours =
            [(0..next).rfind(|&i| rings[i].1 > 0), (next..rings.len()).find(|&i| rings[i].1 > 0)];
        let distance = |i: &usize| (rings[*i].0 - log_modulus).abs();
        if let Some(nearest) =
            neighbours.into_iter().flatten().min_by(|a, b| distance(a).total_cmp(&distance(b)))
        {
            rings[nearest].1 -= 1;
        }
    }
    let (mut points, mut unpaired, mut phase) = (Vec::new(), 0, 0.3);
    for (log_radius, count) in rings {
        let (count, arc) = if pairs { (count + unpaired, PI) } else { (count, TAU) };
        let (count, odd) = if pairs { (count / 2, count % 2) } else { (count, 0) };
        unpaired = odd;
        if count > 0 {
            // Turning each circle differently breaks symmetries, and spreads the points of sparse circles.
            phase = (phase + GOLDEN) % 1.0;
            let offset = if pairs { 0.05 + 0.9 * phase } else { phase };
            points.extend(
                (0..count).map(|k| Wide::polar(log_radius, arc * (k as f64 + offset) / count as f64)),
            );
        }
    }
    points
}
