//! Taylor shifts, on digits that add in vector lanes and carry once in twelve rows.

use rug::Integer;

use super::height;
use crate::arith::lanes::{Lanes, Words, vectorised};
use crate::arith::limbs::{DIGIT_BITS, DIGIT_MASK, HALF_DIGIT, assign_digits, digit_count, digits};
use crate::base::control::Control;
use crate::base::error::Result;

/// Rows of Horner's rule between carries. Digits grow from 2^47 to 2^60, and the rows fit in registers.
const ROWS: usize = 12;
/// Digits added side by side.
const GROUP: usize = 4;

/// A bound on the sum of the errors in the coefficients that `right_half` gives.
pub(crate) fn right_half_error(length: usize) -> f64 {
    (length * (length / DIGIT_BITS as usize + 2)) as f64
}

/// q((1 + t)/2), rounded to integers.
///
/// Horner's rule runs on 1 + t, and the halving is done by dropping a digit every 48 rows. Each drop and the
/// last rounding cost at most 1 in each coefficient, and multiplying by (1 + t)/2 never enlarges their sum.
pub(crate) fn right_half(coefficients: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    let (length, period) = (coefficients.len(), DIGIT_BITS as usize);
    let rows = length.next_multiple_of(ROWS);
    let bits = height(coefficients) + i64::from(rows.ilog2()) + DIGIT_BITS + 3;
    let width = ((bits / DIGIT_BITS) as usize + 1).next_multiple_of(GROUP);
    control.require_memory(24.0 * rows as f64 * width as f64)?;
    // Coefficient i has the digits from `1 + i width` on; the digit before them all stays zero.
    let mut storage = vec![0; 2 * (rows * width + 2) + ROWS * width];
    let (entering, buffers) = storage.split_at_mut(ROWS * width);
    let (mut sum, mut carried) = buffers.split_at_mut(rows * width + 2);
    for done in (0..rows).step_by(ROWS) {
        control.check()?;
        for (row, slot) in (done..).zip(entering.chunks_exact_mut(width)) {
            let Some(coefficient) = coefficients.get(rows - 1 - row) else { continue };
            let shift = (row % period) as i64;
            let (filled, empty) = slot.split_at_mut(digit_count(coefficient, shift));
            filled.iter_mut().zip(digits(coefficient, shift)).for_each(|(to, digit)| *to = digit);
            empty.fill(0);
        }
        let used = (done + ROWS) * width;
        vectorised!(V => add_rows::<<V as Lanes>::Words>(&mut sum[1..=used], entering, width));
        if done + ROWS < rows {
            let dropped = usize::from((done + ROWS).is_multiple_of(period));
            vectorised!(carry(&sum[..=used], &mut carried[1 - dropped..][..used]));
            if dropped == 1 {
                // Each lowest digit has slid into the top place of the coefficient before.
                carried[..=used].iter_mut().step_by(width).for_each(|digit| *digit = 0);
            }
            std::mem::swap(&mut sum, &mut carried);
        }
    }
    let read = |digits| {
        let mut coefficient = Integer::new();
        assign_digits(&mut coefficient, digits, ((rows - 1) % period) as u32);
        coefficient
    };
    Ok(sum[1..].chunks_exact(width).take(length).map(read).collect())
}

/// q(1 + t), exactly.
pub(crate) fn shift_by_one(coefficients: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    let length = coefficients.len();
    control.require_memory(length as f64 * (length as f64 + height(coefficients) as f64) / 8.0)?;
    // The extra bits keep the error below a quarter, so that rounding removes it.
    let guard = (right_half_error(length) as usize + 1).ilog2() as usize + 3;
    let doubled: Vec<Integer> =
        coefficients.iter().zip(guard..).map(|(a, shift)| Integer::from(a << shift)).collect();
    let half = Integer::from(1) << (guard - 1);
    Ok(right_half(&doubled, control)?.into_iter().map(|a| (a + &half) >> guard).collect())
}

/// q(a + t), exactly.
pub fn shift_by(coefficients: &[Integer], a: &Integer, control: &Control) -> Result<Vec<Integer>> {
    let mut shifted = coefficients.to_vec();
    if a.is_zero() {
        return Ok(shifted);
    }
    let length = shifted.len() as f64;
    control.require_memory(
        length * (length * f64::from(a.significant_bits() + 1) + height(coefficients) as f64) / 8.0,
    )?;
    for first in 1..shifted.len() {
        control.check()?;
        for k in (first..shifted.len()).rev() {
            let (lower, upper) = shifted.split_at_mut(k);
            lower[k - 1] += &upper[0] * a;
        }
    }
    Ok(shifted)
}

/// `ROWS` times over: multiplies by 1 + t and adds the next entering coefficient.
#[inline(always)]
fn add_rows<W: Words>(sum: &mut [i64], entering: &[i64], width: usize) {
    let (sum, entering) = (sum.as_chunks_mut::<GROUP>().0, entering.as_chunks::<GROUP>().0);
    let groups = width / GROUP;
    // Each row keeps the coefficient below in a variable of its own: an array would stay in memory.
    macro_rules! rows {
        ($($below:ident)*) => {
            const { assert!([$(stringify!($below)),*].len() == ROWS) };
            for group in 0..groups {
                let mut entering = entering[group..].iter().step_by(groups);
                $(let mut $below = W::from_array(entering.next().copied().unwrap_or_default());)*
                for slot in sum[group..].iter_mut().step_by(groups) {
                    let mut digits = W::from_array(*slot);
                    $((digits, $below) = (digits.plus($below), digits);)*
                    *slot = digits.to_array();
                }
            }
        };
    }
    rows!(a b c d e f g h i j k l);
}

/// Brings digits back to about 2^47. A top digit is small, so nothing passes to the next coefficient.
#[inline(always)]
fn carry(from: &[i64], to: &mut [i64]) {
    for ((to, &below), &digit) in to.iter_mut().zip(from).zip(&from[1..]) {
        // AVX2 has no signed shift, so the sign bit is flipped around an unsigned one.
        let carried =
            (((below + HALF_DIGIT) ^ i64::MIN) as u64 >> DIGIT_BITS) as i64 - (1 << (63 - DIGIT_BITS));
        *to = ((digit + HALF_DIGIT) & DIGIT_MASK) - HALF_DIGIT + carried;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::testing::Random;

    #[test]
    fn shifts_match_the_schoolbook_one() {
        let (mut random, control, one) = (Random::new(15), Control::default(), Integer::from(1));
        for length in (1..200).step_by(7).chain([12, 48, 49, 96]) {
            let bits = random.between(1, 400) as u32;
            let q: Vec<Integer> = (0..length).map(|_| random.integer(bits)).collect();
            assert_eq!(shift_by_one(&q, &control), shift_by(&q, &one, &control));

            let halved: Vec<Integer> = q.iter().enumerate().map(|(k, a)| a.clone() << (length - k)).collect();
            let exact = shift_by(&halved, &one, &control).unwrap();
            let rounded = same_on_every_path(|| right_half(&q, &control).unwrap());
            let error: Integer = rounded.into_iter().zip(exact).map(|(a, b)| ((a << length) - b).abs()).sum();
            assert!(error >> length < right_half_error(length));
        }
    }
}
