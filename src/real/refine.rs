//! Narrowing the interval around a real root: Newton's method where it works, halving until it does.

use std::cmp::Ordering;

use crate::arith::big_complex::BigComplex;
use crate::arith::dyadic::Dyadic;
use crate::arith::range::Range;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::proof::newton::Function;

/// Narrows `range` to 2^log_width at most. Its closure holds exactly one root, which is simple and inside.
pub(crate) fn narrow(
    function: &Function,
    range: &mut Range,
    log_width: i64,
    control: &Control,
) -> Result<()> {
    let mut halvings = 2;
    while range.log_width() > log_width && !range.is_exact() {
        // Halving is cheaper for a few bits.
        if range.log_width() - log_width > 4
            && let Some(narrower) = by_newton(function, range, log_width, control)?
        {
            *range = narrower;
            continue;
        }
        halve(function, range, (range.log_width() - halvings).max(log_width), control)?;
        halvings *= 2;
    }
    Ok(())
}

fn by_newton(function: &Function, range: &Range, log_width: i64, control: &Control) -> Result<Option<Range>> {
    let Range::Open(low, high) = range else { return Ok(None) };
    let start = BigComplex::real(&low.midpoint(high));
    let Some((disc, log_slope)) = function.converge(start, range.log_width() - 1, log_width - 2, control)?
    else {
        return Ok(None);
    };
    let candidate = Range::around(&disc.centre.re(), disc.log_radius);
    if disc.keeps_real && range.covers(&candidate) {
        return Ok(Some(candidate));
    }
    let Range::Open(left, right) = candidate else { return Ok(None) };
    let (low, high) = (left.max(low.clone()), right.min(high.clone()));
    if low >= high {
        return Ok(None);
    }
    let sign = |x: &Dyadic| function.evaluator().sign(x, Some(log_slope + disc.log_radius), control);
    Ok(match (sign(&low)?, sign(&high)?) {
        (Ordering::Equal, _) => Some(Range::Point(low)),
        (_, Ordering::Equal) => Some(Range::Point(high)),
        (left, right) => (left != right).then_some(Range::Open(low, high)),
    })
}

fn halve(function: &Function, range: &mut Range, log_width: i64, control: &Control) -> Result<()> {
    let Range::Open(low, high) = range else { return Ok(()) };
    let mut log_size = None;
    let mut sign = |x: &Dyadic| -> Result<Ordering> {
        let estimate = function.evaluator().resolve(&BigComplex::real(x), 1, log_size, control)?;
        log_size = estimate.as_ref().map(|estimate| estimate.value.log2() as i64);
        Ok(estimate.map_or(Ordering::Equal, |estimate| estimate.value.re.cmp0()))
    };
    let left = sign(low)?;
    while (&*high - &*low).top() > log_width {
        control.check()?;
        let middle = low.midpoint(high);
        match sign(&middle)? {
            Ordering::Equal => {
                *range = Range::Point(middle);
                break;
            }
            side if side == left => *low = middle,
            _ => *high = middle,
        }
    }
    Ok(())
}
