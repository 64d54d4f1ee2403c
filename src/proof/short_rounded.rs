//! All roots of a short polynomial in doubles, correctly rounded.
//!
//! Rounding is monotonic, so if both ends of an interval round alike, all between does. Roots that round differently
//! are different, and as many different roots as the degree are all there are.

use super::short_complex::Guesses;
use super::short_disc::{Disc, MOST_STEPS, Mirrors};
use crate::arith::bound::Above;
use crate::arith::double::UNIT;
use crate::arith::lanes::{ALL_LANES, LANES, Lanes};
use crate::base::audit::{allowance, audit};
use crate::poly::term::{Complex, Term};

/// The double nearest to every number within `radius` of `point - step`, and the lanes in which there is one.
///
/// All three are finite. The reach outlasts its own rounding and that of the sums with the step. It is far above
/// the subnormal numbers, so the result is a normal one.
#[inline(always)]
pub(super) fn nearest<V: Lanes>(point: V, step: V, radius: Above<V>) -> (V, u8) {
    let reach = allowance("rounding", radius).get().mul_add(V::splat(2.0), step.abs() * V::splat(4.0 * UNIT));
    let (low, high) = (point - (step + reach), point - (step - reach));
    (low, !low.lanes_below(high))
}

/// The doubles nearest to a simple root near each guess, and the lanes in which they are proven.
#[inline(always)]
fn root_near<V: Lanes, T: Term>(terms: &[T], mirrors: Mirrors<V>, mut guess: Complex<V>) -> (Complex<V>, u8) {
    let (mut steps, zero) = (0, V::zero());
    loop {
        let disc = Disc::near(terms, mirrors, guess);
        let re = nearest(disc.point.0, disc.step.0, disc.radius);
        let im = nearest(disc.point.1, disc.step.1, disc.radius);
        let (re_is_free, im_is_free) = disc.is_free;
        let proven =
            disc.proven & (re.1 | !zero.lanes_below(re_is_free)) & (im.1 | !zero.lanes_below(im_is_free));
        (guess, steps) = (disc.centre(), steps + 1);
        if proven == ALL_LANES || steps == MOST_STEPS {
            return ((zero.if_below(re_is_free, re.0, zero), zero.if_below(im_is_free, im.0, zero)), proven);
        }
    }
}

/// Writes the roots in order if the guesses lead to all of them, and says whether they did. There are at most N terms.
#[inline(always)]
pub(crate) fn all_roots<V: Lanes, T: Term, const N: usize>(
    terms: &[T],
    guesses: &Guesses<N>,
    re: &mut [f64],
    im: &mut [f64],
) -> bool {
    let (mirrors, degree) = (Mirrors::<V>::of(terms), terms.len() - 1);
    let adds_images = guesses.count < degree && terms.iter().all(|term| term.parts(0)[1] == 0.0);
    let (mut roots, mut count) = ([[0.0; 2]; N], 0);
    for pack in 0..guesses.count.div_ceil(LANES) {
        let (found, proven) = root_near(terms, mirrors, guesses.pack(pack));
        if proven != ALL_LANES {
            return false;
        }
        let (xs, ys) = (found.0.pack().0, found.1.pack().0);
        for (&x, &y) in xs.iter().zip(&ys).take(guesses.count - pack * LANES) {
            // The place after the last root takes what is not wanted.
            roots[count.min(degree)] = [x, y];
            count += 1;
            if adds_images {
                roots[count.min(degree)] = [x, -y];
                count += usize::from(y != 0.0);
            }
        }
    }
    let is_complete = count == degree && write_if_different::<N>(&roots[..degree], re, im);
    if is_complete {
        audit!(are_nearest(terms, 0, &re[..degree], &im[..degree]));
    }
    is_complete
}

/// Sorts as results are: the real roots first, and each kind by real and then imaginary part. The last bit of that is
/// left out, so roots with different keys differ, but not the other way round. A zero part is positive.
#[inline(always)]
fn key([re, im]: [f64; 2]) -> u128 {
    let ordered = |x: f64| u128::from(x.to_bits() ^ ((x.to_bits() as i64 >> 63) as u64 | 1 << 63));
    u128::from(im.to_bits() != 0) << 127 | ordered(re) << 63 | ordered(im) >> 1
}

/// Writes the roots in order if no two are alike. Counting those below each takes no branch, unlike sorting.
#[inline(always)]
fn write_if_different<const N: usize>(roots: &[[f64; 2]], re: &mut [f64], im: &mut [f64]) -> bool {
    let (mut keys, mut ranks, mut pairs) = ([0; N], [0u8; N], 0);
    for (to, &root) in keys.iter_mut().zip(roots) {
        *to = key(root);
    }
    let keys = &keys[..roots.len()];
    for (rank, key) in ranks.iter_mut().zip(keys) {
        let below = keys.iter().filter(|&other| other < key).count();
        (*rank, pairs) = (below as u8, pairs + below);
    }
    if 2 * pairs + roots.len() != roots.len() * roots.len() {
        return false;
    }
    for (&root, &rank) in roots.iter().zip(&ranks) {
        [re[usize::from(rank)], im[usize::from(rank)]] = root;
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::lanes::Portable;
    use crate::dev::audit::assert_needed;
    use crate::dev::testing::Random;

    /// A guess with 28 bits leaves a step that can be off by a good part of the last place. The audit judges.
    #[test]
    fn rough_guesses_round_correctly() {
        assert_needed(&["rounding"], || {
            let mut random = Random::new(32);
            for _ in 0..200 {
                let square = 1.0 + random.unit();
                let root = square.sqrt() * (1.0 + 4e-9);
                let guesses =
                    Guesses { re: [-root, root, root, root, root, root, root, root], im: [0.0; 8], count: 2 };
                let (mut re, mut im) = ([0.0; 2], [0.0; 2]);
                assert!(all_roots::<Portable, _, 8>(&[-square, 0.0, 1.0], &guesses, &mut re, &mut im));
                assert_eq!((re, im), ([-square.sqrt(), square.sqrt()], [0.0; 2]));
            }
        });
    }

    #[test]
    fn a_root_found_twice_is_no_answer() {
        let (guesses, mut re) = (Guesses { re: [1.0; 8], im: [0.0; 8], count: 2 }, [7.0; 2]);
        assert!(!all_roots::<Portable, _, 8>(&[2.0, -3.0, 1.0], &guesses, &mut re, &mut [0.0; 2]));
        assert_eq!(re, [7.0; 2]);
    }
}
