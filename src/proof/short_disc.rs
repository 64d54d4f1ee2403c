//! A Newton step in twice the precision of doubles proves a disc with one simple root, in each lane.
//!
//! Let p have n <= 64 coefficients, and let M be its value at |z| with each replaced by its size. A step v z + a of
//! Horner's rule rounds two products and two sums in each part. Those errors are captured exactly, and with the low
//! part of a they are below 4u (|v z| + |a|), so they total at most 4n u M. Summing them alongside costs 3u of that and
//! 2u for each step, and the coefficients are off by 2u^2: the value errs by less than 8 (n + 1)^2 u^2 M. Adding its two
//! parts and dividing by the slope count as 8u of the value. The slope takes 4u in each step and 2u for the low parts,
//! less than 4 (n + 1) u M'. The rest is `contraction`.
//!
//! Each coefficient counts as at least `FLOOR` in M, which covers underflow, and the limits on M and the slope rule out
//! overflow. If the roots of p are symmetric about an axis and z is on it, so is the disc, and with it its only root.

use super::contraction::Tangent;
use crate::arith::bound::{Above, Below, TINY};
use crate::arith::double::{UNIT, pow2};
use crate::arith::lanes::Lanes;
use crate::base::audit::allowance;
use crate::poly::term::{Complex, Term, divide, mul_add};

/// The bounds on derivatives hold within this share of the point.
const REACH: f64 = pow2(-26);
/// The slope is within this factor of 1, and M below its square.
const RANGE: f64 = pow2(300);
/// u^2 times this exceeds what underflow takes from the product of the value and the slope, over the slope.
const FLOOR: f64 = pow2(-500);
/// A guess this close to a mirror, as a share of its size, is put on it. Doubles could not part it from its image.
pub(super) const NEAR_MIRROR: f64 = pow2(-30);
/// A good guess takes one step. A tiny part or an ill-conditioned root takes a second, and a rough guess a third.
pub(super) const MOST_STEPS: usize = 3;

/// For the real and the imaginary part: `NEAR_MIRROR` if changing its sign maps roots to roots, and else zero.
#[derive(Clone, Copy)]
pub(super) struct Mirrors<V>(Complex<V>);

impl<V: Lanes> Mirrors<V> {
    /// The real axis is a mirror if all coefficients are real or all imaginary, and the other if they are so in turn.
    #[inline(always)]
    pub fn of<T: Term>(terms: &[T]) -> Self {
        let [mut these, mut others] = [(V::zero(), V::zero()); 2];
        for term in terms {
            let (re, im) = term.both::<V>();
            (these, others) = ((others.0 + re.abs(), others.1 + im.abs()), these);
        }
        let in_turn = (these.0 + others.1).min(these.1 + others.0);
        let alike = (these.0 + others.0).min(these.1 + others.1);
        let (zero, near) = (V::zero(), V::splat(NEAR_MIRROR));
        Self((zero.if_below(in_turn, zero, near), zero.if_below(alike, zero, near)))
    }

    /// Moves the points that are near a mirror onto it. Also gives 0 for each part that is on one, and else 1.
    #[inline(always)]
    fn snap(self, (x, y): Complex<V>) -> (Complex<V>, Complex<V>) {
        let (near, zero, one) = ((self.0.0 * y.abs(), self.0.1 * x.abs()), V::zero(), V::splat(1.0));
        let point = (x.abs().if_below(near.0, zero, x), y.abs().if_below(near.1, zero, y));
        (point, (x.abs().if_below(near.0, zero, one), y.abs().if_below(near.1, zero, one)))
    }
}

/// In the lanes of `proven`, a simple root is within `radius` of `point - step`.
#[derive(Clone, Copy)]
pub(super) struct Disc<V> {
    pub point: Complex<V>,
    pub step: Complex<V>,
    pub radius: Above<V>,
    /// 0 for a part of the root that is exactly zero, and 1 for one that may not be.
    pub is_free: Complex<V>,
    pub proven: u8,
}

impl<V: Lanes> Disc<V> {
    #[inline(always)]
    pub fn near<T: Term>(terms: &[T], mirrors: Mirrors<V>, guess: Complex<V>) -> Self {
        let (point, is_free) = mirrors.snap(guess);
        let modulus = point.0.mul_add(point.0, point.1.mul_add(point.1, V::splat(TINY))).sqrt();
        let (value, slope) = value_and_slope(terms, point);
        let (radius, proven) =
            radius(terms, modulus, value.0.abs() + value.1.abs(), slope.0.abs().max(slope.1.abs()));
        Self { point, step: divide(value, slope), radius, is_free, proven }
    }

    /// A better guess.
    #[inline(always)]
    pub fn centre(&self) -> Complex<V> {
        (self.point.0 - self.step.0, self.point.1 - self.step.1)
    }
}

/// The step, the radius and the proven lanes of a disc around a real point, for real doubles. Its root is real.
/// Real arithmetic leaves out half of the roundings, so the same bounds hold.
#[inline(always)]
pub(super) fn real_disc<V: Lanes, T: Term>(terms: &[T], x: V) -> (V, Above<V>, u8) {
    let (lead, rest) = terms.split_last().expect("there are terms");
    let (mut value, mut lost, mut slope) = (lead.re::<V>(), V::zero(), V::zero());
    for term in rest.iter().rev() {
        let product = value.two_product(x);
        let sum = product.0.two_sum(term.re());
        (slope, value, lost) = (slope.mul_add(x, value), sum.0, lost.mul_add(x, product.1 + sum.1));
    }
    let (radius, proven) = radius(terms, x.abs() + V::splat(TINY), (value + lost).abs(), slope.abs());
    ((value + lost) / slope, radius, proven)
}

/// a x + b y + c, and what rounding took from that.
#[inline(always)]
fn sum_of_products<V: Lanes>(a: V, x: V, b: V, y: V, c: Option<V>) -> (V, V) {
    let (first, second) = (a.two_product(x), b.two_product(y));
    let both = first.0.two_sum(second.0);
    let Some(c) = c else { return (both.0, (first.1 + second.1) + both.1) };
    let all = both.0.two_sum(c);
    (all.0, (first.1 + second.1) + (both.1 + all.1))
}

#[inline(always)]
fn value_and_slope<V: Lanes, T: Term>(terms: &[T], z: Complex<V>) -> (Complex<V>, Complex<V>) {
    let ((lead, rest), zero) = (terms.split_last().expect("there are terms"), (V::zero(), V::zero()));
    let (mut value, mut lost, mut slope, minus_y) =
        (lead.both(), lead.low().unwrap_or(zero), zero, zero.1 - z.1);
    for term in rest.iter().rev() {
        slope = mul_add(slope, z, value);
        let x = sum_of_products(value.0, z.0, value.1, minus_y, Some(term.re()));
        let y = sum_of_products(value.0, z.1, value.1, z.0, term.im());
        let errors = match term.low() {
            Some(low) => (x.1 + low.0, y.1 + low.1),
            None => (x.1, y.1),
        };
        (value, lost) = ((x.0, y.0), mul_add(lost, z, errors));
    }
    ((value.0 + lost.0, value.1 + lost.1), slope)
}

/// The radius of the disc, and the lanes in which it is proven.
#[inline(always)]
fn radius<V: Lanes, T: Term>(terms: &[T], modulus: V, value: V, slope: V) -> (Above<V>, u8) {
    let (tangent, size) = tangent(terms, modulus, value, slope);
    let (radius, contracts) = tangent.radius();
    let is_in_range = size.is_below(Below::constant(RANGE * RANGE))
        & V::splat(1.0 / RANGE).lanes_below(slope)
        & slope.lanes_below(V::splat(RANGE));
    (radius, contracts & is_in_range)
}

/// The bounds at a point, and M. `modulus` and `value` are at least the sizes of the point and of the computed value,
/// but for three roundings and one, and `slope` is at most the size of the computed slope.
#[inline(always)]
fn tangent<V: Lanes, T: Term>(terms: &[T], modulus: V, value: V, slope: V) -> (Tangent<V>, Above<V>) {
    let far = modulus * V::splat(1.0 + 2.0 * REACH);
    let [mut size, mut size_slope, mut half_bend] = [V::zero(); 3];
    for term in terms.iter().rev() {
        half_bend = half_bend.mul_add(far, size_slope);
        size_slope = size_slope.mul_add(far, size);
        size = size.mul_add(far, term.size::<V>() + V::splat(FLOOR));
    }
    let (roundings, steps) = (terms.len() + 4, (terms.len() + 1) as f64);
    let (size, value) = (Above::after(roundings, size), Above::after(1, value));
    let tangent = Tangent {
        value,
        value_error: allowance(
            "disc value",
            value * (8.0 * UNIT) + size * (8.0 * steps * steps * UNIT * UNIT),
        ),
        slope: Below::exactly(slope),
        slope_error: allowance("disc slope", Above::after(roundings, size_slope) * (4.0 * steps * UNIT)),
        bend: Above::after(roundings, half_bend) * 2.0,
        reach: Below::exactly(modulus * V::splat(REACH)),
    };
    (tangent, size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::big_complex::BigComplex;
    use crate::arith::double::Leading;
    use crate::arith::dyadic::Dyadic;
    use crate::arith::lanes::Portable;
    use crate::dev::audit::assert_needed;
    use crate::dev::testing::{Random, exact_value, poly};
    use crate::poly::product::product;
    use crate::poly::term::Long;

    /// Next to a root, the error of the value is all that the compensation leaves.
    #[test]
    fn values_and_slopes_keep_their_bounds() {
        assert_needed(&["disc value", "disc slope"], || {
            let mut random = Random::new(31);
            for degree in 0..62 {
                let [x, y] = [0; 2].map(|_| random.between(-1100, 1100));
                let others = random.graded_poly(degree, 150, true);
                let exact = product(&poly(&format!("1009x - ({x}) - ({y})i")), &others);
                let long = |k| {
                    let (re, im) =
                        (Leading::of(exact.term(k).0).scaled(0), Leading::of(exact.term(k).1).scaled(0));
                    Long { high: [re.0, im.0], low: [re.1, im.1] }
                };
                let terms: Vec<Long> = (0..=exact.degree()).map(long).collect();
                let (x, y, lanes) = (x as f64 / 1009.0, y as f64 / 1009.0, Portable::splat);
                let (value, slope) = value_and_slope(&terms, (lanes(x), lanes(y)));
                let (bounds, _) =
                    tangent(&terms, lanes(x.hypot(y)), value.0.abs() + value.1.abs(), slope.0.abs());
                let point = BigComplex::from_parts(&Dyadic::from_f64(x), &Dyadic::from_f64(y));
                let error = |poly, found: Complex<Portable>| {
                    let truth = exact_value(poly, &point);
                    let miss = |truth: Dyadic, found: Portable| {
                        (&truth - &Dyadic::from_f64(found.least())).in_units(0)
                    };
                    miss(truth.re(), found.0).hypot(miss(truth.im(), found.1))
                };
                assert!(error(&exact, value) <= bounds.value_error.get().least());
                assert!(error(&exact.derivative(), slope) <= bounds.slope_error.get().least());
            }
        });
    }
}
