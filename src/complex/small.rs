//! All roots of a short, well-conditioned polynomial, without a big integer or an allocation.
//!
//! Aberth's iteration guesses, with a root in each lane. Then a Newton step in twice the precision of doubles
//! proves a tiny disc around each guess. If those are apart and as many as the degree, the roots are all there.

use crate::arith::double::{UNIT, exponent, pow2, scale};
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::lanes::{LANES, Lanes, Pack, vectorised};
use crate::arith::range::{Enclosure, Range};
use crate::poly::short::Short;

const MOST_SWEEPS: usize = 40;
const MOST_PROOFS: usize = 3;
/// The iteration is cubic, so a step below this share of the guess is the last.
const LAST_STEP: f64 = pow2(-14);
/// The bounds on derivatives hold within this share of the point.
const REACH: f64 = pow2(-26);
/// No disc is wider than this share of its centre, or closer than `APART` to another or to its mirror image.
const WIDEST: f64 = pow2(-62);
const APART: f64 = pow2(-30);

/// A root within `radius` of (re.0 + re.1) + i (im.0 + im.1), in the units of the polynomial.
/// The second of each pair is within half a unit in the last place of the first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Root {
    re: (f64, f64),
    im: (f64, f64),
    radius: f64,
    pub is_real: bool,
}

impl Root {
    pub fn enclosure(&self, unit: i64) -> Enclosure {
        // Each rounding adds half a step to a radius of less than two.
        let grid = exponent(self.radius.max(pow2(-76) * (self.re.0.abs() + self.im.0.abs())));
        let range = |(high, low)| {
            let (part, reach) = (|x| Dyadic::from_f64(x).round(grid, Round::Nearest), Dyadic::small(3, grid));
            let centre = &part(high) + &part(low);
            Range::Open((&centre - &reach).shifted(unit), (&centre + &reach).shifted(unit))
        };
        Enclosure { re: range(self.re), im: if self.is_real { Range::ZERO } else { range(self.im) } }
    }

    /// The nearest doubles, if the disc decides them and they are normal numbers.
    pub fn nearest(&self, unit: i64) -> Option<(f64, f64)> {
        // Rounding is monotonic, so two ends that round alike settle all between.
        let part = |(high, low): (f64, f64)| {
            let reach = 2.0 * self.radius + 4.0 * UNIT * low.abs();
            let scaled = scale(high, unit);
            (high + (low - reach) == high
                && high + (low + reach) == high
                && scaled.is_normal()
                && scaled.abs() > f64::MIN_POSITIVE)
                .then_some(scaled)
        };
        Some((part(self.re)?, if self.is_real { 0.0 } else { part(self.im)? }))
    }
}

/// Points side by side. Spare lanes repeat a point, so that they behave as it does.
struct Points<const N: usize> {
    re: [f64; N],
    im: [f64; N],
    count: usize,
}

impl<const N: usize> Points<N> {
    #[inline(always)]
    fn pad(&mut self) {
        for index in self.count..self.count.next_multiple_of(LANES) {
            (self.re[index], self.im[index]) = (self.re[self.count - 1], self.im[self.count - 1]);
        }
    }

    #[inline(always)]
    fn load<V: Lanes>(&self, pack: usize) -> (V, V) {
        (V::from_array(&self.re.as_chunks().0[pack]), V::from_array(&self.im.as_chunks().0[pack]))
    }

    #[inline(always)]
    fn store<V: Lanes>(&mut self, pack: usize, z: (V, V)) {
        (self.re.as_chunks_mut().0[pack], self.im.as_chunks_mut().0[pack]) = (z.0.pack().0, z.1.pack().0);
    }
}

/// Finds the roots, and gives their number if all are proven, which shows them simple.
/// Of a real polynomial, those below the real axis are left out. None of a Gaussian one's is near that axis.
pub(crate) fn isolate<const N: usize>(poly: &Short<N>, roots: &mut [Root; N]) -> Option<usize> {
    vectorised!(V => isolate_in::<V, N>(poly, roots))
}

#[inline(always)]
fn isolate_in<V: Lanes, const N: usize>(poly: &Short<N>, roots: &mut [Root; N]) -> Option<usize> {
    let mut points = starting_points(poly);
    let (degree, mut unfinished) = (points.count, (1u32 << points.count.div_ceil(LANES)) - 1);
    for _ in 0..MOST_SWEEPS {
        for pack in 0..degree.div_ceil(LANES) {
            if unfinished >> pack & 1 == 1 && aberth_step::<V, N>(poly, &mut points, pack) {
                unfinished &= !(1 << pack);
            }
        }
        if unfinished == 0 {
            break;
        }
    }

    let mut accounted = 0;
    points.count = 0;
    for index in 0..degree {
        let (x, y) = (points.re[index], points.im[index]);
        let on_axis = y.abs() <= APART * x.abs();
        if (poly.is_real && (on_axis || y > 0.0)) || (!poly.is_real && !on_axis) {
            (points.re[points.count], points.im[points.count]) = (x, if on_axis { 0.0 } else { y });
            points.count += 1;
            accounted += if poly.is_real && !on_axis { 2 } else { 1 };
        }
    }
    if accounted != degree {
        return None;
    }
    points.pad();
    for (pack, roots) in roots[..points.count].chunks_mut(LANES).enumerate() {
        let mut proofs = 0;
        while !prove::<V, N>(poly, &mut points, pack, roots) {
            proofs += 1;
            if proofs == MOST_PROOFS {
                return None;
            }
        }
    }
    let roots = &roots[..points.count];
    let apart = |(index, a): (usize, &Root)| {
        let least = APART * (a.re.0.abs() + a.im.0.abs());
        let clear = a.is_real || (a.im.0.abs() > least / 2.0 && (a.im.0 > 0.0 || !poly.is_real));
        roots[..index]
            .iter()
            .fold(clear, |apart, b| apart & ((a.re.0 - b.re.0).abs() + (a.im.0 - b.im.0).abs() > least))
    };
    let still_accounted =
        if poly.is_real { roots.iter().map(|root| 2 - usize::from(root.is_real)).sum() } else { roots.len() };
    (still_accounted == degree && roots.iter().enumerate().all(apart)).then_some(roots.len())
}

/// Points on the circles of the Newton polygon, each turned from the last by the golden angle.
#[inline(always)]
fn starting_points<const N: usize>(poly: &Short<N>) -> Points<N> {
    const TURN: (f64, f64) = (-0.737_368_878_078_319_7, 0.675_490_294_261_523_8);
    // The bits of a positive double are close to a linear function of its logarithm.
    let height = |k: usize| ((poly.re()[k].0.abs() + poly.im()[k].0.abs()).to_bits() >> 32) as i64;
    let (degree, mut hull, mut size) = (poly.re().len() - 1, [(0, 0); N], 0);
    for k in 0..=degree {
        let new = (k as i64, height(k));
        while let [.., (a, low), (b, high)] = hull[..size]
            && (high - low) * (new.0 - a) <= (new.1 - low) * (b - a)
        {
            size -= 1;
        }
        (hull[size], size) = (new, size + 1);
    }
    let (mut points, mut direction) = (Points { re: [0.0; N], im: [0.0; N], count: degree }, (0.8, 0.6));
    for edge in hull[..size].windows(2) {
        let slope = (edge[0].1 - edge[1].1) as f64 / (edge[1].0 - edge[0].0) as f64;
        let radius = f64::from_bits((((1023 << 20) + slope as i64) as u64) << 32);
        for index in edge[0].0 as usize..edge[1].0 as usize {
            (points.re[index], points.im[index]) = (radius * direction.0, radius * direction.1);
            direction =
                (direction.0 * TURN.0 - direction.1 * TURN.1, direction.0 * TURN.1 + direction.1 * TURN.0);
        }
    }
    points.pad();
    points
}

/// a b + c.
#[inline(always)]
fn mul_add<V: Lanes>(a: (V, V), b: (V, V), c: (V, V)) -> (V, V) {
    (a.0.mul_add(b.0, a.1.neg_mul_add(b.1, c.0)), a.0.mul_add(b.1, a.1.mul_add(b.0, c.1)))
}

/// a / b, and 1 / |b|^2. Each errs by less than 8u while |b|^2 is in range.
#[inline(always)]
fn divide<V: Lanes>(a: (V, V), b: (V, V)) -> ((V, V), V) {
    let inverse = V::splat(1.0) / b.0.mul_add(b.0, b.1 * b.1);
    ((a.0.mul_add(b.0, a.1 * b.1) * inverse, a.1.mul_sub(b.0, a.0 * b.1) * inverse), inverse)
}

/// Says whether this step was the last for the pack.
#[inline(always)]
fn aberth_step<V: Lanes, const N: usize>(poly: &Short<N>, points: &mut Points<N>, pack: usize) -> bool {
    let z = points.load::<V>(pack);
    let [mut value, mut slope, mut push] = [(V::zero(), V::zero()); 3];
    for (re, im) in poly.re().iter().zip(poly.im()).rev() {
        (value, slope) = (mul_add(value, z, (V::splat(re.0), V::splat(im.0))), mul_add(slope, z, value));
    }
    for (&x, &y) in points.re[..points.count].iter().zip(&points.im) {
        let (dx, dy) = (z.0 - V::splat(x), z.1 - V::splat(y));
        // The tiny term makes a point's difference from itself count as nothing.
        let inverse = V::splat(1.0) / dx.mul_add(dx, dy.mul_add(dy, V::splat(pow2(-900))));
        push = (dx.neg_mul_add(inverse, push.0), dy.mul_add(inverse, push.1));
    }
    let (step, _) = divide(value, mul_add(value, push, slope));
    points.store(pack, (z.0 - step.0, z.1 - step.1));
    let room = V::splat(LAST_STEP) * (z.0.abs() + z.1.abs()) - (step.0.abs() + step.1.abs());
    // A lane that is NaN counts as finished, and then fails the proof.
    !room.pack().0.iter().fold(false, |moving, &room| moving | (room < 0.0))
}

/// a x + b y + c, and what rounding took from that.
#[inline(always)]
fn sum_of_products<V: Lanes>(a: V, x: V, b: V, y: V, c: (f64, f64)) -> (V, V) {
    let (first, second) = (a.two_product(x), b.two_product(y));
    let both = first.0.two_sum(second.0);
    let all = both.0.two_sum(V::splat(c.0));
    (all.0, (first.1 + second.1) + (both.1 + V::splat(c.1)) + all.1)
}

/// Takes a Newton step from each point of the pack, and says whether all ended in a narrow proven disc.
///
/// This is `real::polish` in complex arithmetic. With M the majorant, the captured errors total at most
/// 8 (d + 1) u M and their sum errs by (4d + 8) u of it; the slope errs by at most 12 (d + 1) u M'.
/// A real start stays real for a real polynomial, so that root is real.
#[inline(always)]
fn prove<V: Lanes, const N: usize>(
    poly: &Short<N>,
    points: &mut Points<N>,
    pack: usize,
    roots: &mut [Root],
) -> bool {
    let z = points.load::<V>(pack);
    let modulus = z.0.mul_add(z.0, z.1 * z.1).sqrt();
    let (far, minus_y) = (modulus * V::splat(1.0 + 2.0 * REACH), V::zero() - z.1);
    let [mut value, mut lost, mut slope] = [(V::zero(), V::zero()); 3];
    let [mut size, mut size_slope, mut size_bend] = [V::zero(); 3];
    for (&re, &im) in poly.re().iter().zip(poly.im()).rev() {
        slope = mul_add(slope, z, value);
        let (x, y) = (
            sum_of_products(value.0, z.0, value.1, minus_y, re),
            sum_of_products(value.0, z.1, value.1, z.0, im),
        );
        (value, lost) = ((x.0, y.0), mul_add(lost, z, (x.1, y.1)));
        size_bend = size_bend.mul_add(far, size_slope);
        size_slope = size_slope.mul_add(far, size);
        size = size.mul_add(far, V::splat(re.0.abs() + im.0.abs() + pow2(-900)));
    }
    let (value, length) = ((value.0 + lost.0, value.1 + lost.1), poly.re().len() as f64);
    let (step, inverse_norm) = divide(value, slope);
    let (inverse, residual) = (inverse_norm.sqrt(), value.0.abs() + value.1.abs());
    let value_error = residual.mul_add(
        V::splat(10.0 * UNIT),
        size * V::splat(40.0 * (length + 1.0) * (length + 1.0) * UNIT * UNIT),
    );
    let reach = V::splat(2.01) * (residual + value_error) * inverse;
    let contraction =
        (V::splat(2.02) * reach).mul_add(size_bend, size_slope * V::splat(12.2 * length * UNIT)) * inverse;
    // The last term covers underflow in the quotient.
    let radius = V::splat(1.01) * contraction.mul_add(reach, value_error * inverse) + V::splat(pow2(-400));
    let (re, im) = (z.0.two_sum(V::zero() - step.0), z.1.two_sum(V::zero() - step.1));
    points.store(pack, (re.0, im.0));

    let limits = [
        V::splat(0.25) - contraction,
        V::splat(REACH) * modulus - reach,
        V::splat(WIDEST) * modulus - radius,
        inverse - V::splat(pow2(-300)),
        V::splat(pow2(300)) - inverse,
    ];
    let mut proven = true;
    for limit in limits {
        proven &= limit.pack().0.iter().fold(true, |all, &room| all & (room >= 0.0));
    }
    let [re_high, re_low, im_high, im_low, radius, start]: [Pack; 6] =
        [re.0.pack(), re.1.pack(), im.0.pack(), im.1.pack(), radius.pack(), z.1.pack()];
    for (lane, root) in roots.iter_mut().enumerate() {
        let (re, im) = ((re_high.0[lane], re_low.0[lane]), (im_high.0[lane], im_low.0[lane]));
        *root = Root { re, im, radius: radius.0[lane], is_real: poly.is_real && start.0[lane] == 0.0 };
    }
    proven
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::double::Leading;
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::testing::{Random, holds, poly};
    use crate::poly::product::product;

    #[test]
    fn discs_hold_the_planted_roots() {
        let (mut random, mut solved) = (Random::new(23), 0);
        for round in 0..300 {
            let planted: Vec<_> = (0..1 + round % 19)
                .map(|_| (random.between(-999, 999), random.between(0, 999) * random.between(0, 3).min(1)))
                .collect();
            let factor = |&(x, y): &(i64, i64)| match y {
                _ if round % 2 == 0 => poly(&format!("701x - ({x}) - {}i", y + 1)),
                0 => poly(&format!("701x - ({x})")),
                _ => poly(&format!("(701x - ({x}))^2 + {y}^2")),
            };
            let exact = planted.iter().fold(poly("1"), |all, root| product(&all, &factor(root)));
            let mut short = Short::<64>::EMPTY;
            assert!(
                short.fill(exact.degree() + 1, |k| (
                    Leading::of(exact.term(k).0),
                    Leading::of(exact.term(k).1)
                ))
            );
            let found = same_on_every_path(|| {
                let mut roots = [Root::default(); 64];
                isolate(&short, &mut roots).map(|count| roots[..count].to_vec())
            });
            let Some(found) = found else { continue };
            for (x, y) in planted {
                let (re, im) = (format!("{x}/701"), format!("{}/701", y + i64::from(round % 2 == 0)));
                assert_eq!(
                    found.iter().filter(|root| holds(&root.enclosure(short.unit), (&re, &im))).count(),
                    1
                );
            }
            solved += 1;
        }
        assert!(solved > 250);
    }
}
