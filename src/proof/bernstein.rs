//! Separating the roots in [0, 1] of a function that a short polynomial in doubles approximates.
//!
//! A polynomial lies between its least and greatest Bernstein coefficient, and its derivative between the
//! least and greatest of their differences times the degree. Intervals are halved until one or the other
//! is clear of zero, errors included.

use crate::arith::double::{UNIT, pow2};
use crate::arith::lanes::{LANES, Lanes, Pack, vectorised};

pub(crate) const MOST_COEFFICIENTS: usize = 64;
/// Ends of pieces stay exact in doubles, with room to spare.
const MOST_HALVINGS: i64 = 40;

/// Row j has C(i, j) for each i, within u.
static BINOMIALS: [[Pack; MOST_COEFFICIENTS / LANES]; MOST_COEFFICIENTS] = {
    let (mut table, mut row) =
        ([[Pack::ZERO; MOST_COEFFICIENTS / LANES]; MOST_COEFFICIENTS], [0u64; MOST_COEFFICIENTS]);
    let mut i = 0;
    while i < MOST_COEFFICIENTS {
        let mut j = i + 1;
        while j > 0 {
            j -= 1;
            row[j] = if j == 0 { 1 } else { row[j] + row[j - 1] };
            table[j][i / LANES].0[i % LANES] = row[j] as f64;
        }
        i += 1;
    }
    table
};

/// A function f on [0, 1], and how far it is from the polynomial q with these coefficients.
#[derive(Clone, Copy)]
pub(crate) struct Local<'a> {
    pub coefficients: &'a [f64],
    /// f is a polynomial whose coefficients differ from those of q by this much in all, plus a tail.
    pub error: f64,
    /// Bounds on the size of the tail and of its derivative.
    pub tail: f64,
    pub tail_slope: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Exactly one root, which is simple and not at an end.
    Root {
        rising: bool,
        guess: f64,
    },
    /// The derivative has no zero, but the sign at an end is not known.
    /// `around` says for each end whether it is known to have the sign that a root inside would give it.
    Monotone {
        rising: bool,
        around: [bool; 2],
    },
    Unknown,
}

/// A closed interval. There is no root outside the pieces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub low: f64,
    pub high: f64,
    pub kind: Kind,
}

impl Local<'_> {
    /// Reports the pieces from left to right.
    #[inline]
    pub fn search(&self, report: &mut dyn FnMut(Piece)) {
        let constant = self.coefficients[0];
        let (mut size, mut against) = (0.0, 0.0);
        for &coefficient in self.coefficients {
            size += coefficient.abs();
            against += if (coefficient < 0.0) == (constant < 0.0) { 0.0 } else { coefficient.abs() };
        }
        // Each Bernstein coefficient is a sum of the coefficients with weights of at most 1. The last term
        // covers any underflow; nothing overflows, as no sum is above 2^63 times the size.
        let error = self.error + (self.coefficients.len() + 6) as f64 * UNIT * size + pow2(-900);
        match self.coefficients.len() {
            _ if size.is_nan() || size > pow2(900) => {
                report(Piece { low: 0.0, high: 1.0, kind: Kind::Unknown })
            }
            _ if constant.abs() > (against + error + self.tail) * 1.001 => {}
            ..=8 => self.search_in::<1>(error, report),
            9..=24 => self.search_in::<3>(error, report),
            _ => self.search_in::<8>(error, report),
        }
    }

    fn search_in<const PACKS: usize>(&self, error: f64, report: &mut dyn FnMut(Piece)) {
        let degree = self.coefficients.len() - 1;
        let mut scaled = [Pack::ZERO; PACKS];
        for ((to, coefficient), row) in
            Pack::flat_mut(&mut scaled).iter_mut().zip(self.coefficients).zip(&BINOMIALS)
        {
            *to = coefficient / Pack::flat(row)[degree];
        }
        let bernstein =
            vectorised!(V => binomial_sums::<V, PACKS>(Pack::flat(&scaled)[..=degree].iter(), 1.0));
        self.descend(&bernstein, 0.0, 1.0, error, report);
    }

    /// `error` bounds that of each Bernstein coefficient. The factors 1.001 cover rounding in the bounds.
    fn descend<const PACKS: usize>(
        &self,
        packs: &[Pack; PACKS],
        low: f64,
        width: f64,
        error: f64,
        report: &mut dyn FnMut(Piece),
    ) {
        let degree = self.coefficients.len() - 1;
        let values = &Pack::flat(packs)[..=degree];
        let shape = Shape::of(values);
        let noise = (error + self.tail) * 1.001;
        if shape.least > noise || shape.greatest < -noise {
            return;
        }
        let slope_noise = (2.0 * error + self.tail_slope * width / degree as f64) * 1.001;
        let monotone = degree > 0 && (shape.least_rise > slope_noise || shape.greatest_rise < -slope_noise);
        let (first, last, size) = (values[0], values[degree], shape.greatest.max(-shape.least));
        // Without a tail, Descartes' rule of signs applies too.
        let one_change = self.tail == 0.0 && shape.changes == 1 && shape.smallest > noise;
        let kind = if one_change || (monotone && first.abs().min(last.abs()) > noise) {
            let cross = (0..degree).find(|&i| (values[i + 1] > 0.0) != (first > 0.0)).unwrap_or(0);
            let share = (cross as f64 + values[cross] / (values[cross] - values[cross + 1])) / degree as f64;
            Kind::Root { rising: last > 0.0, guess: low + width * share }
        } else if monotone {
            let direction = shape.least_rise.signum();
            Kind::Monotone {
                rising: direction > 0.0,
                around: [direction * first < -noise, direction * last > noise],
            }
        } else if size <= 4.0 * noise || width <= pow2(-MOST_HALVINGS) {
            Kind::Unknown
        } else {
            // De Casteljau's rule as one matrix product for each half, with weights that sum to 1.
            let error = error + (degree + 4) as f64 * UNIT * size;
            let left = vectorised!(V => binomial_sums::<V, PACKS>(values.iter(), 0.5));
            let mut right = vectorised!(V => binomial_sums::<V, PACKS>(values.iter().rev(), 0.5));
            Pack::flat_mut(&mut right)[..=degree].reverse();
            self.descend(&left, low, width / 2.0, error, report);
            return self.descend(&right, low + width / 2.0, width / 2.0, error, report);
        };
        report(Piece { low, high: low + width, kind });
    }

    /// A guess at the root in `piece`, as good as doubles give, from Newton's method within a bracket.
    pub fn guess(&self, piece: &Piece) -> f64 {
        let Kind::Root { rising, guess: mut t } = piece.kind else {
            let size = |t| self.value_and_slope(t).0.abs();
            return if size(piece.low) < size(piece.high) { piece.low } else { piece.high };
        };
        let (mut low, mut high) = (piece.low, piece.high);
        vectorised!(for _ in 0..64 {
            let (value, slope) = self.value_and_slope(t);
            *(if (value > 0.0) == rising { &mut high } else { &mut low }) = t;
            let step = value / slope;
            if step.abs() < pow2(-24) * (piece.high - piece.low).min(t) {
                t -= step;
                break;
            }
            t = if low < t - step && t - step < high { t - step } else { (low + high) / 2.0 };
        });
        t
    }

    /// Ends around the one root in `piece` that are closer to `guess`, or else the piece's own.
    pub fn tighten(&self, piece: &Piece, guess: f64) -> (f64, f64) {
        // Horner's rule errs by at most d u times the sum of the coefficients in size.
        let size: f64 = self.coefficients.iter().map(|coefficient| coefficient.abs()).sum();
        let noise =
            (self.error + self.tail + self.coefficients.len() as f64 * UNIT * size + pow2(-900)) * 1.001;
        let reach = (4.0 * noise / self.value_and_slope(guess).1.abs()).max(pow2(-50));
        let (low, high) = ((guess - reach).max(piece.low), (guess + reach).min(piece.high));
        // The function changes sign once, so a new end only needs the sign that the old one has.
        let rising = match piece.kind {
            Kind::Root { rising, .. } | Kind::Monotone { rising, .. } => Some(rising),
            Kind::Unknown => None,
        };
        let is_above = |t, side: bool| {
            rising.is_some_and(|rising| {
                self.value_and_slope(t).0 * if rising == side { 1.0 } else { -1.0 } > noise
            })
        };
        (
            if is_above(low, false) { low } else { piece.low },
            if is_above(high, true) { high } else { piece.high },
        )
    }

    #[inline(always)]
    fn value_and_slope(&self, t: f64) -> (f64, f64) {
        let (mut value, mut slope) = (0.0f64, 0.0f64);
        for &coefficient in self.coefficients.iter().rev() {
            (value, slope) = (value.mul_add(t, coefficient), slope.mul_add(t, value));
        }
        (value, slope)
    }
}

/// The extremes of a list of Bernstein coefficients.
struct Shape {
    least: f64,
    greatest: f64,
    /// The least in size.
    smallest: f64,
    least_rise: f64,
    greatest_rise: f64,
    changes: usize,
}

impl Shape {
    #[inline]
    fn of(values: &[f64]) -> Self {
        // Unlike `f64::min`, these are one instruction. The values are never NaN.
        let (min, max) =
            (|a: f64, b: f64| if a < b { a } else { b }, |a: f64, b: f64| if a > b { a } else { b });
        let first = values[0];
        let start = Self {
            least: first,
            greatest: first,
            smallest: first.abs(),
            least_rise: f64::MAX,
            greatest_rise: f64::MIN,
            changes: 0,
        };
        values.iter().zip(&values[1..]).fold(start, |shape, (&before, &value)| Self {
            least: min(shape.least, value),
            greatest: max(shape.greatest, value),
            smallest: min(shape.smallest, value.abs()),
            least_rise: min(shape.least_rise, value - before),
            greatest_rise: max(shape.greatest_rise, value - before),
            changes: shape.changes + ((before.to_bits() ^ value.to_bits()) >> 63) as usize,
        })
    }
}

/// Entry i is ratio^i times the sum of C(i, j) values[j]. `ratio` is a power of two.
#[inline(always)]
fn binomial_sums<'a, V: Lanes, const PACKS: usize>(
    values: impl ExactSizeIterator<Item = &'a f64> + Clone,
    ratio: f64,
) -> [Pack; PACKS] {
    let (square, fourth) = (ratio * ratio, ratio * ratio * ratio * ratio);
    let powers = [
        1.0,
        ratio,
        square,
        square * ratio,
        fourth,
        fourth * ratio,
        fourth * square,
        fourth * square * ratio,
    ];
    let (mut sums, mut powers) = ([Pack::ZERO; PACKS], V::from_array(&powers));
    for (pack, to) in sums.iter_mut().enumerate().take(values.len().div_ceil(LANES)) {
        let mut sum = V::zero();
        for (&value, row) in values.clone().zip(&BINOMIALS[..LANES * (pack + 1)]) {
            sum = V::splat(value).mul_add(V::load(&row[pack]), sum);
        }
        *to = (sum * powers).pack();
        powers = powers * V::splat(fourth * fourth);
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::lanes::tests::same_on_every_path;
    use crate::dev::testing::{Random, poly};
    use crate::poly::product::product;

    /// The coefficients are rounded, so the planted roots test that the errors are carried correctly.
    #[test]
    fn pieces_account_for_every_root() {
        let (mut random, mut separated) = (Random::new(19), 0);
        for round in 0..300 {
            let roots: Vec<i64> = (0..round % 14).map(|_| random.between(0, 96)).collect();
            let padding = poly(&format!("(x^2 + 3)^{}", round % 25));
            let exact =
                roots.iter().fold(padding, |all, root| product(&all, &poly(&format!("96x - {root}"))));
            let coefficients: Vec<f64> = exact.re().iter().map(|a| a.to_f64()).collect();
            let error = 2.0 * UNIT * coefficients.iter().map(|a| a.abs()).sum::<f64>();
            let local =
                Local { coefficients: &coefficients, error, tail: (round % 2) as f64, tail_slope: 0.0 };
            let pieces = same_on_every_path(|| {
                let mut pieces = Vec::new();
                local.search(&mut |piece| pieces.push(piece));
                pieces
            });
            let holds =
                |(low, high): (f64, f64), root: i64| (96.0 * low..=96.0 * high).contains(&(root as f64));
            assert!(
                roots.iter().all(|&root| pieces.iter().any(|piece| holds((piece.low, piece.high), root)))
            );
            for piece in &pieces {
                let count = |ends| roots.iter().filter(|&&root| holds(ends, root)).count();
                match piece.kind {
                    Kind::Root { .. } => {
                        assert_eq!(
                            (count((piece.low, piece.high)), count(local.tighten(piece, local.guess(piece)))),
                            (1, 1)
                        );
                        separated += 1;
                    }
                    Kind::Monotone { .. } => assert!(count((piece.low, piece.high)) <= 1),
                    Kind::Unknown => {}
                }
            }
        }
        assert!(separated > 500);
    }
}
