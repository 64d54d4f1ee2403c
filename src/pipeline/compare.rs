//! Exact signs and comparisons at real roots. Each root comes as `refine::narrow` takes it, and is narrowed.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::arith::dyadic::Dyadic;
use crate::arith::range::{Enclosure, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::evaluate::Evaluator;
use crate::poly::gcd::gcd;
use crate::poly::{Poly, exact};
use crate::proof::newton::Function;
use crate::real::refine::narrow;

/// Whether `a` and `b` have a common root in (low, high), where `a` has at most one root, a simple one.
/// Neither end is a root of both.
fn share_a_root(a: &Poly, b: &Poly, low: &Dyadic, high: &Dyadic, control: &Control) -> Result<bool> {
    let common = Evaluator::new(Arc::new(gcd(a, b, control)?.divisor));
    Ok(common.sign(low, None, control)? != common.sign(high, None, control)?)
}

/// The sign of the real polynomial `other` at the root.
pub(crate) fn sign_at_root(
    function: &Function,
    range: &mut Range,
    other: &Evaluator,
    control: &Control,
) -> Result<Ordering> {
    let mut may_vanish = true;
    while let Range::Open(low, high) = &*range {
        if let Some(value) = other.clear_value(&Enclosure::real(range.clone()), control)? {
            return Ok(value.re.cmp0());
        }
        // The gcd waits until a zero is likely.
        let likely = range.log_width() < low.top() - 40;
        if likely
            && std::mem::take(&mut may_vanish)
            && share_a_root(&function.poly, &other.poly, low, high, control)?
        {
            return Ok(Ordering::Equal);
        }
        narrow(function, range, range.next_log_width(), control)?;
    }
    Ok(exact::sign(&other.poly, &range.low().to_rational()))
}

/// How two roots compare.
pub(crate) fn compare_roots(mut roots: [(&Function, Range); 2], control: &Control) -> Result<Ordering> {
    let mut may_be_equal = true;
    while roots[0].1.meets(&roots[1].1) {
        let [(first, a), (second, b)] = &roots;
        let is_root =
            |function: &Function, x: &Range| exact::sign(&function.poly, &x.low().to_rational()).is_eq();
        let are_equal = std::mem::take(&mut may_be_equal)
            && match (a, b) {
                (Range::Open(a, b), Range::Open(c, d)) => {
                    share_a_root(&first.poly, &second.poly, a.max(c), b.min(d), control)?
                }
                (Range::Open(..), _) => is_root(first, b),
                (_, Range::Open(..)) => is_root(second, a),
                _ => true,
            };
        if are_equal {
            return Ok(Ordering::Equal);
        }
        for (function, range) in roots.iter_mut().filter(|root| !root.1.is_exact()) {
            narrow(function, range, range.next_log_width(), control)?;
        }
    }
    Ok(roots[0].1.low().compare(roots[1].1.low()))
}
