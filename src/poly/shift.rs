//! Taylor shifts: by Horner's rule, by halves, or on digits that add in vector lanes and carry once in twelve rows.

use rug::Integer;

use super::product::{product_cost, real_product};
use super::{INTEGER_BYTES, bytes, height};
use crate::arith::double::bit_length;
use crate::arith::lanes::{Lanes, Words, vectorised};
use crate::arith::limbs::{DIGIT_BITS, DIGIT_MASK, HALF_DIGIT, assign_digits, digit_count, digits};
use crate::base::control::Control;
use crate::base::error::Result;

/// Rows of Horner's rule between carries. Digits grow from 2^47 to 2^60, and the rows fit in registers.
const ROWS: usize = 12;
/// Digits added side by side.
const GROUP: usize = 4;

/// What adding one bit in lanes costs, in products of limbs.
const LANE_COST_PER_BIT: f64 = 1.0 / 200.0;
/// Halving pays where the whole shift costs more than so many of its largest product.
const HALVING_PRODUCTS: f64 = 1.7;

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
        control.spend(4 * width).map(|()| coefficient)
    };
    sum[1..].chunks_exact(width).take(length).map(read).collect()
}

/// q(1 + t), exactly, from `right_half`.
fn shift_in_lanes(coefficients: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    // The extra bits keep the error below a quarter, so that rounding removes it.
    let guard = (right_half_error(coefficients.len()) as usize + 1).ilog2() as usize + 3;
    let doubled =
        |(a, shift): (&Integer, usize)| control.spend(shift / 64).map(|()| Integer::from(a << shift));
    let doubled: Vec<Integer> = coefficients.iter().zip(guard..).map(doubled).collect::<Result<_>>()?;
    let half = Integer::from(1) << (guard - 1);
    let rounded = |a: Integer| control.spend(a.as_limbs().len()).map(|()| (a + &half) >> guard);
    right_half(&doubled, control)?.into_iter().map(rounded).collect()
}

/// q(a + t), by Horner's rule.
fn shift_by_rows(coefficients: &[Integer], a: &Integer, control: &Control) -> Result<Vec<Integer>> {
    let mut shifted = coefficients.to_vec();
    for first in 1..shifted.len() {
        for k in (first..shifted.len()).rev() {
            let (lower, upper) = shifted.split_at_mut(k);
            control.spend_on(&upper[0], a)?;
            lower[k - 1] += &upper[0] * a;
        }
    }
    Ok(shifted)
}

/// (a + t)^n.
fn binomial_power(a: &Integer, n: usize, control: &Control) -> Result<Vec<Integer>> {
    let mut terms = vec![Integer::from(1)];
    for k in 0..n {
        terms.push((control.product(&terms[k], a)? * (n - k)).div_exact_u(k as u32 + 1));
    }
    terms.reverse();
    Ok(terms)
}

/// q(a + t), as low(a + t) + (a + t)^k high(a + t). The split passes over a gap, so a lone term costs one power.
fn shift_by_halves(coefficients: &[Integer], a: &Integer, control: &Control) -> Result<Vec<Integer>> {
    let middle = (coefficients.len() / 2..coefficients.len()).find(|&k| !coefficients[k].is_zero());
    let (low, high) = coefficients.split_at(middle.expect("the last coefficient is not zero"));
    let mut shifted =
        real_product(&shift_by(high, a, control)?, &binomial_power(a, low.len(), control)?, control)?;
    for (sum, term) in shifted.iter_mut().zip(shift_by(low, a, control)?) {
        control.spend(term.as_limbs().len())?;
        *sum += term;
    }
    Ok(shifted)
}

/// log2 |n| or a little more, for an n that is not zero.
pub(super) fn log_size(n: &Integer) -> f64 {
    n.to_i32().map_or(bit_length(n) as f64, |n| f64::from(n).abs().log2())
}

/// q(1 + t), exactly.
pub(crate) fn shift_by_one(coefficients: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    shift_by(coefficients, Integer::ONE, control)
}

/// q(a + t), exactly, in the way that costs least and fits the memory.
pub fn shift_by(coefficients: &[Integer], a: &Integer, control: &Control) -> Result<Vec<Integer>> {
    let used = &coefficients[..coefficients.iter().rposition(|a| !a.is_zero()).map_or(0, |top| top + 1)];
    if a.is_zero() || used.len() < 2 {
        control.require_memory(bytes(coefficients))?;
        return control.spend(bytes(coefficients) as usize / 8).map(|()| coefficients.to_vec());
    }
    // A long coefficient lengthens those below it, and binomials have 0.73 n bits on average.
    let (mut height, mut inherited, length) = (0, 0.0, used.len() as f64);
    for term in used.iter().rev() {
        height = height.max(bit_length(term));
        inherited += height as f64;
    }
    let mean_bits = inherited / length + length * (0.73 + log_size(a) / 2.0);
    let (result_bytes, longest) =
        (length * (mean_bits / 8.0 + INTEGER_BYTES), height as f64 + length * (1.0 + log_size(a)));
    control.require_product(longest, 8.0 * result_bytes)?;
    let fits = |bytes: f64| control.require_memory(bytes).is_ok();

    let steps = length * length / 2.0;
    let (by_rows, by_lanes) = (
        steps * product_cost(mean_bits / 96.0, a.as_limbs().len() as f64),
        steps * longest * LANE_COST_PER_BIT,
    );
    let in_lanes = *a == 1 && by_lanes < by_rows && fits(length * longest / 2.0 + result_bytes);
    // Shifting the halves costs at most half as much as shifting the whole.
    let half_limbs = length / 2.0 * longest / 64.0;
    let is_lone = used[used.len() / 2..used.len() - 1].iter().all(Integer::is_zero) && used.len() > 2 * ROWS;
    let by_halves = if is_lone { 0.0 } else { HALVING_PRODUCTS * product_cost(half_limbs, half_limbs) };
    let mut shifted = if by_halves < if in_lanes { by_lanes } else { by_rows }
        && fits(if is_lone { 3.0 * result_bytes } else { 112.0 * half_limbs + result_bytes })
    {
        shift_by_halves(used, a, control)?
    } else if in_lanes {
        shift_in_lanes(used, control)?
    } else {
        shift_by_rows(used, a, control)?
    };
    shifted.resize(coefficients.len(), Integer::ZERO);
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
            assert_eq!(shift_in_lanes(&q, &control), shift_by_rows(&q, &one, &control));

            let halved: Vec<Integer> = q.iter().enumerate().map(|(k, a)| a.clone() << (length - k)).collect();
            let exact = shift_by_rows(&halved, &one, &control).unwrap();
            let rounded = same_on_every_path(|| right_half(&q, &control).unwrap());
            let error: Integer = rounded.into_iter().zip(exact).map(|(a, b)| ((a << length) - b).abs()).sum();
            assert!(error >> length < right_half_error(length));
        }
    }

    #[test]
    fn halving_matches_the_schoolbook_shift() {
        let (mut random, control) = (Random::new(35), Control::default());
        for round in 1..40 {
            let mut q = random.graded_poly(9 * round, 100, false).re().to_vec();
            q.iter_mut()
                .take(9 * round)
                .skip(round)
                .filter(|_| round % 3 == 0)
                .for_each(|a| *a = Integer::ZERO);
            let a = random.integer(1 + 23 * (round as u32 % 5));
            let expected = shift_by_rows(&q, &a, &control);
            assert_eq!(
                (&shift_by_halves(&q, &a, &control), &shift_by(&q, &a, &control)),
                (&expected, &expected)
            );
        }
    }
}
