//! Facts about roots.

use rug::Rational;

use super::ball::value_and_slope;
use crate::arith::bound::Below;
use crate::arith::range::{Enclosure, Range};
use crate::arith::shape::{Extent, Shape};
use crate::base::control::Control;
use crate::classic::sturm::Arithmetic;
use crate::classic::{Classic, Method};
use crate::poly::Poly;
use crate::poly::exact::{sign_at, vanishes_at};
use crate::poly::square_free::square_free_part;

/// After so many steps or doublings of the precision, exact counting takes over.
const MOST_STEPS: usize = 24;

fn classic<R>(method: Method, job: impl FnOnce(Classic) -> R) -> R {
    job(Classic { method, arithmetic: &Arithmetic::Integer, control: &Control::unlimited() })
}

fn sign(poly: &Poly, x: &Rational) -> i32 {
    sign_at(poly, x, &Control::unlimited()).unwrap() as i32
}

/// The distinct roots in the closed rectangle, and how many of them are on a side that is not exact.
fn count(poly: &Poly, enclosure: &Enclosure) -> (usize, usize) {
    let part = square_free_part(poly, &Control::unlimited()).unwrap();
    let extent = |range: &Range| Extent {
        low: range.low().to_rational().into(),
        high: range.high().to_rational().into(),
    };
    let shape = Shape::Rectangle { re: extent(&enclosure.re), im: extent(&enclosure.im) };
    let tally = classic(Method::RouthHurwitz, |classic| classic.count(&part, &shape)).unwrap();
    let is_flat = enclosure.re.is_exact() || enclosure.im.is_exact();
    (tally.inside + tally.boundary, if is_flat { 0 } else { tally.boundary })
}

/// A small square within the enclosure that holds a root, since one lies within n |p/p'| of any point.
fn certificate(poly: &Poly, enclosure: &Enclosure) -> Option<Enclosure> {
    let log_radius = enclosure.re.log_width().min(enclosure.im.log_width()) - 16;
    let (mut z, mut precision) = (enclosure.centre(log_radius), enclosure.log_size() - log_radius + 96);
    for _ in 0..MOST_STEPS {
        let [value, slope] = value_and_slope(poly, &z, precision);
        let allowed = (slope.centre.size_below() - slope.radius) * Below::power_of_two(log_radius);
        let degree = poly.degree() as f64;
        if ((value.centre.size_above() + value.radius) * degree).is_below(allowed) {
            return Some(Enclosure::around(&z, log_radius)).filter(|square| enclosure.covers(square));
        } else if (value.radius * (16.0 * degree)).is_below(allowed) {
            z = z.minus(&value.centre.over(&slope.centre, precision));
            z.round(log_radius - 32);
        } else {
            precision += precision.min(1 << 16);
        }
    }
    None
}

pub(crate) fn holds_a_root(poly: &Poly, enclosure: &Enclosure) {
    let [left, right] = [enclosure.re.low(), enclosure.re.high()].map(|end| end.to_rational());
    let is_plain = match (enclosure.re.is_exact(), enclosure.im.is_exact()) {
        (true, true) => {
            vanishes_at(poly, &left, &enclosure.im.low().to_rational(), &Control::unlimited()).unwrap()
        }
        (false, false) => certificate(poly, enclosure).is_some(),
        _ => enclosure.is_real() && poly.is_real() && sign(poly, &left) * sign(poly, &right) < 0,
    };
    let is_counted = || matches!(count(poly, enclosure), (all, on_sides) if all > on_sides);
    assert!(is_plain || is_counted(), "audit: no root in {enclosure:?}");
}
