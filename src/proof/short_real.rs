//! The real roots of a short, well-conditioned polynomial, without a big integer.
//!
//! Each ray is cut at c. With x = c t inside the cut and x = c / t outside it, p is a polynomial in t on [0, 1] up to a
//! positive factor, with the coefficients a_k c^k in one order or the other. The high part of a_k is within 2u of it,
//! and the product takes k roundings, so each errs by less than (d + 3) u of its size. `bernstein` does the rest.
//! The image of a piece's end rounds once, so moving it inwards by 8u keeps it within the piece.

use std::sync::Arc;

use super::bernstein::{Kind, Local, Piece, Tail};
use super::census::Census;
use super::isolated::Isolated;
use super::polish::Precise;
use crate::arith::bound::Above;
use crate::arith::double::UNIT;
use crate::arith::range::{Enclosure, Range};
use crate::base::audit::{allowance, audit};
use crate::poly::Poly;
use crate::poly::function::Function;
use crate::poly::short::Short;

/// Any c would do. This one is unlikely to be a root, or to put one on a bisection point.
const CUT: f64 = 0.971_853_204_617;

/// A piece with one simple root.
struct Place<'a> {
    /// The sign of the root.
    side: f64,
    is_outside: bool,
    coefficients: &'a [f64],
    piece: Piece,
}

/// The coefficients of p(side c t), and their error in all.
#[inline(always)]
fn on_ray<const N: usize>(poly: &Short<N>, side: f64) -> ([f64; N], Above) {
    let (length, mut scaled, mut power, mut size) = (poly.re().len(), [0.0; N], 1.0, 0.0);
    for (to, &(high, _)) in scaled.iter_mut().zip(poly.re()) {
        *to = high * power;
        (power, size) = (power * (side * CUT), size + to.abs());
    }
    (scaled, allowance("short", Above::after(length, size) * ((length + 2) as f64 * UNIT)))
}

/// Visits the piece of each real root until `visit` gives false, and says whether those were all.
#[inline(always)]
fn each_root<const N: usize>(poly: &Short<N>, mut visit: impl FnMut(Place) -> bool) -> bool {
    let length = poly.re().len();
    for side in [1.0, -1.0] {
        let ((scaled, error), mut reversed, mut signs_seen) = (on_ray(poly, side), [0.0; N], 0);
        for (k, &coefficient) in scaled[..length].iter().enumerate() {
            reversed[length - 1 - k] = coefficient;
            signs_seen |= u8::from(coefficient > 0.0) | u8::from(coefficient < 0.0) << 1;
        }
        // Coefficients of one sign leave no positive root.
        if signs_seen != 3 {
            continue;
        }
        for (coefficients, is_outside) in [(&scaled[..length], false), (&reversed[..length], true)] {
            let mut is_complete = true;
            Local { coefficients, error, tail: None }.search(&mut |piece| {
                is_complete = is_complete
                    && matches!(piece.kind, Kind::Root { .. })
                    && visit(Place { side, is_outside, coefficients, piece });
            });
            if !is_complete {
                return false;
            }
        }
    }
    true
}

/// The numbers of positive and of negative roots, if doubles can tell. They are then simple.
pub(crate) fn count<const N: usize>(poly: &Poly) -> Option<[usize; 2]> {
    let (mut short, mut counts) = (Short::<N>::EMPTY, [0; 2]);
    let tally = |place: Place| {
        counts[usize::from(place.side < 0.0)] += 1;
        true
    };
    (short.fill_from(poly) && short.is_real && each_root(&short, tally)).then_some(())?;
    audit!(has_real_roots(&Arc::new(poly.clone()), counts[0] + counts[1]));
    Some(counts)
}

/// The real roots, if doubles can tell. `guess` says where the root of a piece is.
pub(crate) fn census<const N: usize>(
    function: &Arc<Function>,
    guess: impl Fn(&[f64], &Piece) -> f64,
) -> Option<Census> {
    let (mut short, mut roots) = (Short::<N>::EMPTY, Vec::new());
    (short.fill_from(&function.poly) && short.is_real).then_some(())?;
    let mut reflected = [(0.0, 0.0); N];
    for (k, (to, &(high, low))) in reflected.iter_mut().zip(short.re()).enumerate() {
        *to = if k % 2 == 1 { (-high, -low) } else { (high, low) };
    }
    let enclose = |Place { side, is_outside, coefficients, piece }: Place| {
        let to_x = |t: f64| if is_outside { CUT / t } else { CUT * t };
        let (a, b) = (to_x(piece.low), to_x(piece.high));
        let (low, high) = (a.min(b) * (1.0 + 8.0 * UNIT), a.max(b) * (1.0 - 8.0 * UNIT));
        let on_ray = if side > 0.0 { short.re() } else { &reflected[..coefficients.len()] };
        let precise = Precise { coefficients: on_ray, tail: Tail::default() };
        let Some(root) = precise.polish(to_x(guess(coefficients, &piece)), low, high) else { return false };
        let (low, high) = root.ends();
        let range = Range::Open(low.shifted(short.unit), high.shifted(short.unit));
        roots
            .push(Isolated::new(Enclosure::real(if side > 0.0 { range } else { range.negated() }), function));
        true
    };
    each_root(&short, enclose).then(|| Census::of_real_roots(function, roots))
}

#[cfg(test)]
mod tests {
    use rug::Rational;
    use rug::ops::Pow;

    use super::*;
    use crate::arith::double::bit_length;
    use crate::dev::audit::assert_needed;
    use crate::dev::testing::Random;

    #[test]
    fn coefficients_on_a_ray_keep_their_bound() {
        assert_needed(&["short"], || {
            let (mut random, exactly) = (Random::new(30), |x| Rational::from_f64(x).unwrap());
            for degree in 1..64 {
                let (exact, mut short) = (random.dense_poly(degree, 90), Short::<64>::EMPTY);
                assert!(short.fill_from(&exact) && short.unit == 0);
                let ((scaled, error), shift) = (on_ray(&short, -1.0), bit_length(&exact.re()[0]) - 1);
                let truth = |k: usize| (exactly(-CUT).pow(k as u32) * &exact.re()[k]) >> shift as u32;
                let miss: Rational = (0..=degree).map(|k| (truth(k) - exactly(scaled[k])).abs()).sum();
                assert!(miss <= error.get());
            }
        });
    }
}
