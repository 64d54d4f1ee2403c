//! The negative primitive remainder sequence (Collins and Heindel, definition 12).

use rug::Integer;

use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::Poly;

/// The remainder of lc(b)^(deg a - deg b + 1) a by b, for real polynomials with deg a >= deg b.
pub fn pseudo_remainder(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    let (mut rest, (lead, lower)) = (a.re().to_vec(), b.re().split_last().expect("the divisor is not zero"));
    while rest.len() > lower.len() {
        control.check()?;
        let top: Integer = rest.pop().unwrap_or_default();
        rest.iter_mut().for_each(|a| *a *= lead);
        let start = rest.len() - lower.len();
        rest[start..].iter_mut().zip(lower).for_each(|(a, b)| *a -= &top * b);
    }
    Ok(Poly::real(rest))
}

/// The sequence that starts with these two, up to its last element that is not zero.
pub fn negative_primitive_sequence(first: Poly, mut next: Poly, control: &Control) -> Result<Vec<Poly>> {
    let (mut sequence, mut bytes) = (vec![first], 0.0);
    while !next.is_zero() {
        let previous = &sequence[sequence.len() - 1];
        let steps = previous.degree() - next.degree() + 1;
        bytes += (next.re().len() as f64) * next.height() as f64 / 8.0;
        control
            .require_memory(bytes + previous.re().len() as f64 * steps as f64 * next.height() as f64 / 8.0)?;
        let remainder = pseudo_remainder(previous, &next, control)?.primitive();
        // The power of the leading coefficient has turned the sign already if it is negative.
        let turned = next.leading_sign().is_lt() && steps % 2 == 1;
        sequence.push(std::mem::replace(&mut next, if turned { remainder } else { remainder.negated() }));
    }
    Ok(sequence)
}
