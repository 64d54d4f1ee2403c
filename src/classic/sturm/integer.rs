//! The negative primitive remainder sequence (Collins and Heindel, definition 12).

use rug::Integer;

use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::Poly;

/// The remainder of lc(b)^(deg a - deg b + 1) a by b, for real polynomials with deg a >= deg b.
pub fn pseudo_remainder(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    let (lead, lower) = b.re().split_last().expect("the divisor is not zero");
    // Only the terms that the divisor has reached are lengthened at each step. The others are raised as they enter.
    let (steps, terms) = (a.re().len().saturating_sub(lower.len()), a.support().count() as f64);
    let longest = a.height() as f64 + steps as f64 * (b.height() + 1) as f64;
    let long_terms = (b.re().len() as f64).min(terms + steps as f64 * b.support().count() as f64);
    control.require_product(longest, 8.0 * a.bytes() + (long_terms + 1.0) * longest)?;
    let (mut rest, mut power) = (a.re().to_vec(), Integer::from(1));
    for start in (0..steps).rev() {
        rest[start] = control.product(&rest[start], &power)?;
        let top: Integer = rest.pop().unwrap_or_default();
        for (a, b) in rest[start..].iter_mut().zip(lower) {
            control.spend_on(a, lead)?;
            *a *= lead;
            control.spend_on(&top, b)?;
            *a -= &top * b;
        }
        if start > 0 {
            power = control.product(&power, lead)?;
        }
    }
    Ok(Poly::real(rest))
}

/// The sequence that starts with these two, up to its last element that is not zero.
pub fn negative_primitive_sequence(first: Poly, mut next: Poly, control: &Control) -> Result<Vec<Poly>> {
    let (mut sequence, mut bytes) = (vec![first], 0.0);
    while !next.is_zero() {
        let previous = &sequence[sequence.len() - 1];
        let steps = previous.degree() - next.degree() + 1;
        bytes += next.bytes();
        control.require_memory(bytes)?;
        let remainder = pseudo_remainder(previous, &next, control)?.checked_primitive(control)?;
        // The power of the leading coefficient has turned the sign already if it is negative.
        let turned = next.leading_sign().is_lt() && steps % 2 == 1;
        sequence
            .push(std::mem::replace(&mut next, if turned { remainder } else { remainder.into_negated() }));
    }
    Ok(sequence)
}
