//! Doubles: exponents, logarithms with a known error, and the leading bits of an integer.

use rug::Integer;

use crate::base::limbs::Limbs;

/// The unit roundoff u = 2^-53: one operation errs by at most u times its result, short of underflow.
pub(crate) const UNIT: f64 = f64::EPSILON / 2.0;

/// Adding this and taking it away again rounds a double below 2^51 to the nearest integer.
pub(crate) const ROUNDER: f64 = 6755399441055744.0;

/// 2^e, for -1022 <= e <= 1023.
#[inline(always)]
pub(crate) const fn pow2(e: i64) -> f64 {
    debug_assert!(-1022 <= e && e <= 1023);
    f64::from_bits(((e + 1023) as u64) << 52)
}

/// x 2^e for any e: exact, unless it overflows to infinity or underflows, by less than 2^-1073.
#[inline(always)]
pub(crate) fn scale(x: f64, e: i64) -> f64 {
    if (-1022..=1023).contains(&e) {
        return x * pow2(e);
    }
    let e = e.clamp(-3000, 3000);
    x * pow2(e / 3) * pow2(e / 3) * pow2(e - 2 * (e / 3))
}

/// The e with 2^e <= |x| < 2^(e+1), for finite x other than zero.
#[inline(always)]
pub(crate) fn exponent(x: f64) -> i64 {
    let magnitude = x.abs().to_bits();
    match magnitude >> 52 {
        0 => -1011 - i64::from(magnitude.leading_zeros()),
        biased => biased as i64 - 1023,
    }
}

/// log2 |x| to within 2^-40, without relying on the accuracy of the system's libm; -inf for zero.
///
/// With m in [0.70, 1.42] and s = (m - 1)/(m + 1), |s| < 0.1716 and ln m = 2 (s + s^3/3 + ...). The terms
/// after s^15 sum to less than 2^-46, and rounding adds less than 2^-42, most of it in the last addition.
pub(crate) fn log2(x: f64) -> f64 {
    if x == 0.0 {
        return f64::NEG_INFINITY;
    }
    let e = exponent(x) + i64::from(scale(x.abs(), -exponent(x)) > std::f64::consts::SQRT_2);
    let m = scale(x.abs(), -e);
    let s = (m - 1.0) / (m + 1.0);
    let series =
        [15.0, 13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0].iter().fold(0.0, |sum, k| sum * (s * s) + 1.0 / k);
    e as f64 + 2.0 * std::f64::consts::LOG2_E * s * series
}

/// The number of bits in |n|.
#[inline]
pub(crate) fn bit_length(n: &Integer) -> i64 {
    let limbs = n.limb_slice();
    limbs.last().map_or(0, |top| 64 * limbs.len() as i64 - i64::from(top.leading_zeros()))
}

/// A number as (high + low) 2^exponent, with 1 <= |high| < 2 and |low| < 2^-52, or all zero.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Leading {
    pub high: f64,
    pub low: f64,
    pub exponent: i64,
}

impl Leading {
    /// The first 106 bits of n: the relative error is below 2^-105, and that of `high` alone below 2^-52.
    #[inline]
    pub fn of(n: &Integer) -> Self {
        let (top, next, last) = match *n.limb_slice() {
            [] => return Self::default(),
            [top] => (top, 0, 0),
            [next, top] => (top, next, 0),
            [.., last, next, top] => (top, next, last),
        };
        let zeros = top.leading_zeros();
        let bits = (u128::from(top) << 64 | u128::from(next)) << zeros | (u128::from(last) << zeros) >> 64;
        Self::of_bits(bits, n.is_negative(), bit_length(n) - 1)
    }

    /// The same for n 2^shift, which is not zero.
    #[inline]
    pub fn of_small(n: i128, shift: i64) -> Self {
        let zeros = n.unsigned_abs().leading_zeros();
        Self::of_bits(n.unsigned_abs() << zeros, n < 0, shift + 127 - i64::from(zeros))
    }

    #[inline(always)]
    fn of_bits(bits: u128, is_negative: bool, exponent: i64) -> Self {
        let sign = if is_negative { -1.0 } else { 1.0 };
        Self {
            high: (bits >> 75) as i64 as f64 * pow2(-52) * sign,
            low: ((bits >> 22) as i64 & ((1 << 53) - 1)) as f64 * pow2(-105) * sign,
            exponent,
        }
    }

    /// The number of bits in an integer.
    #[inline]
    pub fn length(self) -> i64 {
        if self.high == 0.0 { 0 } else { self.exponent + 1 }
    }

    /// `x` is finite.
    #[inline]
    pub fn of_double(x: f64) -> Self {
        if x == 0.0 {
            Self::default()
        } else {
            Self { high: scale(x, -exponent(x)), low: 0.0, exponent: exponent(x) }
        }
    }

    /// (high, low) of the number times 2^shift.
    #[inline(always)]
    pub fn scaled(self, shift: i64) -> (f64, f64) {
        (scale(self.high, self.exponent + shift), scale(self.low, self.exponent + shift))
    }
}

#[cfg(test)]
mod tests {
    use rug::{Float, Rational};

    use super::*;
    use crate::dev::testing::Random;

    #[test]
    fn log2_keeps_its_bound() {
        let mut random = Random::new(1);
        let drawn = (0..2000).map(|_| scale(1.0 + random.unit(), random.between(-1074, 1022)));
        for x in drawn.chain([5e-324, 1.5e-323, f64::MAX, 1.0, std::f64::consts::SQRT_2]) {
            assert!((Float::with_val(100, x).log2() - log2(x)).abs() < pow2(-40), "{x:e}");
        }
    }

    #[test]
    fn leading_bits_keep_their_bound() {
        let mut random = Random::new(2);
        for bits in 1..300 {
            let n = random.integer(bits);
            let (high, low) = Leading::of(&n).scaled(0);
            let error = Rational::from_f64(high).unwrap() + Rational::from_f64(low).unwrap() - &n;
            assert!(error.abs() << 105 <= n.abs());
        }
    }
}
