//! Narrowing the interval around a real root: Newton's method where it works, halving until it does.

use super::newton::converge;
use crate::arith::big_complex::BigComplex;
use crate::arith::range::Range;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::proof::isolated::Isolated;

/// Halving is cheaper for so few bits.
const MOST_BITS_BY_HALVING: i64 = 4;

/// Narrows the only open range of a root to 2^log_width at most.
pub(crate) fn narrow(root: &mut Isolated, log_width: i64, control: &Control) -> Result<()> {
    let mut halvings = 2;
    while let Some(part) = root.only_open_part()
        && let range = root.range(part).clone()
        && range.log_width() > log_width
    {
        if range.log_width() - log_width <= MOST_BITS_BY_HALVING
            || !by_newton(root, &range, log_width, control)?
        {
            root.bisect((range.log_width() - halvings).max(log_width), control)?;
            halvings *= 2;
        }
    }
    Ok(())
}

fn by_newton(root: &mut Isolated, range: &Range, log_width: i64, control: &Control) -> Result<bool> {
    let (function, start) = (root.function().clone(), BigComplex::real(&range.centre(log_width)));
    let found = converge(&function, start, range.log_width() - 1, log_width - 2, control)?;
    let Some((witness, log_slope)) = found else { return Ok(false) };
    let candidate = witness.enclosure().re.clone();
    Ok(root.narrow_into(witness)
        || root.narrow_by_signs(&candidate, log_slope + candidate.log_width() - 2, control)?)
}
