//! Facts about roots that are rounded to doubles.

use super::roots::holds_a_root;
use crate::Polynomial;
use crate::arith::dyadic::Dyadic;
use crate::arith::range::{Enclosure, Range};
use crate::poly::term::Term;

fn exact<T: Term>(terms: &[T], lane: usize) -> Polynomial {
    Polynomial::from_complex_f64(&terms.iter().map(|term| term.parts(lane)).collect::<Vec<_>>()).unwrap()
}

/// The numbers that are nearer to x than to any other double, or zero alone.
fn cell(x: f64) -> Range {
    let half_way = |to: f64| Dyadic::from_f64(x).midpoint(&Dyadic::from_f64(to));
    if x == 0.0 { Range::ZERO } else { Range::Open(half_way(x.next_down()), half_way(x.next_up())) }
}

/// These are as many as the degree, and a root rounds to each.
pub(crate) fn are_nearest<T: Term>(terms: &[T], lane: usize, re: &[f64], im: &[f64]) {
    let poly = exact(terms, lane).poly;
    assert_eq!(re.len(), poly.degree(), "audit: the number of roots");
    for (&re, &im) in re.iter().zip(im) {
        holds_a_root(&poly, &Enclosure { re: cell(re), im: cell(im) });
    }
}
