//! Weierstrass's corrections, and the proof that they give.
//!
//! With nodes b_j, of which the real roots are some, w_i = p(b_i) / (a_n prod (b_i - b_j)) and
//! p(z) = a_n prod (z - b_j) (1 + sum w_j / (z - b_j)). Let d_j be the distance from b_j to the nearest
//! other node, and s = 2 sum |w_j| / d_j. If s <= 1/16, then within 2 |w_i| of b_i the sum S over j != i is
//! at most s in size. By Rouché's theorem (z - b_i)(1 + S) + w_i has exactly one zero there, and that root of p
//! is within |w_i| s / (1 - s) of b_i - w_i. These discs are far apart, and clear of their mirror images.

use super::frame::{BAND, Frame, Layout, banish};
use super::nodes::Nodes;
use crate::arith::big_complex::BigComplex;
use crate::arith::double::{log2, pow2, scale};
use crate::arith::lanes::{LANES, Lanes, vectorised};
use crate::arith::range::Enclosure;
use crate::arith::wide::Wide;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::batch;

/// A node closer than this share of its offset to another needs a frame of its own.
const LEAST_SEPARATION: f64 = pow2(-24);
/// Corrections are computed to this many bits below the distance to the nearest node, or to zero.
const CORRECTION_BITS: i64 = 68;

#[derive(Clone, Copy)]
pub(crate) struct Weight {
    pub correction: Wide,
    /// Its error is below `relative_error` of its size, plus 2^log_error.
    relative_error: f64,
    log_error: i64,
    /// 2^log_distance <= d_i.
    pub log_distance: i64,
    /// At least |w_i| / d_i.
    pub unrest: f64,
}

pub(crate) struct Weights {
    pub frames: Vec<Frame>,
    pub weights: Vec<Weight>,
    /// At least s.
    coupling: f64,
}

/// The product of the differences from one node to all the others.
#[derive(Clone, Copy)]
struct Product {
    value: Wide,
    relative_error: f64,
    log_distance: i64,
}

impl Weights {
    /// Moves a node only if it coincides with another.
    pub fn new(nodes: &mut Nodes, control: &Control) -> Result<Self> {
        let (frames, products) = loop {
            match products(nodes, control)? {
                Ok(found) => break found,
                Err(index) => {
                    let point = &nodes.points[index];
                    let nudge = Wide::new(1.0 + index as f64, 1.0, point.exponent - 24);
                    nodes.set(index, point.clone().plus(&BigComplex::from_wide(nudge)));
                }
            }
        };
        let evaluator = nodes.function.evaluator();
        let lead = evaluator.poly.coefficient(evaluator.poly.degree()).to_wide();
        let divisors: Vec<Wide> = products.iter().map(|product| product.value * lead).collect();
        let stale = |index: usize| {
            let point = &nodes.points[index];
            let log_scale = products[index].log_distance.min(point.exponent + point.length());
            let allowed = divisors[index].exponent + log_scale - CORRECTION_BITS;
            // The divisor drifts as other nodes move, which must not cost a new value each round.
            nodes.values[index]
                .is_none_or(|(_, log_error)| log_error > allowed + 6)
                .then_some((index, (point, allowed)))
        };
        let (indices, asked): (Vec<usize>, Vec<_>) = (0..products.len()).filter_map(stale).unzip();
        for ((index, value), (_, log_error)) in
            indices.into_iter().zip(batch::values(evaluator, &asked, control)?).zip(asked)
        {
            nodes.values[index] = Some((value, log_error));
        }

        let weight = |((product, divisor), value): ((&Product, Wide), &Option<(Wide, i64)>)| {
            let (value, log_error) = value.expect("every value is fresh");
            let (correction, log_error) = (value / divisor, log_error - divisor.exponent + 1);
            // The value, the leading coefficient, a product and a quotient add less than 2^-48.
            let relative_error = 1.1 * product.relative_error + pow2(-48);
            let size =
                scale(correction.re.abs() + correction.im.abs(), correction.exponent - product.log_distance);
            let unrest =
                size * (1.001 + relative_error) + scale(1.0, log_error - product.log_distance) + pow2(-900);
            Weight { correction, relative_error, log_error, log_distance: product.log_distance, unrest }
        };
        let weights: Vec<Weight> = products.iter().zip(divisors).zip(&nodes.values).map(weight).collect();
        let coupling = weights.iter().map(|weight| weight.unrest).sum::<f64>()
            * if nodes.mirrored { 4.01 } else { 2.01 };
        Ok(Self { frames, weights, coupling })
    }

    pub fn isolates(&self) -> bool {
        self.coupling <= 1.0 / 16.0
    }

    /// How many nodes look as if they have found their root.
    pub fn settled(&self) -> usize {
        self.weights.iter().filter(|weight| weight.unrest < pow2(-12)).count()
    }

    /// Whether the enclosures will have the 53 bits that are usually asked for.
    pub fn is_sharp(&self, nodes: &Nodes) -> bool {
        let is_narrow = |(point, weight): (&BigComplex, _)| {
            self.log_radius(weight) < point.exponent + point.length() - 56
        };
        self.isolates() && nodes.points.iter().zip(&self.weights).all(is_narrow)
    }

    fn log_radius(&self, weight: &Weight) -> i64 {
        let share = 1.1 * self.coupling * (1.0 + weight.relative_error) + weight.relative_error + pow2(-58);
        ((weight.correction.log2() + log2(share)).max(weight.log_error as f64 + 0.2) + 1.01).ceil() as i64
    }

    pub fn enclosures(&self, nodes: &Nodes) -> Option<Vec<Enclosure>> {
        let enclose = |(point, weight): (&BigComplex, &Weight)| {
            Enclosure::around(
                &point.clone().minus(&BigComplex::from_wide(weight.correction)),
                self.log_radius(weight),
            )
        };
        self.isolates().then(|| nodes.points.iter().zip(&self.weights).map(enclose).collect())
    }
}

/// Finds a frame and the product for each node, or the index of a node that coincides with another.
#[allow(clippy::type_complexity)]
fn products(nodes: &mut Nodes, control: &Control) -> Result<Result<(Vec<Frame>, Vec<Product>), usize>> {
    let (mut frames, mut products) = (
        Vec::new(),
        vec![Product { value: Wide::ONE, relative_error: 0.0, log_distance: 0 }; nodes.points.len()],
    );
    let mut groups = vec![(BigComplex::default(), (0..nodes.points.len()).collect::<Vec<usize>>())];
    while let Some((centre, mut members)) = groups.pop() {
        let offsets = nodes.offsets(&centre, control)?;
        // A node at the centre counts as being as far out as its nearest neighbour.
        let nearest = offsets
            .iter()
            .filter(|offset| !offset.is_zero())
            .map(|offset| offset.exponent)
            .min()
            .unwrap_or(0);
        if offsets.iter().filter(|offset| offset.is_zero()).count() > 1 {
            return Ok(Err(offsets.iter().position(|offset| offset.is_zero()).unwrap_or(0)));
        }
        let exponent = |index: usize| offsets[index].exponent.max(nearest);
        members.sort_by_key(|&index| exponent(index));
        while let Some(&first) = members.first() {
            let mut band: Vec<usize> = members
                .drain(..members.partition_point(|&i| exponent(i) < exponent(first) + 2 * BAND))
                .collect();
            let unit = (exponent(first) + exponent(band[band.len() - 1])) / 2;
            band.sort_unstable();
            let layout = Layout::new(&offsets, unit);
            let (resolved, mut crowded) =
                band_products(&offsets, &layout, unit, band, &mut products, control)?;
            while let Some(&first) = crowded.first() {
                let (x, y) = layout.get(first);
                let near = |&index: &usize| {
                    (layout.get(index).0 - x).abs() + (layout.get(index).1 - y).abs()
                        <= pow2(-12) * (x.abs() + y.abs())
                };
                let group;
                (group, crowded) = crowded.into_iter().partition(near);
                groups.push((nodes.points[first].clone(), group));
            }
            if !resolved.is_empty() {
                frames.push(Frame { centre: centre.clone(), unit, members: resolved });
            }
        }
    }
    Ok(Ok((frames, products)))
}

/// Stores the products of the members that the layout resolves, and gives those members and the others.
///
/// Each coordinate u errs by 2^-51 |u|, so a difference from u_i errs by a share of 2^-50 (1 + |u_i|/d_i) at most,
/// and a product of n of them, with its own roundings, by less than n 2^-49 (1 + |u_i|/d_i) <= 2^-4.
fn band_products(
    offsets: &[Wide],
    layout: &Layout,
    unit: i64,
    band: Vec<usize>,
    products: &mut [Product],
    control: &Control,
) -> Result<(Vec<usize>, Vec<usize>)> {
    let count = offsets.len();
    let drawn_in: i64 = offsets.iter().map(|&offset| Layout::drawn_in(offset, unit)).sum();
    // The node itself and each idle lane give a factor of -FAR.
    let stand_ins = layout.re.len() * LANES - count + 1;
    let restore = (0..stand_ins).fold(Wide::new(1.0, 0.0, drawn_in + unit * (count as i64 - 1)), |all, _| {
        all / Wide::new(-Layout::FAR, 0.0, 0)
    });
    let chunk = |members: &[usize]| {
        Ok(members.iter().map(|&index| vectorised!(V => differences::<V>(layout, index))).collect::<Vec<_>>())
    };
    let found = control.map(band.chunks(32).collect(), 2.0 * (band.len() * count) as f64, chunk)?;
    let (mut resolved, mut crowded) = (Vec::with_capacity(band.len()), Vec::new());
    for (index, (product, distance)) in band.into_iter().zip(found.into_iter().flatten()) {
        let size = layout.get(index).0.abs() + layout.get(index).1.abs();
        match product {
            Some(product) if distance >= LEAST_SEPARATION * size => {
                let relative_error = count as f64 * pow2(-49) * (1.0 + size / distance);
                let log_distance = crate::arith::double::exponent(0.999 * distance) + unit;
                products[index] = Product { value: product * restore, relative_error, log_distance };
                resolved.push(index);
            }
            _ => crowded.push(index),
        }
    }
    Ok((resolved, crowded))
}

/// The product of the differences from node `index`, and the least of their sizes. The product is right if
/// that is above 2^-120: four factors then stay between 2^-480 and 2^810, and exponents are taken out in between.
#[inline(always)]
fn differences<V: Lanes>(layout: &Layout, index: usize) -> (Option<Wide>, f64) {
    let (x, y) = (V::splat(layout.get(index).0), V::splat(layout.get(index).1));
    let (mut nearest, mut exponents) = (V::splat(f64::MAX), V::zero());
    // Two products side by side hide the latency of each.
    let mut products = [(V::splat(1.0), V::zero()); 2];
    for (pack, (re, im)) in layout.re.iter().zip(&layout.im).enumerate() {
        let (mut dx, dy) = (x - V::load(re), y - V::load(im));
        if pack == index / LANES {
            dx = dx + banish(index);
        }
        nearest = nearest.min(dx.mul_add(dx, dy * dy));
        let (re, im) = products[0];
        let mut product = (re.mul_sub(dx, im * dy), re.mul_add(dy, im * dx));
        if pack % 8 >= 6 {
            let (factor, exponent) = product.0.abs().max(product.1.abs()).split_exponent();
            (product, exponents) = ((product.0 * factor, product.1 * factor), exponents + exponent);
        }
        products = [products[1], product];
    }
    let distance = nearest.least().sqrt();
    if distance < pow2(-120) {
        return (None, distance);
    }
    let mut halves = [(V::zero(), V::zero()); 2];
    for (half, (re, im)) in halves.iter_mut().zip(products) {
        let (factor, exponent) = re.abs().max(im.abs()).split_exponent();
        (*half, exponents) = ((re * factor, im * factor), exponents + exponent);
    }
    let [(a, b), (c, d)] = halves;
    let (re, im) = (a.mul_sub(c, b * d).pack().0, a.mul_add(d, b * c).pack().0);
    let (re, im) = re.into_iter().zip(im).fold((1.0, 0.0), |(a, b), (c, d)| (a * c - b * d, a * d + b * c));
    (Some(Wide::new(re, im, exponents.sum() as i64)), distance)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::testing::{Random, exact_value};
    use crate::poly::function::Function;

    #[test]
    fn corrections_keep_their_bound() {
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
                let mut nodes = Nodes::new(&function, &mut []);
                nodes.points.clone_from(&points);
                let weights = Weights::new(&mut nodes, &Control::default()).unwrap().weights;
                weights
                    .iter()
                    .map(|w| (w.correction, w.relative_error, w.log_error, w.log_distance))
                    .collect::<Vec<_>>()
            });
            for (i, (correction, relative_error, log_error, log_distance)) in found.into_iter().enumerate() {
                let gaps = (0..points.len()).filter(|&j| j != i).map(|j| points[i].clone().minus(&points[j]));
                let gaps = gaps.inspect(|gap| assert!(gap.log2() >= log_distance as f64));
                let divisor =
                    gaps.fold(function.poly.coefficient(points.len()), |all, gap| all.times(&gap, 200));
                let error = exact_value(&function.poly, &points[i])
                    .over(&divisor, 200)
                    .minus(&BigComplex::from_wide(correction));
                assert!(error.log2() <= (correction.log2() + log2(relative_error)).max(log_error as f64));
            }
        }
    }
}
