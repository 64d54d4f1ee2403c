//! The polynomial on a span, in fixed point, with the terms that no longer matter left out.

use rug::Integer;

use super::findings::Span;
use crate::arith::big_complex::BigComplex;
use crate::arith::double::{bit_length, log2, pow2, scale};
use crate::arith::dyadic::Dyadic;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::evaluate::Evaluator;
use crate::poly::expand::Expansion;
use crate::poly::shift::{right_half, right_half_error, shift_by_one};
use crate::poly::{height, sign_variations};

/// Last coefficients this short are no larger than the errors, and are dropped.
const NEGLIGIBLE_BITS: i64 = 12;

/// q(t) = p(start + t length) / 2^unit, but for a polynomial of degree at most n whose coefficients sum in
/// size to at most `error`. So for |t| <= 1, values are within `error` and slopes within n `error`.
/// Restricting to a half never enlarges that sum.
#[derive(Debug)]
pub(crate) struct Model {
    pub coefficients: Vec<Integer>,
    pub unit: i64,
    pub error: f64,
}

impl Model {
    fn new(mut coefficients: Vec<Integer>, unit: i64, mut error: f64) -> Self {
        while let [_, .., last] = &coefficients[..]
            && bit_length(last) <= NEGLIGIBLE_BITS
        {
            error += pow2(bit_length(last));
            coefficients.pop();
        }
        Self { coefficients, unit, error: error * 1.001 }
    }

    /// Builds the model with an error of about 2^unit, in the cheaper of two ways.
    pub fn build(evaluator: &Evaluator, span: &Span, unit: i64, control: &Control) -> Result<Self> {
        let (start, length) = (BigComplex::real(&span.start), BigComplex::real(&span.length));
        let expansion = Expansion::new(evaluator, &start, &length, unit);
        let (order, degree) = (expansion.full_order(), expansion.top_degree() as f64);
        // A shift in lanes does a term and order about 20 times faster than `Expansion`.
        let direct_cost = 20.0 * expansion.term_count() as f64 * (order + 4) as f64;
        if let Some(path) = bisection_path(span)
            && degree * (degree * f64::from(path.count_ones()) + 20.0 * f64::from(path.ilog2() + 4))
                < direct_cost
        {
            return Self::by_bisection(evaluator, span, path, unit, control);
        }
        let coefficients = expansion.coefficients(order, control)?.into_iter().map(|c| c.re).collect();
        Ok(Self::new(coefficients, expansion.grid(), pow2(unit - expansion.grid())))
    }

    fn by_bisection(
        evaluator: &Evaluator,
        span: &Span,
        path: u64,
        unit: i64,
        control: &Control,
    ) -> Result<Self> {
        let (top, count) = (span.start.top(), evaluator.poly.degree() + 1);
        let degree = *evaluator.polygon.span_above(top as f64, unit as f64 - 2.0).end();
        control.require_memory(
            degree as f64 * (evaluator.polygon.log_largest_term(top as f64) - unit as f64) / 8.0,
        )?;
        let scaled = |(a, k): (&Integer, i64)| match top * k - unit {
            shift @ 0.. => Integer::from(a << shift as usize),
            shift => Integer::from(a >> -shift as usize),
        };
        // On [0, 2^top], each coefficient is rounded or left out with an error below 1.
        let whole = Self::new(
            evaluator.poly.re()[..=degree].iter().zip(0..).map(scaled).collect(),
            unit,
            count as f64,
        );
        let half =
            |model: Self, bit| if path >> bit & 1 == 1 { model.right(control) } else { Ok(model.left()) };
        (0..=path.ilog2()).rev().try_fold(whole, half)
    }

    pub fn left(mut self) -> Self {
        self.coefficients.iter_mut().enumerate().for_each(|(k, a)| *a >>= k);
        let error = self.error + self.coefficients.len() as f64;
        Self::new(self.coefficients, self.unit, error)
    }

    pub fn right(&self, control: &Control) -> Result<Self> {
        let error = self.error + right_half_error(self.coefficients.len());
        Ok(Self::new(right_half(&self.coefficients, control)?, self.unit, error))
    }

    /// Drops the last `bits` of every coefficient.
    pub fn coarsened(mut self, bits: i64) -> Self {
        self.coefficients.iter_mut().for_each(|a| *a >>= bits as usize);
        let error = scale(self.error, -bits) + self.coefficients.len() as f64;
        Self::new(self.coefficients, self.unit + bits, error)
    }

    /// The bits by which the largest coefficient stands above the error.
    pub fn resolution(&self) -> i64 {
        height(&self.coefficients) - log2(self.error) as i64
    }

    /// Whether the constant term outweighs all the terms of the other sign, which leaves no root.
    pub fn is_plainly_rootless(&self) -> bool {
        let (constant, unit) = (&self.coefficients[0], bit_length(&self.coefficients[0]));
        let size = |a| crate::arith::double::Leading::of(a).scaled(-unit).0.abs();
        let mut against = scale(self.error, -unit);
        for coefficient in self.coefficients.iter().filter(|a| a.is_negative() != constant.is_negative()) {
            against += size(coefficient);
            if against > 1.0 {
                return false;
            }
        }
        size(constant) > against * 1.001
    }

    /// Nothing if all Bernstein coefficients are clear of zero on one side, which leaves no root.
    /// Otherwise an estimate of the number of roots in each half, from the sign changes.
    pub fn descartes_test(&self, control: &Control) -> Result<Option<[usize; 2]>> {
        let reversed: Vec<Integer> = self.coefficients.iter().rev().cloned().collect();
        // Entry i is C(d, i) times Bernstein coefficient d - i.
        let scaled = shift_by_one(&reversed, control)?;
        let degree = scaled.len() - 1;
        let changes = |part: &[Integer]| sign_variations(part.iter().map(Integer::cmp0));
        let crowds = [changes(&scaled[degree / 2..]), changes(&scaled[..=degree / 2])];
        let mut log_noise = log2(self.error) + 0.01;
        let clear = |(i, a): (usize, &Integer)| {
            let noise = log_noise;
            log_noise += log2((degree - i) as f64 / (i + 1) as f64);
            (bit_length(a) - 1) as f64 > noise
        };
        Ok((crowds != [0, 0] || !scaled.iter().enumerate().all(clear)).then_some(crowds))
    }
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

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::dev::testing::{Random, exact_taylor};

    #[test]
    fn models_keep_their_bound() {
        let (mut random, control) = (Random::new(21), Control::default());
        for round in 0..80 {
            let poly = random.graded_poly(20 + round, 150, false);
            let depth = [0, 1, 3, 30][round % 4];
            let e = random.between(-6, 4) - depth;
            let start = Dyadic::small(random.between(1 << depth, (2 << depth) - 1).into(), e);
            let span = Span { start, length: Dyadic::power_of_two(e) };
            let evaluator = Evaluator::new(Arc::new(poly));
            let whole = Model::build(&evaluator, &span, random.between(-200, 100), &control).unwrap();
            let model = whole.right(&control).unwrap().coarsened(20).left();

            let part = &span.halves()[1].halves()[0];
            let exact = exact_taylor(
                &evaluator.poly,
                &BigComplex::real(&part.start),
                &BigComplex::real(&part.length),
            );
            let found = |k| Dyadic::new(model.coefficients.get(k).cloned().unwrap_or_default(), model.unit);
            let errors = exact
                .iter()
                .enumerate()
                .map(|(k, exact)| (&exact.re() - &found(k)).in_units(model.unit).abs());
            assert!(errors.sum::<f64>() <= model.error);
        }
    }
}
