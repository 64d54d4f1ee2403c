//! A pass over the whole axis in doubles, in time near linear in the degree.
//!
//! Near a point only the terms close to the Newton polygon matter. Cells are halved until a short Taylor polynomial
//! does for those, so they shrink towards each ring of roots. Where the terms cancel too much for doubles, the cell is
//! left undecided.

use std::sync::Arc;

use super::guess::guess;
use super::{Detail, Side};
use crate::arith::double::pow2;
use crate::arith::dyadic::Dyadic;
use crate::arith::scope::Scope;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::function::Function;
use crate::proof::bernstein::{Kind, Piece};
use crate::proof::findings::{Chart, Findings, Hint, Ray};
use crate::proof::taylor::{Cell, Series, Taylor, Terms, Window};

/// Bits of accuracy for a first try, which settles most cells, and for a second.
const ACCURACIES: [i64; 2] = [20, 46];
/// With more cancellation than this, roots could not be polished on the polynomial itself.
const MOST_CANCELLATION: f64 = pow2(-28);
/// Two points of a binade that are unlikely to be near a root, and bits enough to see that much cancellation there.
const PROBES: [f64; 2] = [1.137, 1.861];
const PROBE_BITS: i64 = 32;
/// The share of half a cell that may be left undecided in pieces.
const MOST_UNKNOWN: f64 = pow2(-8);
/// Limits that keep the Taylor polynomial short: see `Window::log_growth` and `Window::spread`.
const MOST_GROWTH: f64 = 5.0;
const MOST_SPREAD: f64 = 20.0;
/// A bracket is moved inwards by this, which is more than its ends are rounded.
const BRACKET_MARGIN: f64 = pow2(-50);

/// A flag for p(x), and one for p(-x).
type Flags = [bool; 2];

struct Surveyor<'t, 'a> {
    terms: &'t Terms<'a>,
    scope: &'a Scope,
    detail: Detail,
    control: &'a Control,
    series: Vec<Series>,
    sides: [Side<'a>; 2],
}

pub(super) fn survey<'a>(
    function: &'a Arc<Function>,
    scope: &'a Scope,
    detail: Detail,
    control: &'a Control,
) -> Result<[Side<'a>; 2]> {
    let [(positive, above), (negative, below)] = Ray::both(function).map(Findings::at_first_sight);
    let sides = [positive, negative].map(|findings| Side { findings, undecided: Vec::new() });
    let (terms, wanted) = (Terms::new(function), [!above.is_empty(), !below.is_empty()]);
    let mut surveyor = Surveyor { terms: &terms, scope, detail, control, series: Vec::new(), sides };
    for binade in if wanted[0] { above } else { below } {
        let cell = Cell { binade, low: 1.0, high: 2.0 };
        let wanted = surveyor.in_scope(cell, wanted);
        let hopeless = surveyor.cancels_throughout(cell, wanted);
        let undecided = surveyor.visit(cell, [0, 1].map(|side| wanted[side] && !hopeless[side]))?;
        surveyor.leave(cell, [0, 1].map(|side| hopeless[side] || undecided[side]));
    }
    Ok(surveyor.sides)
}

fn is_narrow(window: &Window) -> bool {
    window.spread() <= MOST_SPREAD && window.log_growth <= MOST_GROWTH
}

fn cancels(taylor: &Taylor, side: usize) -> bool {
    taylor.coefficients(side).iter().map(|a| a.abs()).sum::<f64>() < MOST_CANCELLATION * taylor.size
}

/// Horner's rule over the gaps of a sparser window would cost more than refining later.
fn most_span_to_polish(terms: usize) -> usize {
    16 * terms + 512
}

impl Surveyor<'_, '_> {
    fn in_scope(&self, cell: Cell, sides: Flags) -> Flags {
        let [low, high] = [cell.low, cell.high].map(|y| Dyadic::from_f64(y).shifted(cell.binade));
        [0, 1].map(|side| sides[side] && self.scope.wants(side == 1, &low, &high))
    }

    fn leave(&mut self, cell: Cell, sides: Flags) {
        (0..2).filter(|&side| sides[side]).for_each(|side| self.sides[side].undecided.push(cell.span()));
    }

    /// A guess that saves cutting up a binade in vain.
    fn cancels_throughout(&mut self, cell: Cell, sides: Flags) -> Flags {
        PROBES.into_iter().fold(sides, |sides, y| {
            if sides == [false; 2] {
                return sides;
            }
            let taylor = self
                .terms
                .window(Cell { low: y, high: y, ..cell }, PROBE_BITS)
                .expand(sides, &mut self.series);
            [0, 1].map(|side| sides[side] && cancels(&taylor, side))
        })
    }

    /// Searches the cell, and gives the sides on which all of it is left for the caller to record as undecided.
    fn visit(&mut self, cell: Cell, mut sides: Flags) -> Result<Flags> {
        for bits in ACCURACIES {
            if sides == [false; 2] {
                break;
            }
            self.control.check()?;
            let window = self.terms.window(cell, bits);
            if !is_narrow(&window) {
                return self.visit_halves(cell, sides);
            }
            let (taylor, is_last_try) = (window.expand(sides, &mut self.series), bits != ACCURACIES[0]);
            for side in (0..2).filter(move |&side| sides[side]) {
                sides[side] = (is_last_try && cancels(&taylor, side))
                    || !self.search(cell, &taylor, side, is_last_try)?;
            }
        }
        Ok(sides)
    }

    fn visit_halves(&mut self, cell: Cell, sides: Flags) -> Result<Flags> {
        let halves = [Cell { high: cell.centre(), ..cell }, Cell { low: cell.centre(), ..cell }];
        let [lower, upper] = halves.map(|half| self.in_scope(half, sides));
        let left = [self.visit(halves[0], lower)?, self.visit(halves[1], upper)?];
        let undecided = [0, 1].map(|side| left[0][side] && left[1][side]);
        for (half, left) in halves.into_iter().zip(left) {
            self.leave(half, [0, 1].map(|side| left[side] && !undecided[side]));
        }
        Ok(undecided)
    }

    /// Searches both halves of the cell on one side, and says whether it recorded the outcome. A first try
    /// has to decide everything. The last may leave narrow spans; a wide one is cheaper to redo as a whole cell.
    fn search(&mut self, cell: Cell, taylor: &Taylor, side: usize, is_last_try: bool) -> Result<bool> {
        let charts = taylor.charts(side);
        let pieces = || charts.iter().flat_map(Chart::pieces);
        let unknown: f64 =
            pieces().filter(|piece| piece.kind == Kind::Unknown).map(|piece| piece.high - piece.low).sum();
        if unknown > MOST_UNKNOWN
            || (!is_last_try && pieces().any(|piece| !matches!(piece.kind, Kind::Root { .. })))
        {
            return Ok(false);
        }
        let Side { findings, undecided } = &mut self.sides[side];
        for (chart, end) in charts.iter().zip([cell.low, cell.high]) {
            let hint = |piece: &Piece| {
                if self.detail == Detail::Count {
                    return Hint::None;
                }
                let to_y = |t: f64| cell.centre() + t * (end - cell.centre());
                let (guess, a, b) = (guess(chart.coefficients(), piece), to_y(piece.low), to_y(piece.high));
                let bracket =
                    Cell { low: a.min(b) + BRACKET_MARGIN, high: a.max(b) - BRACKET_MARGIN, ..cell };
                self.terms
                    .polish(bracket, to_y(guess), side, most_span_to_polish)
                    .map_or(Hint::Near(guess), Hint::Within)
            };
            undecided.extend(findings.record(chart, hint, None, self.control)?);
        }
        Ok(true)
    }
}
