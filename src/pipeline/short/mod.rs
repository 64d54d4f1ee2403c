//! From the doubles of a short polynomial to the doubles of its roots, without a big integer or an allocation.
//!
//! Most take one of the attempts in `direct`, or in a batch one of those in `eights`. `parts` trims, scales and factors
//! the rest and tries again. Whatever is left gets no answer here, and nothing is written for it.

mod direct;
pub(crate) mod eights;
mod parts;

use std::ops::Range;

use crate::arith::float::{Float, infinity, negated};

/// What is given, and which roots are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// All roots of real polynomials.
    Real,
    /// All roots, with a real and an imaginary part for each coefficient.
    Complex,
    /// The real roots of real polynomials, in an interval.
    Between,
}

/// Polynomials of `length` coefficients each, one after another.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a, F> {
    pub form: Form,
    pub length: usize,
    pub numbers: &'a [F],
    /// The lower and the upper ends of their intervals. Where there are none, they are infinite.
    pub ends: [&'a [F]; 2],
}

impl<'a, F: Float> Rows<'a, F> {
    #[inline(always)]
    pub fn real(coefficients: &'a [F], length: usize) -> Self {
        Self { form: Form::Real, length, numbers: coefficients, ends: [&[]; 2] }
    }

    #[inline(always)]
    pub fn complex(coefficients: &'a [[F; 2]], length: usize) -> Self {
        Self { form: Form::Complex, ..Self::real(coefficients.as_flattened(), length) }
    }

    #[inline(always)]
    pub fn between(coefficients: &'a [F], length: usize, ends: [&'a [F]; 2]) -> Self {
        Self { form: Form::Between, ends, ..Self::real(coefficients, length) }
    }

    /// The numbers in a row.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.length * (1 + usize::from(self.form == Form::Complex))
    }

    #[inline(always)]
    pub fn part(&self, rows: Range<usize>) -> Self {
        let ends = self.ends.map(|ends| ends.get(rows.clone()).unwrap_or_default());
        Self { numbers: &self.numbers[rows.start * self.width()..rows.end * self.width()], ends, ..*self }
    }

    #[inline(always)]
    pub fn interval(&self, row: usize) -> [F; 2] {
        [
            *self.ends[0].get(row).unwrap_or(&negated(infinity())),
            *self.ends[1].get(row).unwrap_or(&infinity()),
        ]
    }
}

/// Writes the roots of a single row in order, and gives their number. For real roots alone, `im` is not used.
#[inline(always)]
pub(crate) fn solve(row: Rows<f64>, re: &mut [f64], im: &mut [f64]) -> Option<usize> {
    let is_moderate = match row.form {
        Form::Complex => direct::is_moderate(row.numbers.as_chunks::<2>().0),
        _ => direct::is_moderate(row.numbers),
    };
    let count = if is_moderate { direct::attempt(row, re, im) } else { None };
    count.or_else(|| parts::solve(row, is_moderate, re, im))
}
