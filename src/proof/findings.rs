//! The book of the real solver: where all roots are known, and what they are.
//!
//! Roots lie near the rings of the Newton polygon, and none is positive if the coefficients have one sign. Every
//! other entry comes from a test in this folder. If the entries do not overlap, and cover the scope as far as it lies
//! within the bounds on the roots, then no root in it is missing and none is there twice, but for exact ones on a joint.

use std::cmp::Ordering;
use std::sync::Arc;

use rug::Rational;

use super::bernstein::{Kind, Local, Piece};
use super::census::Census;
use super::isolated::{Isolated, Witness};
use crate::arith::dyadic::Dyadic;
use crate::arith::range::{Enclosure, Range};
use crate::arith::scope::Scope;
use crate::arith::span::Span;
use crate::base::audit::audit;
use crate::base::control::Control;
use crate::base::error::Result;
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

    /// From the ray to the real line.
    pub fn point(self, x: &Dyadic) -> Dyadic {
        if self.is_negative { -x } else { x.clone() }
    }

    pub(super) fn is(self, other: Ray) -> bool {
        Arc::ptr_eq(self.function, other.function) && self.is_negative == other.is_negative
    }

    fn place(self, range: Range) -> Range {
        if self.is_negative { range.negated() } else { range }
    }

    pub(super) fn witness(self, low: Dyadic, high: Dyadic) -> Witness<'a> {
        Witness::new(self.function, Enclosure::real(self.place(Range::Open(low, high))))
    }

    /// Descartes' bound on its roots.
    pub fn variations(self) -> usize {
        let (support, coefficients) = (self.function.evaluator().support(), self.function.poly.re());
        let turned = |k: usize| self.is_negative && k % 2 == 1;
        let sign =
            |&k: &usize| if turned(k) { coefficients[k].cmp0().reverse() } else { coefficients[k].cmp0() };
        sign_variations(support.iter().map(sign))
    }

    fn sign(self, x: &Dyadic, log_size: Option<i64>, control: &Control) -> Result<Ordering> {
        self.function.evaluator().sign(&self.point(x), log_size, control)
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

    /// The piece as a loose end, if it is one.
    fn loose_end<'h>(
        &self,
        piece: &Piece,
        hint: impl Fn(&Piece) -> Hint<'h>,
        log_size: Option<i64>,
    ) -> Option<LooseEnd> {
        let (rising, is_first) = match piece.kind {
            Kind::Monotone { rising, around: [false, true] } if piece.low == 0.0 => (rising, true),
            Kind::Monotone { rising, around: [true, false] } if piece.high == 1.0 => (rising, false),
            _ => return None,
        };
        let ends = |(low, high): (f64, f64)| {
            (if is_first { [low, high] } else { [high, low] }).map(|t| self.span.at(&Dyadic::from_f64(t)))
        };
        let [joint, far] = ends((piece.low, piece.high));
        let [_, near] = ends(self.local.tighten(piece, if is_first { 0.0 } else { 1.0 }));
        let witness = match hint(piece) {
            Hint::Within(witness) => Some(witness.about(self.ray.function).re),
            _ => None,
        };
        let sign = if rising == is_first { Ordering::Greater } else { Ordering::Less };
        Some(LooseEnd { joint, far, near, sign, witness, log_size })
    }
}

/// A piece at the end of a chart, where doubles cannot tell the sign. Finding it may take any precision, but two such
/// pieces that meet and have opposite signs at their far ends hold one root between them, whatever it is.
///
/// p times a positive function has a slope other than zero from `joint` to `far`, and has `sign` from `near` to `far`.
struct LooseEnd {
    joint: Dyadic,
    far: Dyadic,
    near: Dyadic,
    sign: Ordering,
    /// Some root lies there on the real line.
    witness: Option<Range>,
    /// A guess at log2 |p| at the joint.
    log_size: Option<i64>,
}

fn ordered(a: &Dyadic, b: &Dyadic) -> (Dyadic, Dyadic) {
    (a.min(b).clone(), a.max(b).clone())
}

/// What a search knows of the root in a piece.
pub(crate) enum Hint<'a> {
    None,
    Near(f64),
    Within(Witness<'a>),
}

/// The parts of a span without a root, and the part that is left.
pub(crate) type Cut<'a> = (Findings<'a>, Option<Span>);

pub(crate) struct Findings<'a> {
    ray: Ray<'a>,
    /// Closed intervals of the ray.
    settled: Vec<(Dyadic, Dyadic)>,
    /// All the roots in those, as they lie on the real line.
    roots: Vec<Range>,
    loose_ends: Vec<LooseEnd>,
    /// No root is this far out, or further.
    beyond: Dyadic,
}

impl<'a> Findings<'a> {
    pub fn new(ray: Ray<'a>) -> Self {
        let beyond = Dyadic::power_of_two(ray.function.evaluator().polygon.log_root_bounds().1);
        Self { ray, settled: Vec::new(), roots: Vec::new(), loose_ends: Vec::new(), beyond }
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
        for (log_radius, _) in polygon.rings().take(if ray.variations() == 0 { 0 } else { usize::MAX }) {
            let first = next.max((log_radius - RING_HALF_WIDTH).floor() as i64);
            pass(next, first);
            next = first.max(end.min((log_radius + RING_HALF_WIDTH).floor() as i64 + 1));
            open.extend(first..next);
        }
        pass(next, end);
        (findings, open)
    }

    /// Cuts a span that has no root up to the first point, or from the second on.
    pub(super) fn rootless_around(ray: Ray<'a>, span: &Span, points: [Dyadic; 2]) -> Cut<'a> {
        let (start, end, mut findings) = (&span.start, span.at(&Dyadic::ONE), Self::new(ray));
        let [low, high] = points.map(|x| x.clamp(start.clone(), end.clone()));
        for (from, to) in [(start, &low), (&high, &end)].into_iter().filter(|(from, to)| from < to) {
            findings.settle_rootless(from.clone(), to.clone());
        }
        (findings, (low < high).then(|| Span::between(low, &high)))
    }

    pub fn root_count(&self) -> usize {
        self.roots.len()
    }

    /// No root is this far out, or further.
    pub fn beyond(&self) -> &Dyadic {
        &self.beyond
    }

    pub(super) fn settle_beyond(&mut self, start: Dyadic) {
        if start < self.beyond {
            self.audit(&start, &self.beyond, 0);
            self.beyond = start;
        }
    }

    pub(super) fn settle_rootless(&mut self, low: Dyadic, high: Dyadic) {
        self.audit(&low, &high, 0);
        self.settle(low, high);
    }

    /// The closed interval of the ray holds so many roots.
    #[cfg_attr(not(any(test, feature = "audit")), allow(unused_variables))]
    fn audit(&self, low: &Dyadic, high: &Dyadic, count: usize) {
        audit!(has_roots_between(
            &self.ray.function.poly,
            ordered(&self.ray.point(low), &self.ray.point(high)),
            count
        ));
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
        self.loose_ends.extend(other.loose_ends);
        self.beyond = other.beyond.min(std::mem::take(&mut self.beyond));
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
            let loose_end = if let [piece] = run { chart.loose_end(piece, &hint, log_size) } else { None };
            if loose_end.is_some() || run.iter().any(|piece| piece.kind == Kind::Unknown) {
                self.settle_part(chart, from, run[0].low, first_root);
                (from, first_root) = (run[run.len() - 1].high, self.roots.len());
                let (low, high) = chart.image(run[0].low, from);
                undecided.extend(loose_end.is_none().then(|| Span::between(low, &high)));
                self.loose_ends.extend(loose_end);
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

    /// The roots from `first_root` on are those in this part of the chart.
    fn settle_part(&mut self, chart: &Chart, from: f64, to: f64, first_root: usize) {
        if from < to {
            let (low, high) = chart.image(from, to);
            self.audit(&low, &high, self.roots.len() - first_root);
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
        let sign = |x| self.ray.sign(x, log_size, control);
        Ok(match (sign(&low)?, sign(&high)?) {
            (Ordering::Equal, _) => Some(self.ray.place(Range::Point(low))),
            (_, Ordering::Equal) => Some(self.ray.place(Range::Point(high))),
            (left, right) => (left != right).then(enclose),
        })
    }

    /// Settles the loose ends, in pairs where that saves finding a sign.
    fn tie_loose_ends(&mut self, scope: &Scope, control: &Control) -> Result<()> {
        let (mut ends, ray) = (std::mem::take(&mut self.loose_ends), self.ray);
        ends.sort_unstable_by(|a, b| a.joint.cmp(&b.joint).then_with(|| a.far.cmp(&b.far)));
        let is_pair = |a: &LooseEnd, b: &LooseEnd| {
            a.joint == b.joint && a.far < a.joint && b.joint < b.far && a.sign != b.sign
        };
        for ends in ends.chunk_by(is_pair) {
            let (first, joint) = (&ends[0], &ends[0].joint);
            let (low, high) = ordered(&first.far, ends.get(1).map_or(joint, |second| &second.far));
            if !scope.wants(ray.is_negative, &low, &high) {
                continue;
            }
            let sign = match ends {
                [_] => ray.sign(joint, first.log_size, control)?,
                _ if ray.function.vanishes_at(
                    &ray.point(joint).to_rational(),
                    Rational::ZERO,
                    control,
                )? =>
                {
                    Ordering::Equal
                }
                _ => ends[1].sign,
            };
            let root = (sign != first.sign).then(|| {
                let (low, high) = ordered(&first.near, ends.get(1).map_or(joint, |second| &second.near));
                let whole = ray.place(if sign.is_eq() {
                    Range::Point(joint.clone())
                } else {
                    Range::Open(low, high)
                });
                let mut witnesses = ends.iter().filter_map(|end| end.witness.clone());
                witnesses.find(|range| whole.covers(range)).unwrap_or(whole)
            });
            self.audit(&low, &high, usize::from(root.is_some()));
            self.settle(low, high);
            self.roots.extend(root);
        }
        Ok(())
    }

    fn is_complete(&mut self, scope: &Scope) -> bool {
        self.settled.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let is_orderly = self.settled.windows(2).all(|pair| pair[0].1 <= pair[1].0);
        let Some([least, greatest]) = scope.sizes(self.ray.is_negative) else { return is_orderly };
        let inner = Dyadic::power_of_two(self.ray.function.evaluator().polygon.log_root_bounds().0);
        // Every root below `reached` that is wanted is known, and so is one on it if `is_closed`.
        let (mut reached, mut is_closed) = (least.max(&inner), *least <= inner);
        for (low, high) in &self.settled {
            if low <= reached && reached <= high {
                (reached, is_closed) = (high, true);
            }
        }
        is_orderly && (*reached >= self.beyond || reached > greatest || (is_closed && reached == greatest))
    }

    /// The roots whose enclosures meet the scope, in increasing order. Neighbours may share an end.
    /// Both rays have to be settled throughout the scope.
    pub fn roots_in(both: [Self; 2], scope: &Scope, control: &Control) -> Result<Vec<Isolated>> {
        let (function, mut ranges) = (both[0].ray.function, Vec::new());
        for (mut findings, ray) in both.into_iter().zip(Ray::both(function)) {
            findings.tie_loose_ends(scope, control)?;
            assert!(findings.ray.is(ray) && findings.is_complete(scope), "a span is not settled");
            ranges.extend(findings.roots.into_iter().filter(|range| scope.meets(range)));
        }
        ranges.sort_unstable_by(|a, b| a.low().compare(b.low()).then_with(|| a.high().compare(b.high())));
        ranges.dedup();
        Ok(ranges.into_iter().map(|range| Isolated::new(Enclosure::real(range), function)).collect())
    }

    /// `roots_in` for the whole line.
    pub fn census(both: [Self; 2], control: &Control) -> Result<Census> {
        let function = both[0].ray.function;
        Ok(Census::of_real_roots(function, Self::roots_in(both, &Scope::everything(), control)?))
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
