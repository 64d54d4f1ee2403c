//! Splitting by multiplicity (Yun's algorithm).

use std::sync::Arc;

use super::Poly;
use super::gcd::gcd;
use crate::base::control::Control;
use crate::base::error::Result;

/// Coprime square-free factors of degree 1 or more, with their multiplicities, which increase.
/// A square-free polynomial comes back as it is.
pub fn square_free_factors(poly: &Arc<Poly>, control: &Control) -> Result<Vec<(Arc<Poly>, usize)>> {
    if poly.degree() == 0 {
        return Ok(Vec::new());
    }
    let repeated = gcd(poly, &poly.derivative(), control)?;
    if repeated.divisor.degree() == 0 {
        return Ok(vec![(poly.clone(), 1)]);
    }
    let ([mut rest, mut slope], mut factors) = (repeated.cofactors, Vec::new());
    for multiplicity in 1.. {
        let difference = slope.minus(&rest.derivative());
        if difference.is_zero() {
            factors.push((Arc::new(rest.normalised()), multiplicity));
            break;
        }
        let step = gcd(&rest, &difference, control)?;
        if step.divisor.degree() > 0 {
            factors.push((Arc::new(step.divisor), multiplicity));
        }
        [rest, slope] = step.cofactors;
    }
    Ok(factors)
}

/// A polynomial with the same roots, each once.
pub fn square_free_part(poly: &Poly, control: &Control) -> Result<Poly> {
    let [part, _] = gcd(poly, &poly.derivative(), control)?.cofactors;
    Ok(part.primitive())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dev::testing::poly;

    #[test]
    fn splits_over_both_rings() {
        for parts in [["3x^2 - 7", "x + 5", "2x^3 + 1"], ["(1+i)x - 1", "x^2 + 3i", "(2+i)x + 7"]] {
            let whole = poly(&format!("-6({})({})^2({})^9", parts[0], parts[1], parts[2]));
            let expected: Vec<_> =
                parts.iter().map(|part| Arc::new(poly(part).normalised())).zip([1, 2, 9]).collect();
            assert_eq!(square_free_factors(&Arc::new(whole), &Control::default()), Ok(expected));
        }
    }
}
