//! Isolation at any precision: halving spans until their models are short enough for doubles.
//!
//! It ends for a square-free polynomial. Each step halves a span or doubles its precision, and a model is rebuilt whenever
//! its error comes near its size. On a small enough span p is then nearly constant or nearly linear, which doubles settle.

use rug::Integer;

use super::guess::guess;
use super::{Detail, Side, cluster, modelling};
use crate::arith::double::{bit_length, pow2};
use crate::arith::span::Span;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::height;
use crate::proof::bernstein::{Kind, MOST_COEFFICIENTS, Piece, value_and_slope};
use crate::proof::findings::{Findings, Hint, Ray};
use crate::proof::model::Model;

/// Bits kept below the smallest values of p on a span: enough to polish roots after the errors of halving.
const MARGIN: i64 = 96;
/// The same where those values are only a rough guess.
const WIDE_MARGIN: i64 = MARGIN + 32;
/// A model with fewer good bits is rebuilt.
const LEAST_RESOLUTION: i64 = 66;
/// A model with no more is all error, and says nothing of the size of p.
const NOISE_RESOLUTION: i64 = 4;
/// Fewer spare bits are not worth a pass to drop them.
const LEAST_EXCESS: i64 = 24;
/// Doubles take over once the values near both ends are within this many bits of the coefficients.
const MOST_LEAF_CANCELLATION: i64 = 28;
/// An end may be close to a root, so the value is also taken this far from it.
const BESIDE_END: f64 = 0.06;
/// Coefficients this many bits below the largest do not show in doubles, or in pairs of them.
const DOUBLE_BITS: i64 = 50;
const PAIR_BITS: i64 = 100;
/// A sign that doubles could not tell is looked for so many bits below the largest coefficient.
const SIGN_DEPTH: i64 = 64;
/// A span that is expected to hold this many roots is halved without a test for having none.
const CROWD: usize = 3;

enum Task<'a> {
    /// A span that the survey left.
    Left(Span),
    /// A span, and the unit to model it in.
    Build(Span, i64),
    /// A model, and how many roots it is expected to hold.
    Search(Model<'a>, usize),
}

/// What a task settled, and the tasks that it leaves.
type Outcome<'a> = (Option<Findings<'a>>, Vec<Task<'a>>);

struct Solver<'a> {
    ray: Ray<'a>,
    detail: Detail,
    control: &'a Control,
}

/// Settles the spans that are undecided.
pub(super) fn finish<'a>(
    ray: Ray<'a>,
    side: Side<'a>,
    detail: Detail,
    control: &'a Control,
) -> Result<Findings<'a>> {
    let (solver, Side { mut findings, undecided }) = (Solver { ray, detail, control }, side);
    let mut tasks: Vec<Task> = undecided.into_iter().map(Task::Left).collect();
    while !tasks.is_empty() {
        let work = tasks.iter().map(|task| solver.work(task)).sum();
        for (found, next) in control.map(std::mem::take(&mut tasks), work, |task| solver.step(task))? {
            found.into_iter().for_each(|found| findings.absorb(found));
            tasks.extend(next);
        }
        control.set_progress(findings.root_count(), ray.evaluator().poly.variations());
    }
    Ok(findings)
}

impl<'a> Solver<'a> {
    /// Machine operations, roughly: some for each coefficient, and a shift.
    fn work(&self, task: &Task) -> f64 {
        let length = match task {
            Task::Search(model, _) => model.coefficients().len(),
            _ => self.ray.evaluator().support().len(),
        } as f64;
        length * (500.0 + length * length / 300.0)
    }

    fn step(&self, task: Task<'a>) -> Result<Outcome<'a>> {
        let build = |span, unit| modelling::build(self.ray, span, unit, self.control);
        let (model, expected_roots) = match task {
            Task::Left(span) => {
                let unit = modelling::log_least_value(self.ray.evaluator(), &span, self.control)? - MARGIN;
                (build(span, unit)?, 0)
            }
            Task::Build(span, unit) => (build(span, unit)?, 0),
            Task::Search(model, expected_roots) => (model, expected_roots),
        };
        let model = self.with_resolution(model)?;
        if let Some(findings) =
            model.by_constant_term().map_or_else(|| self.in_doubles(&model), |found| Ok(Some(found)))?
        {
            return Ok((Some(findings), Vec::new()));
        }
        if let Some(jump) = cluster::jump(&model, self.control)? {
            // Doubling the precision at each jump makes the approach quadratic.
            let margin = if jump.needs_precision { 2 * model.resolution() } else { WIDE_MARGIN };
            let task = |span| Task::Build(span, jump.log_size - margin);
            return Ok((jump.findings, jump.span.map(task).into_iter().collect()));
        }
        self.halve(model, expected_roots)
    }

    fn with_resolution(&self, mut model: Model<'a>) -> Result<Model<'a>> {
        while model.resolution() < LEAST_RESOLUTION {
            let cancelled =
                (modelling::log_largest_term(self.ray.evaluator(), model.span()) - model.log_size()).max(0);
            let unit = model.log_size()
                - WIDE_MARGIN
                - if model.resolution() > NOISE_RESOLUTION { 0 } else { cancelled };
            model = modelling::build(self.ray, model.span().clone(), unit, self.control)?;
        }
        Ok(model)
    }

    fn halve(&self, model: Model<'a>, expected_roots: usize) -> Result<Outcome<'a>> {
        let crowds = match expected_roots {
            CROWD.. => [expected_roots / 2; 2],
            _ => match model.by_descartes(self.control)? {
                Ok(findings) => return Ok((Some(findings), Vec::new())),
                Err(crowds) => crowds,
            },
        };
        let right = model.right(self.control)?;
        let halves = [model.left(), right].into_iter().zip(crowds);
        Ok((None, halves.map(|(model, crowd)| Task::Search(without_excess(model), crowd)).collect()))
    }

    /// Settles the whole span, if doubles can.
    fn in_doubles(&self, model: &Model<'a>) -> Result<Option<Findings<'a>>> {
        let (coefficients, top) = (model.coefficients(), height(model.coefficients()));
        let length_above =
            |bits| coefficients.iter().rposition(|a| bit_length(a) > top - bits).map_or(1, |k| k + 1);
        let short = length_above(DOUBLE_BITS);
        if short > MOST_COEFFICIENTS {
            return Ok(None);
        }
        let rounded = model.in_doubles();
        let size = |t: f64| value_and_slope(&rounded.coefficients()[..short], t).0.abs();
        if size(0.0).max(size(BESIDE_END)).min(size(1.0 - BESIDE_END).max(size(1.0)))
            < pow2(-MOST_LEAF_CANCELLATION)
        {
            return Ok(None);
        }
        let (chart, long) = (rounded.chart(short), length_above(PAIR_BITS));
        if chart.pieces().iter().any(|piece| piece.kind == Kind::Unknown) {
            return Ok(None);
        }
        let hint = |piece: &Piece| {
            if self.detail == Detail::Count {
                return Hint::None;
            }
            let guess = guess(chart.coefficients(), piece);
            rounded.polish(long, guess, piece.low, piece.high).map_or(Hint::Near(guess), Hint::Within)
        };
        let mut findings = Findings::new(self.ray);
        findings.record(&chart, hint, Some(model.log_size() - SIGN_DEPTH), self.control)?;
        Ok(Some(findings))
    }
}

/// Where p is far larger than elsewhere on the first span, it needs fewer bits, and so fewer terms.
fn without_excess(model: Model) -> Model {
    let spare = |value: &Integer| bit_length(value) - MARGIN - 8;
    match spare(&model.coefficients()[0]) {
        start @ LEAST_EXCESS.. => match start.min(spare(&model.coefficients().iter().sum())) {
            bits @ LEAST_EXCESS.. => model.coarsened(bits.min(u32::MAX.into()) as u32),
            _ => model,
        },
        _ => model,
    }
}
