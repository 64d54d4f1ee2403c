//! A pass over the whole axis in doubles, in time near linear in the degree.
//!
//! Near a point c only the terms close to the Newton polygon matter. With x^k the largest, p(x)/x^k on the cell
//! x = c (1 + r t), |t| <= 1, is the sum of T_j (1 + r t)^(j - k), which a short Taylor polynomial approximates.
//! Cells are halved until that holds, so they shrink towards each ring of roots. Where the terms cancel too
//! much for doubles, the cell is left undecided. p(x) and p(-x) share the work.

use crate::arith::double::{Leading, UNIT, exponent, log2, pow2, scale};
use crate::arith::dyadic::Dyadic;
use crate::arith::lanes::{LANES, Lanes, Pack, vectorised};
use crate::arith::range::Range;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::evaluate::Evaluator;
use crate::poly::polygon::{RING_HALF_WIDTH, TERM_SLACK, Vertex};
use crate::poly::sign_variations;
use crate::proof::bernstein::{Kind, Local, MOST_COEFFICIENTS, Piece};
use crate::proof::findings::{Detail, Findings, Span};
use crate::proof::polish::Precise;

/// Bits of accuracy for a first try, which settles most cells, and for a second.
const ACCURACIES: [i64; 2] = [20, 46];
/// With more cancellation than this, roots could not be polished on the polynomial itself.
const MOST_CANCELLATION: f64 = pow2(-28);
/// The share of half a cell that may be left undecided in pieces.
const MOST_UNKNOWN: f64 = pow2(-8);
/// Limits that keep the Taylor polynomial short: bits by which a term may outgrow x^k, and |j - k| r.
const MOST_GROWTH: f64 = 5.0;
const MOST_SPREAD: f64 = 20.0;

/// The interval from low 2^binade to high 2^binade, with 1 <= low <= high <= 2.
#[derive(Clone, Copy)]
struct Cell {
    binade: i64,
    low: f64,
    high: f64,
}

impl Cell {
    fn centre(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    /// r, which is at most 1/3.
    fn ratio(self) -> f64 {
        (self.high - self.low) / (self.high + self.low)
    }

    fn at(self, y: f64) -> Dyadic {
        Dyadic::from_f64(y).shifted(self.binade)
    }

    fn span(self) -> Span {
        Span::between(self.at(self.low), &self.at(self.high))
    }
}

/// The terms that matter on a cell.
struct Window {
    pivot: Vertex,
    log_centre: f64,
    /// Positions in the support.
    terms: std::ops::Range<usize>,
    /// All the others together are below this share of the pivot's term, anywhere on the cell.
    dropped: f64,
    /// Whether a short Taylor polynomial will do.
    is_narrow: bool,
}

/// For a pack of terms: T_j times C(m, i) r^i at the current order i, with m = j - k.
struct Series {
    terms: Pack,
    powers: Pack,
    /// G_j, at least the sum over i of |C(m, i)| r^i.
    growth: Pack,
    /// (-1)^j.
    signs: Pack,
}

/// Taylor polynomials in t for p(x) and p(-x), with the errors that `Local` describes.
struct Taylor {
    coefficients: [[f64; MOST_COEFFICIENTS]; 2],
    length: usize,
    error: f64,
    tail: f64,
    tail_slope: f64,
    /// The sum of |T_j| G_j.
    size: f64,
}

type Sides = [bool; 2];

struct Surveyor<'a> {
    evaluator: &'a Evaluator,
    leading: Vec<Leading>,
    detail: Detail,
    control: &'a Control,
    series: Vec<Series>,
    findings: [Findings; 2],
}

pub(super) fn survey(evaluator: &Evaluator, detail: Detail, control: &Control) -> Result<[Findings; 2]> {
    let (support, coefficients) = (evaluator.support(), evaluator.poly.re());
    let sides = [0, 1].map(|side| {
        let sign = |&k: &usize| {
            if k & side == 1 { coefficients[k].cmp0().reverse() } else { coefficients[k].cmp0() }
        };
        sign_variations(support.iter().map(sign)) > 0
    });
    let leading = support.iter().map(|&k| Leading::of(&coefficients[k])).collect();
    let mut surveyor =
        Surveyor { evaluator, leading, detail, control, series: Vec::new(), findings: Default::default() };
    let (mut next, end) = evaluator.polygon.log_root_bounds();
    for (log_radius, _) in evaluator.polygon.rings() {
        let last = ((log_radius + RING_HALF_WIDTH).floor() as i64).min(end - 1);
        for binade in next.max((log_radius - RING_HALF_WIDTH).floor() as i64)..=last {
            let cell = Cell { binade, low: 1.0, high: 2.0 };
            let hopeless = surveyor.cancels_throughout(cell, sides);
            let undecided = surveyor.visit(cell, [0, 1].map(|side| sides[side] && !hopeless[side]))?;
            surveyor.leave(cell, [0, 1].map(|side| hopeless[side] || undecided[side]));
        }
        next = next.max(last + 1);
    }
    Ok(surveyor.findings)
}

impl Surveyor<'_> {
    fn leave(&mut self, cell: Cell, sides: Sides) {
        (0..2).filter(|&side| sides[side]).for_each(|side| self.findings[side].undecided.push(cell.span()));
    }

    /// A guess that saves cutting up a binade in vain.
    fn cancels_throughout(&mut self, cell: Cell, sides: Sides) -> Sides {
        [1.137, 1.861].into_iter().fold(sides, |sides, y| {
            if sides == [false; 2] {
                return sides;
            }
            let point = Cell { low: y, high: y, ..cell };
            let taylor = self.expand(point, &self.window(point, 32), 32, sides);
            [0, 1].map(|side| {
                sides[side] && taylor.coefficients[side][0].abs() < MOST_CANCELLATION * taylor.size
            })
        })
    }

    /// Searches the cell, and gives the sides on which all of it is left for the caller to record as undecided.
    fn visit(&mut self, cell: Cell, mut sides: Sides) -> Result<Sides> {
        self.control.check()?;
        let mut undecided = [false; 2];
        for bits in ACCURACIES {
            if sides == [false; 2] {
                break;
            }
            let window = self.window(cell, bits);
            if window.is_narrow {
                let taylor = self.expand(cell, &window, bits, sides);
                for side in (0..2).filter(move |&side| sides[side]) {
                    let last_try = bits != ACCURACIES[0];
                    let size: f64 =
                        taylor.coefficients[side].iter().map(|coefficient| coefficient.abs()).sum();
                    let cancels = last_try && size < MOST_CANCELLATION * taylor.size;
                    let recorded = !cancels && self.search(cell, &taylor, side, last_try)?;
                    (undecided[side], sides[side]) = (last_try && !recorded, !recorded);
                }
                continue;
            }
            let halves = [Cell { high: cell.centre(), ..cell }, Cell { low: cell.centre(), ..cell }];
            let left = [self.visit(halves[0], sides)?, self.visit(halves[1], sides)?];
            undecided = [0, 1].map(|side| left[0][side] && left[1][side]);
            for (half, left) in halves.into_iter().zip(left) {
                self.leave(half, [0, 1].map(|side| left[side] && !undecided[side]));
            }
            break;
        }
        Ok(undecided)
    }

    /// Against the pivot's term, a later one is largest at the high end, and an earlier one at the low end.
    fn window(&self, cell: Cell, bits: i64) -> Window {
        let (polygon, support) = (&self.evaluator.polygon, self.evaluator.support());
        let [log_low, log_centre, log_high] =
            [cell.low, cell.centre(), cell.high].map(|y| cell.binade as f64 + log2(y));
        let pivot = polygon.peak(log_centre);
        let depth = (bits + self.evaluator.log_length()) as f64 + 2.0 * TERM_SLACK;
        let span = |log_x| polygon.span_above(log_x, pivot.log_term(log_x) - depth);
        let (first, last) =
            (pivot.degree.min(*span(log_low).start()), pivot.degree.max(*span(log_high).end()));
        let terms = support.partition_point(|&k| k < first)..support.partition_point(|&k| k <= last);
        let spread = (pivot.degree - support[terms.start]).max(support[terms.end - 1] - pivot.degree);
        let growth = |log_x| polygon.log_largest_term(log_x) - pivot.log_term(log_x);
        let is_narrow = spread as f64 * cell.ratio() <= MOST_SPREAD
            && growth(log_low).max(growth(log_high)) <= MOST_GROWTH;
        Window {
            pivot,
            log_centre,
            dropped: if terms.len() < support.len() { pow2(-bits) } else { 0.0 },
            terms,
            is_narrow,
        }
    }

    /// The errors, with s the distance between the first and last term, and S the sum of |T_j| G_j:
    /// - T_j errs by (s + 4) u, each order adds 5u, and a sum of N terms N u: in all (s + N + 400) u S.
    ///   The pivot's term is near 1 and G_j below 2^50, so this also covers underflow.
    /// - |C(m, i + l)| <= |C(m, i)| |C(m, l)|, so the orders from i on sum to at most |T_j C(m, i)| r^i G_j,
    ///   and their derivatives to that times i + 1.5 |m| r.
    /// - The derivative of a dropped term is at most 1.5 n r times the term.
    fn expand(&mut self, cell: Cell, window: &Window, bits: i64, sides: Sides) -> Taylor {
        let degrees = &self.evaluator.support()[window.terms.clone()];
        let (ratio, pivot, first) = (cell.ratio(), window.pivot.degree, degrees[0]);
        let unit = (window.pivot.log_term(0.0) + (pivot - first) as f64 * window.log_centre) as i64;
        let rates = [log2(1.0 - ratio), log2(1.0 + ratio)];
        let (mut power, mut at, mut pivot_size) = (Power { mantissa: 1.0, exponent: 0 }, first, 0.0);
        self.series.clear();
        for (degrees, leading) in degrees.chunks(LANES).zip(self.leading[window.terms.clone()].chunks(LANES))
        {
            let mut pack =
                Series { terms: Pack::ZERO, powers: Pack::ZERO, growth: Pack::ZERO, signs: Pack::ZERO };
            for (lane, (&k, leading)) in degrees.iter().zip(leading).enumerate() {
                power.multiply(cell.centre(), k - at);
                at = k;
                let shift = leading.exponent + power.exponent + cell.binade * (k - first) as i64 - unit;
                let m = k as f64 - pivot as f64;
                pack.terms.0[lane] = scale(leading.high * power.mantissa, shift);
                pack.powers.0[lane] = m;
                pack.growth.0[lane] = pow2((m * rates[usize::from(k > pivot)] + 1.001) as i64);
                pack.signs.0[lane] = 1.0 - 2.0 * (k % 2) as f64;
                if k == pivot {
                    pivot_size = pack.terms.0[lane].abs();
                }
            }
            self.series.push(pack);
        }
        let (span, dropped) = ((at - first) as f64, 1.01 * window.dropped * pivot_size);
        let mut taylor = Taylor {
            coefficients: [[0.0; MOST_COEFFICIENTS]; 2],
            length: 0,
            error: 0.0,
            tail: 0.0,
            tail_slope: 0.0,
            size: 0.0,
        };
        // How far the constant term of each side is ahead of the others so far.
        let mut lead = [0.0; 2];
        loop {
            let order = taylor.length;
            let (sums, rest) = vectorised!(V => next_order::<V>(&mut self.series, order as f64, ratio));
            if order == 0 {
                taylor.size = rest;
                taylor.error = (span + degrees.len() as f64 + 400.0) * UNIT * rest;
            }
            taylor.tail = 1.01 * rest + dropped + pow2(-900);
            let rootless =
                (0..2).all(|side| !sides[side] || lead[side] > 1.01 * (taylor.tail + taylor.error));
            if order > 0 && (rootless || rest <= pow2(-bits) * pivot_size || order == MOST_COEFFICIENTS) {
                let degree = self.evaluator.poly.degree() as f64;
                taylor.tail_slope =
                    1.01 * rest * (order as f64 + 1.5 * span * ratio) + 1.5 * degree * ratio * dropped;
                return taylor;
            }
            for side in 0..2 {
                taylor.coefficients[side][order] = sums[side];
                lead[side] += if order == 0 { sums[side].abs() } else { -sums[side].abs() };
            }
            taylor.length += 1;
        }
    }

    /// Searches both halves of the cell on one side, and says whether it recorded the outcome. A first try
    /// has to decide everything. The last may leave narrow spans; a wide one is cheaper to redo as a whole cell.
    fn search(&mut self, cell: Cell, taylor: &Taylor, side: usize, last_try: bool) -> Result<bool> {
        let mut reflected = taylor.coefficients[side];
        reflected.iter_mut().skip(1).step_by(2).for_each(|coefficient| *coefficient = -*coefficient);
        let halves =
            [(&reflected, cell.low), (&taylor.coefficients[side], cell.high)].map(|(coefficients, end)| {
                let Taylor { length, error, tail, tail_slope, .. } = *taylor;
                let (local, mut pieces) =
                    (Local { coefficients: &coefficients[..length], error, tail, tail_slope }, Vec::new());
                local.search(&mut |piece| pieces.push(piece));
                (local, pieces, end)
            });
        let pieces = || halves.iter().flat_map(|half| &half.1);
        let unknown: f64 =
            pieces().filter(|piece| piece.kind == Kind::Unknown).map(|piece| piece.high - piece.low).sum();
        if unknown > MOST_UNKNOWN
            || (!last_try && pieces().any(|piece| !matches!(piece.kind, Kind::Root { .. })))
        {
            return Ok(false);
        }
        let mut findings = std::mem::take(&mut self.findings[side]);
        for (local, pieces, end) in halves.iter().filter(|half| !half.1.is_empty()) {
            let span = Span::between(cell.at(cell.centre()), &cell.at(*end));
            let enclose = |piece: &Piece| {
                if self.detail == Detail::Count {
                    return span.open((piece.low, piece.high));
                }
                let (guess, to_y) = (local.guess(piece), |t: f64| cell.centre() + t * (end - cell.centre()));
                let (a, b) = (to_y(piece.low), to_y(piece.high));
                let bracket = Cell { low: a.min(b) + pow2(-50), high: a.max(b) - pow2(-50), ..cell };
                self.polish(bracket, to_y(guess), side)
                    .unwrap_or_else(|| span.open(local.tighten(piece, guess)))
            };
            let sign =
                |x: &Dyadic| self.evaluator.sign(&if side == 0 { x.clone() } else { -x }, None, self.control);
            findings.record(&span, pieces, enclose, sign)?;
        }
        self.findings[side] = findings;
        Ok(true)
    }

    /// Encloses the root in `bracket` from the terms themselves, unless they are too far apart for that.
    fn polish(&self, bracket: Cell, guess: f64, side: usize) -> Option<Range> {
        let window = self.window(bracket, 106);
        let degrees = &self.evaluator.support()[window.terms.clone()];
        let (first, length) = (degrees[0], degrees[degrees.len() - 1] - degrees[0] + 1);
        if length > 16 * degrees.len() + 512 {
            return None;
        }
        // The nearer power of two keeps the powers of the point in range.
        let (binade, factor) = if guess > 1.5 { (bracket.binade + 1, 0.5) } else { (bracket.binade, 1.0) };
        let unit =
            (window.pivot.log_term(0.0) + (window.pivot.degree - first) as f64 * window.log_centre) as i64;
        let mut coefficients = vec![(0.0, 0.0); length];
        for (&k, leading) in degrees.iter().zip(&self.leading[window.terms]) {
            let (high, low) = leading.scaled(binade * (k - first) as i64 - unit);
            coefficients[k - first] = if k & side == 1 { (-high, -low) } else { (high, low) };
        }
        let precise = Precise { coefficients: &coefficients, tail: 0.0, tail_slope: 0.0 };
        let (low, high) = precise.polish(guess * factor, bracket.low * factor, bracket.high * factor)?.ends();
        Some(Range::Open(low.shifted(binade), high.shifted(binade)))
    }
}

/// A power of a number between 1 and 2. The n-th errs by less than n u.
struct Power {
    mantissa: f64,
    exponent: i64,
}

impl Power {
    #[inline(always)]
    fn multiply(&mut self, base: f64, times: usize) {
        if times == 1 {
            self.mantissa *= base;
        } else if times > 1 {
            let mut half = Self { mantissa: 1.0, exponent: 0 };
            half.multiply_far(base, times / 2);
            self.mantissa *= half.mantissa * half.mantissa * if times % 2 == 1 { base } else { 1.0 };
            self.exponent += 2 * half.exponent;
        }
        if self.mantissa > pow2(200) {
            let excess = exponent(self.mantissa);
            *self = Self { mantissa: self.mantissa * pow2(-excess), exponent: self.exponent + excess };
        }
    }

    #[inline(never)]
    fn multiply_far(&mut self, base: f64, times: usize) {
        self.multiply(base, times);
    }
}

/// Gives the coefficients of this order for both sides and the sum of the terms' sizes times their growth,
/// and moves the terms on to the next order.
#[inline(always)]
fn next_order<V: Lanes>(series: &mut [Series], order: f64, ratio: f64) -> ([f64; 2], f64) {
    let (mut plain, mut reflected, mut rest) = (V::zero(), V::zero(), V::zero());
    let (order, factor) = (V::splat(order), V::splat(ratio / (order + 1.0)));
    for pack in series {
        let terms = V::load(&pack.terms);
        plain = plain + terms;
        reflected = terms.mul_add(V::load(&pack.signs), reflected);
        rest = terms.abs().mul_add(V::load(&pack.growth), rest);
        pack.terms = (terms * ((V::load(&pack.powers) - order) * factor)).pack();
    }
    ([plain.sum(), reflected.sum()], rest.sum())
}
