//! Weierstrass's corrections enclose the roots that are missing.
//!
//! With nodes b_j, of which the known roots are some, w_i = p(b_i) / (a_n prod (b_i - b_j)) and
//! p(z) = a_n prod (z - b_j) (1 + sum w_j / (z - b_j)). Let d_j be the distance from b_j to the nearest
//! other node, and s = 2 sum |w_j| / d_j. If s <= 1/16, then within 2 |w_i| of b_i the sum S over j != i is
//! at most s in size. By Rouché's theorem (z - b_i)(1 + S) + w_i has exactly one zero there, and that root of p
//! is within |w_i| s / (1 - s) of b_i - w_i.
//!
//! That radius and the error of w_i together are below d_i/28, so the square around them stays within d_i/4 of b_i.
//! It is clear of the other nodes' squares, and of its mirror image.

use std::sync::Arc;

use super::census::Census;
use super::frame::Frame;
use super::isolated::Isolated;
use super::nodes::Nodes;
use super::products::{Product, Products, products};
use crate::arith::big_complex::BigComplex;
use crate::arith::bound::{Above, Below};
use crate::arith::double::pow2;
use crate::arith::magnitude::Magnitude;
use crate::arith::range::Enclosure;
use crate::arith::wide::Wide;
use crate::base::audit::allowance;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::batch;
use crate::poly::function::Function;

/// Corrections are computed to this many bits below the distance to the nearest node, or to zero.
const CORRECTION_BITS: i64 = 68;
/// The divisor drifts as other nodes move. A value is kept while that costs at most so many of those bits.
const DRIFT_BITS: i64 = 6;
/// A node on top of another moves by a few units of this bit below its last.
const NUDGE_BITS: i64 = 24;

#[derive(Clone, Copy)]
pub(crate) struct Weight {
    pub correction: Wide,
    error: Above<Magnitude>,
    /// 2^log_distance <= d_i.
    pub log_distance: i64,
    /// |w_i| / d_i.
    pub unrest: Above,
}

impl Weight {
    /// The value errs by 2^log_error and 2^-50 of itself. With the leading coefficient, a product, a quotient and
    /// the cut to 62 bits, the roundings are a share below 2^-48.
    fn new((value, log_error): (Wide, i64), divisor: Wide, product: &Product) -> Self {
        let correction = value / divisor;
        let (size, share) = (correction.size(0).1, (product.share + Above::constant(pow2(-48))).shifted(0));
        let inherited = allowance("correction", Above::power_of_two(log_error)) / divisor.size(0).0;
        let error = (size * share + inherited) * 1.07;
        let log_distance = product.log_distance;
        Self { correction, error, log_distance, unrest: (size + error).in_units(log_distance) }
    }
}

pub(crate) struct Weights {
    frames: Vec<Frame>,
    weights: Vec<Weight>,
    /// s.
    coupling: Above,
    /// Which nodes they belong to.
    origin: (Arc<Function>, usize),
}

impl Weights {
    /// Moves a node only if it coincides with another.
    pub fn new(nodes: &mut Nodes, control: &Control) -> Result<Self> {
        let Products { frames, products } = loop {
            match products(nodes, control)? {
                Ok(found) => break found,
                Err(index) => {
                    let point = &nodes.points()[index];
                    let nudge = Wide::new(1.0 + index as f64, 1.0, point.exponent - NUDGE_BITS);
                    nodes.set(index, point.clone().plus(&BigComplex::from_wide(nudge)));
                }
            }
        };
        let poly = &nodes.function().poly;
        let lead = poly.coefficient(poly.degree()).to_wide();
        let divisors: Vec<Wide> = products.iter().map(|product| product.value * lead).collect();
        refresh_values(nodes, &products, &divisors, control)?;
        let weight = |(index, product): (usize, _)| {
            Weight::new(nodes.values[index].expect("every value is fresh"), divisors[index], product)
        };
        let weights: Vec<Weight> = products.iter().enumerate().map(weight).collect();
        let copies = if nodes.is_mirrored() { 4.0 } else { 2.0 };
        let coupling = weights.iter().map(|weight| weight.unrest).sum::<Above>() * copies;
        Ok(Self { frames, weights, coupling, origin: (nodes.function().clone(), nodes.moves) })
    }

    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    pub fn all(&self) -> &[Weight] {
        &self.weights
    }

    pub fn isolates(&self) -> bool {
        self.coupling.is_under(1.0 / 16.0)
    }

    /// How far the root is from the node less its correction, if the weights isolate.
    pub fn log_radius(&self, weight: &Weight) -> i64 {
        let pull = allowance("coupling", self.coupling) / (Below::constant(1.0) - self.coupling);
        ((weight.correction.size(0).1 + weight.error) * pull.shifted(0) + weight.error).get().log_ceiling()
    }

    /// All the roots, if the weights isolate.
    pub fn census(&self, nodes: Nodes) -> Option<Census> {
        assert!(
            Arc::ptr_eq(&self.origin.0, nodes.function()) && self.origin.1 == nodes.moves,
            "the nodes moved"
        );
        self.isolates().then_some(())?;
        let enclose = |(point, weight): (&BigComplex, &Weight)| {
            let centre = point.minus(&BigComplex::from_wide(weight.correction));
            Isolated::new(Enclosure::around(&centre, self.log_radius(weight)), nodes.function())
        };
        let found: Vec<Isolated> = nodes.points().iter().zip(&self.weights).map(enclose).collect();
        let mut known = nodes.known;
        known.roots.extend(found);
        known.into_census().ok()
    }
}

/// Evaluates p at the nodes that have moved, or whose values are too coarse by now.
fn refresh_values(
    nodes: &mut Nodes,
    products: &[Product],
    divisors: &[Wide],
    control: &Control,
) -> Result<()> {
    let stale = |index: usize| {
        let point = &nodes.points()[index];
        let log_scale = products[index].log_distance.min(point.exponent + point.length());
        let allowed = divisors[index].exponent + log_scale - CORRECTION_BITS;
        let is_stale = nodes.values[index].is_none_or(|(_, log_error)| log_error > allowed + DRIFT_BITS);
        is_stale.then_some(((index, allowed), (point, allowed)))
    };
    let (slots, asked): (Vec<(usize, i64)>, Vec<_>) = (0..products.len()).filter_map(stale).unzip();
    let values = batch::values(nodes.function().evaluator(), &asked, control)?;
    for ((index, log_error), value) in slots.into_iter().zip(values) {
        nodes.values[index] = Some((value, log_error));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::dyadic::{Dyadic, Round};
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::audit::assert_needed;
    use crate::dev::testing::{Random, exact_value, holds, poly, rational};
    use crate::proof::census::{Distinct, Field};

    #[test]
    fn corrections_keep_their_bound() {
        assert_needed(&["product"], || {
            let mut random = Random::new(22);
            for round in 0..30 {
                let function = Function::new(Arc::new(random.graded_poly(3 + 3 * round, 100, true)));
                // Nodes of very different sizes, some in nested clusters.
                let mut points: Vec<BigComplex> = Vec::new();
                for k in 0..function.poly.degree() {
                    let top = random.between(-1, 1) * random.between(0, 1) * random.between(0, 700);
                    let point = random.point(45, top);
                    points.push(if k % 4 == 3 { points[k - 1].clone().plus(&point) } else { point });
                }
                let found = same_on_every_path(|| {
                    let mut nodes = Nodes::new(Distinct::none(&function), points.clone(), Isolated::narrow);
                    let weights = Weights::new(&mut nodes, &Control::default()).unwrap().weights;
                    weights.iter().map(|w| (w.correction, w.error, w.log_distance)).collect::<Vec<_>>()
                });
                for (i, (correction, allowed, log_distance)) in found.into_iter().enumerate() {
                    let gaps = (0..points.len()).filter(|&j| j != i).map(|j| points[i].minus(&points[j]));
                    let gaps = gaps.inspect(|gap| assert!(gap.log2() >= log_distance as f64));
                    let divisor =
                        gaps.fold(function.poly.coefficient(points.len()), |all, gap| all.times(&gap, 200));
                    let error = exact_value(&function.poly, &points[i])
                        .over(&divisor, 200)
                        .minus(&BigComplex::from_wide(correction));
                    assert!(error.size_below().get() <= allowed.get());
                }
            }
        });
    }

    /// Far from the roots the radius is all coupling, and very near them all the error of the values.
    #[test]
    fn enclosures_hold_the_roots() {
        assert_needed(&["coupling", "correction"], || {
            let function = Function::new(Arc::new(poly("(7x - 5 + 2i)(3x + 1 - i)(5x - 9 - 7i)")));
            let roots = [("5/7", "-2/7"), ("-1/3", "1/3"), ("9/5", "7/5")];
            for bits in [10, 200] {
                let part = |text| Dyadic::from_rational(&rational(text), -bits, Round::Down);
                let points = roots.map(|(re, im)| BigComplex::from_parts(&part(re), &part(im)));
                let mut nodes = Nodes::new(Distinct::none(&function), points.into(), Isolated::narrow);
                let census = Weights::new(&mut nodes, &Control::default()).unwrap().census(nodes).unwrap();
                let found = census.about(&function, Field::Complex);
                assert!(found.iter().zip(roots).all(|(found, root)| holds(found.enclosure(), root)));
            }
        });
    }
}
