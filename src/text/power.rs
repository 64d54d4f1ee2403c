//! High powers of a short polynomial, a coefficient at a time (J. C. P. Miller's recurrence).
//!
//! With q = p^n, comparing coefficients in p q' = n p' q gives k p_0 q_k = sum over j > 0 of (j (n + 1) - k) p_j q_(k-j).
//! Unlike squaring, this takes no memory beside the result, and can stop after any term.

use rug::Integer;

use crate::arith::double::bit_length;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::Poly;

/// `first` is the power of the constant term, which is not zero.
pub(super) fn power(
    base: &Poly,
    exponent: u32,
    first: [Integer; 2],
    control: &Control,
) -> Result<Vec<[Integer; 2]>> {
    let (length, support): (usize, Vec<usize>) =
        (base.degree() * exponent as usize + 1, base.support().skip(1).collect());
    let (mut bytes, mut granted) = ((length * size_of::<[Integer; 2]>()) as f64, 0.0);
    let (re, im) = base.term(0);
    let norm = Integer::from(re * re) + im * im;
    control.require_memory(bytes)?;
    let mut terms = Vec::with_capacity(length);
    terms.push(first);
    for k in 1..length {
        control.set_progress(k, length);
        let mut sum = [Integer::new(), Integer::new()];
        for &j in support.iter().take_while(|&&j| j <= k) {
            let weight = j as i64 * (i64::from(exponent) + 1) - k as i64;
            let ([a, b], (c, d)) = (&terms[k - j], base.term(j));
            let [c, d] = [c, d].map(|part| Integer::from(part * weight));
            control.check()?;
            sum[0] += a * &c;
            sum[0] -= b * &d;
            sum[1] += a * &d;
            sum[1] += b * &c;
        }
        let [a, b] = sum;
        let (above, below) = match im.is_zero() {
            true => ([a, b], Integer::from(re * k)),
            false => ([Integer::from(&a * re) + &b * im, b * re - a * im], Integer::from(&norm * k)),
        };
        let term = above.map(|part| part.div_exact(&below));
        let size = term.iter().map(bit_length).sum::<i64>() as f64;
        bytes += size / 8.0;
        if bytes > granted {
            granted = 1.25 * bytes;
            control.require_product(2.0 * size, 8.0 * granted)?;
        }
        terms.push(term);
    }
    Ok(terms)
}
