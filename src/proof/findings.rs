//! The book of the real solver: where all roots are known, and what they are.
//!
//! Roots lie near the rings of the Newton polygon, and none is positive if the coefficients have one sign. Every
//! other entry comes from a test in this folder. If the entries fit together, end to end, from the inner bound on the
//! roots to the outer, then no root is missing and none is there twice, but for exact ones on a joint.

use std::cmp::Ordering;
use std::sync::Arc;

use super::bernstein::{Kind, Local, Piece};
use super::census::Census;
use super::isolated::{Isolated, Witness};
use crate::arith::dyadic::Dyadic;
use crate::arith::range::{Enclosure, Range};
use crate::arith::span::Span;
use crate::base::audit::audit;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::evaluate::Evaluator;
use crate::poly::function::Function;
use crate::poly::polygon::RING_HALF_WIDTH;
use crate::poly::sign_variations;

/// The positive numbers, for p(x) or for p(-x). p is real, and its constant term is not zero.
#[derive(Clone, Copy)]
pub(crate) struct Ray<'a> {
    pub function: &'a Arc<Function>,
    pub is_negative: bool,
}

impl<'a> Ray<'a> {
    pub fn both(function: &'a Arc<Function>) -> [Self; 2] {
        [false, true].map(|is_negative| Self { function, is_negative })
    }

    pub fn evaluator(self) -> &'a Evaluator {
        if self.is_negative { self.function.reflected() } else { self.function.evaluator() }
    }

    fn is(self, other: Ray) -> bool {
        Arc::ptr_eq(self.function, other.function) && self.is_negative == other.is_negative
    }

    /// From the ray to the real line.
    fn place(self, range: Range) -> Range {
        if self.is_negative { range.negated() } else { range }
    }

    pub(super) fn witness(self, low: Dyadic, high: Dyadic) -> Witness<'a> {
        Witness::new(self.function, Enclosure::real(self.place(Range::Open(low, high))))
    }

    fn has_one_sign(self) -> bool {
        let (support, coefficients) = (self.function.evaluator().support(), self.function.poly.re());
        let turned = |k: usize| self.is_negative && k % 2 == 1;
        let sign =
            |&k: &usize| if turned(k) { coefficients[k].cmp0().reverse() } else { coefficients[k].cmp0() };
        sign_variations(support.iter().map(sign)) == 0
    }
}

/// A span of a ray, cut into pieces by `bernstein`.
pub(crate) struct Chart<'a> {
    ray: Ray<'a>,
    span: Span,
    /// p on the span, times a positive function.
    local: Local<'a>,
    pieces: Vec<Piece>,
}

impl<'a> Chart<'a> {
    pub(super) fn new(ray: Ray<'a>, span: Span, local: Local<'a>) -> Self {
        let mut pieces = Vec::new();
        local.search(&mut |piece| pieces.push(piece));
        Self { ray, span, local, pieces }
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    pub fn coefficients(&self) -> &[f64] {
        self.local.coefficients
    }

    fn image(&self, low: f64, high: f64) -> (Dyadic, Dyadic) {
        self.span.image(&Dyadic::from_f64(low), &Dyadic::from_f64(high))
    }

    /// A range around the one root in `piece`.
    fn enclose(&self, piece: &Piece, hint: Hint) -> Range {
        let open = |ends| self.ray.place(self.span.open(ends));
        let whole = open((piece.low, piece.high));
        match hint {
            Hint::None => whole,
            Hint::Near(guess) => open(self.local.tighten(piece, guess)),
            Hint::Within(witness) => {
                Some(witness.about(self.ray.function).re).filter(|range| whole.covers(range)).unwrap_or(whole)
            }
        }
    }
}

/// What a search knows of the root in a piece.
pub(crate) enum Hint<'a> {
    None,
    Near(f64),
    Within(Witness<'a>),
}

pub(crate) struct Findings<'a> {
    ray: Ray<'a>,
    /// Closed intervals of the ray.
    settled: Vec<(Dyadic, Dyadic)>,
    /// All the roots in those, as they lie on the real line.
    roots: Vec<Range>,
}

impl<'a> Findings<'a> {
    pub fn new(ray: Ray<'a>) -> Self {
        Self { ray, settled: Vec::new(), roots: Vec::new() }
    }

    /// What the coefficients show, and the e for which that leaves [2^e, 2^(e+1)] open.
    pub fn at_first_sight(ray: Ray<'a>) -> (Self, Vec<i64>) {
        let (polygon, mut findings) = (&ray.function.evaluator().polygon, Self::new(ray));
        let ((mut next, end), mut open) = (polygon.log_root_bounds(), Vec::new());
        let mut pass = |from: i64, to: i64| {
            if from < to {
                findings.settle_rootless(Dyadic::power_of_two(from), Dyadic::power_of_two(to));
            }
        };
        for (log_radius, _) in polygon.rings().take(if ray.has_one_sign() { 0 } else { usize::MAX }) {
            let first = next.max((log_radius - RING_HALF_WIDTH).floor() as i64);
            pass(next, first);
            next = first.max(end.min((log_radius + RING_HALF_WIDTH).floor() as i64 + 1));
            open.extend(first..next);
        }
        pass(next, end);
        (findings, open)
    }

    pub fn root_count(&self) -> usize {
        self.roots.len()
    }

    pub(super) fn settle_rootless(&mut self, low: Dyadic, high: Dyadic) {
        audit!(has_roots_between(&self.ray.evaluator().poly, &low, &high, 0));
        self.settle(low, high);
    }

    fn settle(&mut self, low: Dyadic, high: Dyadic) {
        match self.settled.last_mut() {
            Some(last) if last.1 == low => last.1 = high,
            _ => self.settled.push((low, high)),
        }
    }

    pub fn absorb(&mut self, other: Self) {
        assert!(self.ray.is(other.ray), "the findings are another's");
        other.settled.into_iter().for_each(|(low, high)| self.settle(low, high));
        self.roots.extend(other.roots);
    }

    /// Enters what the chart shows, and gives the spans that it leaves undecided.
    /// `log_size` is a guess at log2 |p| where doubles could not tell its sign.
    pub fn record(
        &mut self,
        chart: &Chart,
        hint: impl Fn(&Piece) -> Hint<'a>,
        log_size: Option<i64>,
        control: &Control,
    ) -> Result<Vec<Span>> {
        assert!(self.ray.is(chart.ray), "the chart is another's");
        let is_unsure = |piece: &Piece| !matches!(piece.kind, Kind::Root { .. });
        let (mut undecided, mut from, mut first_root) = (Vec::new(), 0.0, self.roots.len());
        for run in chart.pieces.chunk_by(|a, b| a.high == b.low && is_unsure(a) && is_unsure(b)) {
            if run.iter().any(|piece| piece.kind == Kind::Unknown) {
                self.settle_part(chart, from, run[0].low, first_root);
                (from, first_root) = (run[run.len() - 1].high, self.roots.len());
                let (low, high) = chart.image(run[0].low, from);
                undecided.push(Span::between(low, &high));
                continue;
            }
            for piece in joined(run).as_ref().map_or(run, std::slice::from_ref) {
                let enclose = || chart.enclose(piece, hint(piece));
                let root = match piece.kind {
                    Kind::Root { .. } => Some(enclose()),
                    _ => self.by_signs(chart.image(piece.low, piece.high), enclose, log_size, control)?,
                };
                self.roots.extend(root.filter(|root| self.roots[first_root..].last() != Some(root)));
            }
        }
        self.settle_part(chart, from, 1.0, first_root);
        Ok(undecided)
    }

    /// The roots from `_first_root` on are those in this part of the chart.
    fn settle_part(&mut self, chart: &Chart, from: f64, to: f64, _first_root: usize) {
        if from < to {
            let (low, high) = chart.image(from, to);
            audit!(has_roots_between(
                &self.ray.evaluator().poly,
                &low,
                &high,
                self.roots.len() - _first_root
            ));
            self.settle(low, high);
        }
    }

    /// The root between two ends, where p is monotone.
    fn by_signs(
        &self,
        (low, high): (Dyadic, Dyadic),
        enclose: impl Fn() -> Range,
        log_size: Option<i64>,
        control: &Control,
    ) -> Result<Option<Range>> {
        let Ray { function, is_negative } = self.ray;
        let sign = |x: &Dyadic| {
            function.evaluator().sign(&if is_negative { -x } else { x.clone() }, log_size, control)
        };
        Ok(match (sign(&low)?, sign(&high)?) {
            (Ordering::Equal, _) => Some(self.ray.place(Range::Point(low))),
            (_, Ordering::Equal) => Some(self.ray.place(Range::Point(high))),
            (left, right) => (left != right).then(enclose),
        })
    }

    fn is_complete(&mut self) -> bool {
        self.settled.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let (inner, outer) = self.ray.function.evaluator().polygon.log_root_bounds();
        let reached = self.settled.iter().try_fold(Dyadic::power_of_two(inner), |reached, (low, high)| {
            (reached == *low).then(|| high.clone())
        });
        reached == Some(Dyadic::power_of_two(outer))
    }

    /// The real roots in increasing order, if both rays are settled throughout. Neighbours may share an end.
    pub fn census([mut positive, mut negative]: [Self; 2]) -> Option<Census> {
        let function = positive.ray.function;
        let rays = Ray::both(function);
        let is_whole = |findings: &mut Self, ray| findings.ray.is(ray) && findings.is_complete();
        (is_whole(&mut positive, rays[0]) && is_whole(&mut negative, rays[1])).then_some(())?;
        let mut ranges = positive.roots;
        ranges.append(&mut negative.roots);
        ranges.sort_unstable_by(|a, b| a.low().compare(b.low()).then_with(|| a.high().compare(b.high())));
        ranges.dedup();
        let roots = ranges.into_iter().map(|range| Isolated::new(Enclosure::real(range), function));
        Some(Census::of_real_roots(function, roots.collect()))
    }
}

/// A root on a bisection point leaves two monotone pieces, which together are certain of it.
fn joined(run: &[Piece]) -> Option<Piece> {
    let &[first, last] = run else { return None };
    match (first.kind, last.kind) {
        (Kind::Monotone { rising, around: [true, _] }, Kind::Monotone { around: [_, true], .. }) => {
            Some(Piece { high: last.high, kind: Kind::Root { rising, guess: first.high }, ..first })
        }
        _ => None,
    }
}
