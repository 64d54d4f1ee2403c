//! How precise a model has to be, and the cheaper way to build it.

use crate::arith::big_complex::BigComplex;
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::span::Span;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::batch;
use crate::poly::evaluate::Evaluator;
use crate::poly::expand::Expansion;
use crate::proof::findings::Ray;
use crate::proof::model::Model;

/// A shift in lanes does a term and order about so many times faster than `Expansion`.
const LANES_GAIN: f64 = 20.0;
/// Places on a span that are unlikely to be near roots, and the bits of each that lanes can take.
const SAMPLES: [f64; 8] = [0.0001, 0.11, 0.27, 0.43, 0.58, 0.73, 0.89, 0.9999];
const SAMPLE_BITS: i64 = 40;
/// A span this many bits shorter than its distance from zero is a gap that doubles left, where p is about
/// `GAP_DEPTH` bits below its largest term.
const GAP_BITS: i64 = 12;
const GAP_DEPTH: i64 = 64;
/// Values are first looked for this far below the largest term, and a bit further for each term.
const FIRST_DEPTH: i64 = 128;

/// The model with an error of about 2^unit.
pub(super) fn build<'a>(ray: Ray<'a>, span: Span, unit: i64, control: &Control) -> Result<Model<'a>> {
    let Some(path) =
        bisection_path(&span).filter(|&path| is_bisection_cheaper(ray.evaluator(), &span, path, unit))
    else {
        return Model::expanded(ray, span, unit, control);
    };
    let half =
        |model: Model<'a>, bit| if path >> bit & 1 == 1 { model.right(control) } else { Ok(model.left()) };
    (0..=path.ilog2()).rev().try_fold(Model::from_zero(ray, span.start.top(), unit, control)?, half)
}

/// A right half costs a shift, and any half a pass over the coefficients.
fn is_bisection_cheaper(evaluator: &Evaluator, span: &Span, path: u64, unit: i64) -> bool {
    let (start, length) = (BigComplex::real(&span.start), BigComplex::real(&span.length));
    let expansion = Expansion::new(evaluator, &start, &length, unit);
    let degree = expansion.top_degree() as f64;
    degree * (degree * f64::from(path.count_ones()) + LANES_GAIN * f64::from(path.ilog2() + 4))
        < LANES_GAIN * expansion.term_count() as f64 * (expansion.full_order() + 4) as f64
}

/// The m of a span [m 2^e, (m + 1) 2^e] of positive numbers. Its bits say which halves lead there.
fn bisection_path(span: &Span) -> Option<u64> {
    let e = span.length.top() - 1;
    if span.length != Dyadic::power_of_two(e) || span.start.top() - e > 32 {
        return None;
    }
    let path = span.start.in_units(e) as u64;
    (span.start == Dyadic::small(path.into(), e)).then_some(path)
}

pub(super) fn log_largest_term(evaluator: &Evaluator, span: &Span) -> i64 {
    evaluator.polygon.log_largest_term(BigComplex::real(&(&span.start + &span.length)).log2()) as i64
}

/// A guess at log2 |p| where it is smallest on the span, roots aside.
pub(super) fn log_least_value(evaluator: &Evaluator, span: &Span, control: &Control) -> Result<i64> {
    let (largest, grid) = (log_largest_term(evaluator, span), span.start.top() - SAMPLE_BITS);
    if span.length.top() < span.start.top() - GAP_BITS {
        return Ok(largest - GAP_DEPTH);
    }
    let points = SAMPLES.map(|t| BigComplex::real(&span.at(&Dyadic::from_f64(t)).round(grid, Round::Down)));
    let terms = evaluator.support().len() as i64;
    let (mut depth, deepest) = (FIRST_DEPTH + terms, 4 * (evaluator.poly.height() + 64 * terms));
    loop {
        let asked =
            points.each_ref().map(|z| (z, evaluator.polygon.log_largest_term(z.log2()) as i64 - depth));
        let values = batch::values(evaluator, &asked, control)?;
        let known = || values.iter().zip(&asked).filter(|(value, asked)| value.exponent > asked.1 + 2);
        // One of the points may be a root, and no precision would help there.
        if known().count() >= points.len() - 1 || depth > deepest {
            return Ok(known().map(|(value, _)| value.exponent).min().unwrap_or(largest - depth));
        }
        depth *= 3;
    }
}
