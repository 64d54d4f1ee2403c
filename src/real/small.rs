//! Real roots of a short, well-conditioned polynomial, without a big integer.

use super::Detail;
use crate::arith::double::{UNIT, pow2};
use crate::arith::dyadic::Dyadic;
use crate::arith::range::Range;
use crate::poly::short::Short;
use crate::proof::bernstein::{Kind, Local};
use crate::proof::polish::Precise;

/// The axis is cut at this point and its negative. It is unlikely to be a root, or to put one on a bisection point.
const CUT: f64 = 0.971_853_204_617;

/// Reports each real root in no particular order, and says whether those were all. If so, they are simple.
/// With `Detail::Count` the ranges only give the signs.
pub(crate) fn isolate<const N: usize>(
    poly: &Short<N>,
    detail: Detail,
    report: &mut dyn FnMut(Range),
) -> bool {
    let length = poly.re().len();
    let (mut exact, mut scaled, mut reversed) = ([(0.0, 0.0); N], [0.0; N], [0.0; N]);
    let mut complete = true;
    for side in [1.0, -1.0] {
        let (mut sign, mut power, mut size, mut signs_seen) = (1.0, 1.0, 0.0, 0);
        for (k, &(high, low)) in poly.re().iter().enumerate() {
            exact[k] = (sign * high, sign * low);
            scaled[k] = sign * high * power;
            reversed[length - 1 - k] = scaled[k];
            signs_seen |= u8::from(scaled[k] > 0.0) | u8::from(scaled[k] < 0.0) << 1;
            (sign, power, size) = (sign * side, power * CUT, size + scaled[k].abs());
        }
        if signs_seen != 3 {
            continue;
        }
        let precise = Precise { coefficients: &exact[..length], tail: 0.0, tail_slope: 0.0 };
        // x = CUT t inside the cut, and x = CUT / t outside it.
        for (coefficients, outside) in [(&scaled[..length], false), (&reversed[..length], true)] {
            let local =
                Local { coefficients, error: (length + 3) as f64 * UNIT * size, tail: 0.0, tail_slope: 0.0 };
            let to_x = |t: f64| if outside { CUT / t } else { CUT * t };
            local.search(&mut |piece| {
                complete &= matches!(piece.kind, Kind::Root { .. });
                if complete && detail == Detail::Count {
                    report(Range::Point(Dyadic::from_f64(side)));
                } else if complete {
                    let (a, b) = (to_x(piece.low), to_x(piece.high));
                    let inside = (a.min(b) * (1.0 + pow2(-50)), a.max(b) * (1.0 - pow2(-50)));
                    let polished = precise.polish(to_x(local.guess(&piece)), inside.0, inside.1);
                    complete = polished.is_some();
                    if let Some((low, high)) = polished.map(|root| root.ends()) {
                        let range = Range::Open(low.shifted(poly.unit), high.shifted(poly.unit));
                        report(if side > 0.0 { range } else { range.negated() });
                    }
                }
            });
            if !complete {
                return false;
            }
        }
    }
    true
}
