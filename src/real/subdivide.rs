//! Isolation at any precision: halving spans until their models are short enough for doubles.
//!
//! It ends for a square-free polynomial. Each step halves a span or doubles its precision, and a model is rebuilt whenever its
//! error comes near its size. On a small enough span p is then nearly constant or nearly linear, which doubles settle.

use rug::Integer;

use super::cluster;
use crate::arith::big_complex::BigComplex;
use crate::arith::double::{Leading, UNIT, bit_length, pow2, scale};
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::range::Range;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::evaluate::Evaluator;
use crate::poly::{batch, height};
use crate::proof::bernstein::{Kind, Local, MOST_COEFFICIENTS, Piece};
use crate::proof::findings::{Detail, Findings, Span};
use crate::proof::model::Model;
use crate::proof::polish::Precise;

/// Bits kept below the smallest values of p on a span: enough to polish roots after the errors of halving.
const MARGIN: i64 = 96;
/// A model with fewer good bits is rebuilt.
const LEAST_RESOLUTION: i64 = 66;
/// Doubles take over once the values are within this many bits of the coefficients.
const MOST_LEAF_CANCELLATION: i64 = 28;
/// A span that is expected to hold this many roots is halved without a test for having none.
const CROWD: usize = 3;

enum Source {
    Survey,
    /// Build a model with this unit.
    Unit(i64),
    Model(Model),
}

struct Task {
    span: Span,
    source: Source,
    expected_roots: usize,
}

struct Solver<'a> {
    evaluator: &'a Evaluator,
    detail: Detail,
    control: &'a Control,
}

/// The roots in spans of positive numbers, in no particular order.
pub(super) fn isolate(
    evaluator: &Evaluator,
    spans: Vec<Span>,
    detail: Detail,
    control: &Control,
) -> Result<Vec<Range>> {
    let solver = Solver { evaluator, detail, control };
    let mut tasks: Vec<Task> =
        spans.into_iter().map(|span| Task { span, source: Source::Survey, expected_roots: 0 }).collect();
    let mut roots = Vec::new();
    while !tasks.is_empty() {
        let length = |task: &Task| match &task.source {
            Source::Model(model) => model.coefficients.len() as f64,
            _ => evaluator.support().len() as f64,
        };
        let work =
            tasks.iter().map(|task| length(task) * (500.0 + length(task) * length(task) / 300.0)).sum();
        let outcomes = control.map(tasks, work, |task| solver.step(task))?;
        control.set_progress(roots.len(), evaluator.poly.variations());
        tasks = Vec::new();
        for (found, next) in outcomes {
            roots.extend(found);
            tasks.extend(next);
        }
    }
    Ok(roots)
}

impl Solver<'_> {
    fn step(&self, task: Task) -> Result<(Vec<Range>, Vec<Task>)> {
        let Task { span, source, expected_roots } = task;
        let model = self.model(&span, source)?;
        if model.is_plainly_rootless() {
            return Ok(Default::default());
        }
        if let Some(roots) = self.in_doubles(&span, &model)? {
            return Ok((roots, Vec::new()));
        }
        if let Some(jump) = cluster::jump(&span, &model, self.control)? {
            // Doubling the precision at each jump makes the approach quadratic.
            let margin = if jump.needs_precision { 2 * model.resolution() } else { MARGIN + 32 };
            let task = |span| Task { span, source: Source::Unit(jump.log_size - margin), expected_roots: 0 };
            return Ok((Vec::new(), jump.span.map(task).into_iter().collect()));
        }
        let crowds = if expected_roots >= CROWD {
            Some([expected_roots / 2; 2])
        } else {
            model.descartes_test(self.control)?
        };
        let Some(crowds) = crowds else { return Ok(Default::default()) };
        let right = model.right(self.control)?;
        let halves = span.halves().into_iter().zip([model.left(), right]).zip(crowds);
        let task = |((span, model), expected_roots)| Task {
            span,
            source: Source::Model(without_excess(model)),
            expected_roots,
        };
        Ok((Vec::new(), halves.map(task).collect()))
    }

    fn model(&self, span: &Span, source: Source) -> Result<Model> {
        let build = |unit| Model::build(self.evaluator, span, unit, self.control);
        let mut model = match source {
            Source::Survey => build(self.log_least_value(span)? - MARGIN)?,
            Source::Unit(unit) => build(unit)?,
            Source::Model(model) => model,
        };
        while model.resolution() < LEAST_RESOLUTION {
            let size = model.unit + height(&model.coefficients);
            let lost = if model.resolution() > 4 { 0 } else { (self.log_largest_term(span) - size).max(0) };
            model = build(size - lost - MARGIN - 32)?;
        }
        Ok(model)
    }

    fn log_largest_term(&self, span: &Span) -> i64 {
        self.evaluator.polygon.log_largest_term(BigComplex::real(&(&span.start + &span.length)).log2()) as i64
    }

    /// A guess at log2 |p| where it is smallest on the span, roots aside.
    fn log_least_value(&self, span: &Span) -> Result<i64> {
        let (largest, grid) = (self.log_largest_term(span), span.start.top() - 40);
        if span.length.top() < span.start.top() - 12 {
            return Ok(largest - 64);
        }
        let sample = |t| BigComplex::real(&span.at(&Dyadic::from_f64(t)).round(grid, Round::Down));
        let points = [0.0001, 0.11, 0.27, 0.43, 0.58, 0.73, 0.89, 0.9999].map(sample);
        let mut depth = 128 + self.evaluator.support().len() as i64;
        loop {
            let asked = points
                .each_ref()
                .map(|z| (z, self.evaluator.polygon.log_largest_term(z.log2()) as i64 - depth));
            let values = batch::values(self.evaluator, &asked, self.control)?;
            let known = || values.iter().zip(&asked).filter(|(value, asked)| value.exponent > asked.1 + 2);
            // One of the points may be a root, and no precision would help there.
            if known().count() >= points.len() - 1
                || depth > 4 * (self.evaluator.poly.height() + 64 * self.evaluator.support().len() as i64)
            {
                return Ok(known().map(|(value, _)| value.exponent).min().unwrap_or(largest - depth));
            }
            depth *= 3;
        }
    }

    /// All the roots on the span, if doubles can tell.
    fn in_doubles(&self, span: &Span, model: &Model) -> Result<Option<Vec<Range>>> {
        let top = height(&model.coefficients);
        let length_above =
            |bits| model.coefficients.iter().rposition(|a| bit_length(a) > top - bits).map_or(1, |k| k + 1);
        let short = length_above(50);
        if short > MOST_COEFFICIENTS {
            return Ok(None);
        }
        let pairs: Vec<(f64, f64)> = model.coefficients.iter().map(|a| Leading::of(a).scaled(-top)).collect();
        let coefficients: Vec<f64> = pairs[..short].iter().map(|pair| pair.0).collect();
        let value =
            |t: f64| coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * t + coefficient).abs();
        if value(0.0).max(value(0.06)).min(value(0.94).max(value(1.0))) < pow2(-MOST_LEAF_CANCELLATION) {
            return Ok(None);
        }
        // Bounds on the value and the slope of what is left out from `first` on. The least term covers underflow.
        let tails = |first: usize| {
            let error = scale(model.error, -top) + pow2(-900);
            let start = (error, error * self.evaluator.poly.degree() as f64);
            let add = |sums: (f64, f64), k: usize| {
                (sums.0 + pairs[k].0.abs(), sums.1 + k as f64 * pairs[k].0.abs())
            };
            let (value, slope) = (first..pairs.len()).fold(start, add);
            (1.001 * value, 1.001 * slope)
        };
        let ((tail, tail_slope), size) = (tails(short), coefficients.iter().map(|a| a.abs()).sum::<f64>());
        let local = Local { coefficients: &coefficients, error: 2.01 * UNIT * size, tail, tail_slope };
        let mut pieces = Vec::new();
        local.search(&mut |piece| pieces.push(piece));
        if pieces.iter().any(|piece| piece.kind == Kind::Unknown) {
            return Ok(None);
        }

        let long = length_above(100);
        let (tail, tail_slope) = tails(long);
        let precise = Precise { coefficients: &pairs[..long], tail, tail_slope };
        let enclose = |piece: &Piece| {
            if self.detail == Detail::Count {
                return span.open((piece.low, piece.high));
            }
            let guess = local.guess(piece);
            match precise.polish(guess, piece.low, piece.high).map(|root| root.ends()) {
                Some((low, high)) => Range::Open(span.at(&low), span.at(&high)),
                None => span.open(local.tighten(piece, guess)),
            }
        };
        let mut findings = Findings::default();
        findings.record(span, &pieces, enclose, |x| {
            self.evaluator.sign(x, Some(model.unit + top - 64), self.control)
        })?;
        Ok(Some(findings.roots))
    }
}

/// Where p is far larger than elsewhere on the first span, it needs fewer bits, and so fewer terms.
fn without_excess(model: Model) -> Model {
    let spare = |value: &Integer| bit_length(value) - MARGIN - 8;
    match spare(&model.coefficients[0]) {
        start @ 24.. => match start.min(spare(&model.coefficients.iter().sum())) {
            bits @ 24.. => model.coarsened(bits),
            _ => model,
        },
        _ => model,
    }
}
