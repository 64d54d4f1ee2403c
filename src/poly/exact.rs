//! Exact arithmetic at rational points.

use rug::ops::Pow;
use rug::{Assign, Integer, Rational};

use super::Poly;
use crate::arith::double::bit_length;

/// The value of an integer polynomial.
pub(crate) fn value(coefficients: &[Integer], x: &Rational) -> Rational {
    let scale = x.denom().clone().pow(coefficients.len().saturating_sub(1) as u32);
    Rational::from((cleared_value(coefficients, x), scale))
}

pub fn sign(poly: &Poly, x: &Rational) -> std::cmp::Ordering {
    cleared_value(poly.re(), x).cmp0()
}

/// The value times the denominator of x to the power of the degree, which has the same sign.
fn cleared_value(coefficients: &[Integer], x: &Rational) -> Integer {
    // Halving keeps the factors of each product equally long, where GMP is fastest.
    match coefficients {
        [] => Integer::ZERO,
        [constant] => constant.clone(),
        _ => {
            let (low, high) = coefficients.split_at(coefficients.len() / 2);
            let lift = |value: Integer, base: &Integer, power: usize| {
                if value.is_zero() { value } else { value * base.clone().pow(power as u32) }
            };
            lift(cleared_value(low, x), x.denom(), high.len())
                + lift(cleared_value(high, x), x.numer(), low.len())
        }
    }
}

/// Whether p(re + i im) = 0.
///
/// With the point as w/d, it divides d p by d x - w. At a root the quotient has integer coefficients (Gauss's
/// lemma), none above the sum of those of p in size. Elsewhere one of these fails early, so numbers stay short.
pub(crate) fn vanishes_at(poly: &Poly, re: &Rational, im: &Rational) -> bool {
    let denominator = re.denom().clone().lcm(im.denom());
    let [x, y] = [re, im].map(|part| Integer::from(denominator.div_exact_ref(part.denom())) * part.numer());
    let longest = poly.height() + i64::from((poly.degree() + 1).ilog2()) + 2;
    let (mut quotient, mut next) = ([Integer::ZERO; 2], [Integer::ZERO; 2]);
    for k in (0..=poly.degree()).rev() {
        next[0].assign(&quotient[0] * &x);
        next[0] -= &quotient[1] * &y;
        next[1].assign(&quotient[0] * &y);
        next[1] += &quotient[1] * &x;
        for (part, term) in next.iter_mut().zip(<[&Integer; 2]>::from(poly.term(k))) {
            if !part.is_divisible(&denominator) {
                return false;
            }
            part.div_exact_mut(&denominator);
            *part += term;
            if bit_length(part) > longest {
                return false;
            }
        }
        std::mem::swap(&mut quotient, &mut next);
    }
    quotient.iter().all(Integer::is_zero)
}

/// Divides by d x - n, in place, if n/d is a root, and says whether it was.
pub(crate) fn divide_out(coefficients: &mut Vec<Integer>, n: i64, d: u64) -> bool {
    let (divisor, top) = (Integer::from(d), coefficients.len() - 1);
    // The quotient's coefficient of x^(k-1) takes the place of a_k.
    let mut k = top;
    while k > 0 && (d == 1 || coefficients[k].is_divisible(&divisor)) {
        let (lower, upper) = coefficients.split_at_mut(k);
        if d != 1 {
            upper[0].div_exact_mut(&divisor);
        }
        lower[k - 1] += &upper[0] * n;
        k -= 1;
    }
    if k == 0 && coefficients[0].is_zero() {
        coefficients.remove(0);
        return true;
    }
    for k in k + 1..=top {
        let (lower, upper) = coefficients.split_at_mut(k);
        lower[k - 1] -= &upper[0] * n;
        upper[0] *= d;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dev::testing::{poly, rational};

    #[test]
    fn values_are_exact() {
        assert_eq!(value(poly("3x^5 - x^2 + 7").re(), &rational("-2/3")), rational("499/81"));
    }

    #[test]
    fn roots_are_told_from_other_points() {
        let p = poly("((1+i)x - 1)(x - 7)(9x^2 + 4)");
        let at = |re, im| vanishes_at(&p, &rational(re), &rational(im));
        assert!(at("1/2", "-1/2") && at("7", "0") && at("0", "-2/3"));
        assert!(!at("1/2", "1/2") && !at("8", "0") && !at("0", "0") && !at("2/3", "0"));
    }

    #[test]
    fn a_failed_division_changes_nothing() {
        let p = poly("(6x - 5)(2x^2 + 3)(x + 4)");
        let mut coefficients = p.re().to_vec();
        assert!(!divide_out(&mut coefficients, 1, 2) && !divide_out(&mut coefficients, 4, 1));
        assert_eq!(coefficients, p.re());
        assert!(divide_out(&mut coefficients, 5, 6) && divide_out(&mut coefficients, -4, 1));
        assert_eq!(coefficients, poly("2x^2 + 3").re());
    }
}
