//! The polynomial on a span, in fixed point, with the terms that no longer matter left out.
//!
//! A model q(t) is p(start + t length) / 2^unit, but for a polynomial of degree at most n whose coefficients sum in size
//! to at most `error`. So on [0, 1], values are within `error` and slopes within n `error`. Putting t/2 or (1 + t)/2 for t
//! never enlarges that sum, as the coefficients of their powers sum to at most 1. Each operation adds what it rounds.

use rug::Integer;

use super::bernstein::{Local, Tail};
use super::findings::{Chart, Findings, Ray};
use super::isolated::Witness;
use super::polish::Precise;
use crate::arith::big_complex::BigComplex;
use crate::arith::bound::{Above, Below};
use crate::arith::double::{Leading, UNIT, bit_length, log2, pow2};
use crate::arith::dyadic::Dyadic;
use crate::arith::span::Span;
use crate::base::audit::{allowance, audit};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::expand::Expansion;
use crate::poly::shift::{right_half, right_half_error, shift_by_one};
use crate::poly::{height, sign_variations};

/// Last coefficients this short are no larger than the errors, and are dropped.
const NEGLIGIBLE_BITS: i64 = 12;

pub(crate) struct Model<'a> {
    pub(super) ray: Ray<'a>,
    pub(super) span: Span,
    pub(super) coefficients: Vec<Integer>,
    pub(super) unit: i64,
    pub(super) error: Above,
}

/// An error of less than 1 in each of so many coefficients.
fn roundings(count: usize) -> Above {
    allowance("model rounding", Above::exactly(count as f64))
}

impl<'a> Model<'a> {
    fn trimmed(mut self) -> Self {
        while let [_, .., last] = &self.coefficients[..]
            && bit_length(last) <= NEGLIGIBLE_BITS
        {
            self.error += allowance("model trimming", Above::exactly(pow2(bit_length(last))));
            self.coefficients.pop();
        }
        audit!(approximates(&self.ray.evaluator().poly, &self.claim()));
        self
    }

    /// The model with an error of about 2^unit, by `Expansion`. The span does not start at zero.
    pub fn expanded(ray: Ray<'a>, span: Span, unit: i64, control: &Control) -> Result<Self> {
        let (start, length) = (BigComplex::real(&span.start), BigComplex::real(&span.length));
        let expansion = Expansion::new(ray.evaluator(), &start, &length, unit);
        let coefficients =
            expansion.coefficients(expansion.full_order(), control)?.into_iter().map(|c| c.re).collect();
        let error = allowance("model expansion", Above::exactly(pow2(unit - expansion.grid())));
        Ok(Self { ray, span, coefficients, unit: expansion.grid(), error }.trimmed())
    }

    /// The model on [0, 2^top]. Each coefficient is rounded, or left out because it is below 1.
    pub fn from_zero(ray: Ray<'a>, top: i64, unit: i64, control: &Control) -> Result<Self> {
        let (poly, polygon) = (&ray.evaluator().poly, &ray.evaluator().polygon);
        let degree = *polygon.span_above(top as f64, unit as f64 - 2.0).end();
        let terms = || poly.re()[..=degree].iter().zip(0i64..).map(|(a, k)| (a, top * k - unit));
        let bits =
            terms().filter(|(a, _)| !a.is_zero()).map(|(a, shift)| (bit_length(a) + shift).max(0) as f64);
        control.require_memory(bits.sum::<f64>() / 8.0)?;
        let scaled = |(a, shift): (&Integer, i64)| match shift {
            0.. => Integer::from(a << shift as usize),
            _ => Integer::from(a >> -shift as usize),
        };
        let span = Span { start: Dyadic::ZERO, length: Dyadic::power_of_two(top) };
        let (coefficients, error) = (terms().map(scaled).collect(), roundings(poly.degree() + 1));
        Ok(Self { ray, span, coefficients, unit, error }.trimmed())
    }

    pub fn left(mut self) -> Self {
        self.coefficients.iter_mut().enumerate().for_each(|(k, a)| *a >>= k);
        let ([span, _], error) = (self.span.halves(), self.error + roundings(self.coefficients.len()));
        Self { span, error, ..self }.trimmed()
    }

    pub fn right(&self, control: &Control) -> Result<Self> {
        let ([_, span], coefficients) = (self.span.halves(), right_half(&self.coefficients, control)?);
        let error =
            self.error + allowance("model shift", Above::exactly(right_half_error(coefficients.len())));
        Ok(Self { span, coefficients, error, ..*self }.trimmed())
    }

    /// Drops the last `bits` of every coefficient.
    pub fn coarsened(mut self, bits: u32) -> Self {
        self.coefficients.iter_mut().for_each(|a| *a >>= bits);
        let error = self.error_in_units(bits.into()) + roundings(self.coefficients.len());
        Self { unit: self.unit + i64::from(bits), error, ..self }.trimmed()
    }

    fn error_in_units(&self, unit: i64) -> Above {
        self.error.shifted(0).in_units(unit)
    }

    pub fn span(&self) -> &Span {
        &self.span
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// The log2 of the largest coefficient of p on the span, roughly.
    pub fn log_size(&self) -> i64 {
        self.unit + height(&self.coefficients)
    }

    /// The bits by which the largest coefficient stands above the error, roughly.
    pub fn resolution(&self) -> i64 {
        height(&self.coefficients) - log2(self.error.get().max(1.0)) as i64
    }

    fn rootless(&self) -> Findings<'a> {
        let (mut findings, (low, high)) =
            (Findings::new(self.ray), self.span.image(&Dyadic::ZERO, &Dyadic::ONE));
        findings.settle_rootless(low, high);
        findings
    }

    /// There is no root if the constant term outweighs the error and all the terms of the other sign.
    pub fn by_constant_term(&self) -> Option<Findings<'a>> {
        let (constant, unit) = (&self.coefficients[0], bit_length(&self.coefficients[0]));
        let size = |a| Leading::of(a).scaled(-unit).0.abs();
        let mut against = self.error_in_units(unit);
        for coefficient in self.coefficients.iter().filter(|a| a.is_negative() != constant.is_negative()) {
            against += Above::after(2, size(coefficient));
            against.is_under(1.0).then_some(())?;
        }
        against.is_under(size(constant)).then(|| self.rootless())
    }

    /// There is no root if all Bernstein coefficients are clear of zero on one side. Otherwise this gives an estimate of
    /// the number of roots in each half, from their changes of sign.
    pub fn by_descartes(&self, control: &Control) -> Result<Result<Findings<'a>, [usize; 2]>> {
        let reversed: Vec<Integer> = self.coefficients.iter().rev().cloned().collect();
        // Entry i is C(d, i) times Bernstein coefficient d - i.
        let scaled = shift_by_one(&reversed, control)?;
        let degree = scaled.len() - 1;
        let changes = |part: &[Integer]| sign_variations(part.iter().map(Integer::cmp0));
        let crowds = [changes(&scaled[degree / 2..]), changes(&scaled[..=degree / 2])];
        let mut noise = self.error.shifted(0);
        let is_clear = |(i, a): (usize, &Integer)| {
            let is_clear = !a.is_zero() && noise.is_below(Below::power_of_two(bit_length(a) - 1));
            noise = noise * (degree - i) as f64 / Below::constant((i + 1) as f64);
            is_clear
        };
        Ok(if crowds == [0, 0] && scaled.iter().enumerate().all(is_clear) {
            Ok(self.rootless())
        } else {
            Err(crowds)
        })
    }

    /// The model over its largest coefficient, in pairs of doubles.
    pub fn in_doubles(&self) -> Rounded<'_, 'a> {
        let top = height(&self.coefficients);
        let pairs: Vec<(f64, f64)> = self.coefficients.iter().map(|a| Leading::of(a).scaled(-top)).collect();
        Rounded {
            model: self,
            highs: pairs.iter().map(|pair| pair.0).collect(),
            pairs,
            error: self.error_in_units(top),
        }
    }

    #[cfg(any(test, feature = "audit"))]
    fn claim(&self) -> crate::dev::audit::Approximation {
        crate::dev::audit::Approximation {
            span: self.span.clone(),
            powers: [0; 2],
            unit: self.unit,
            coefficients: self.coefficients.iter().map(|a| Dyadic::new(a.clone(), 0)).collect(),
            errors: [1, self.ray.function.poly.degree()].map(|factor| self.error.shifted(0) * factor as f64),
        }
    }
}

/// A model in doubles. The high part of a coefficient is within 2u of it, and the pair within 2^-105.
pub(crate) struct Rounded<'m, 'a> {
    model: &'m Model<'a>,
    pairs: Vec<(f64, f64)>,
    highs: Vec<f64>,
    error: Above,
}

impl<'a> Rounded<'_, 'a> {
    pub fn coefficients(&self) -> &[f64] {
        &self.highs
    }

    /// What the model's error and its coefficients from `first` on can add.
    fn tail(&self, first: usize) -> Tail {
        let add = |(value, slope): (f64, f64), k: usize| {
            (value + self.highs[k].abs(), slope + k as f64 * self.highs[k].abs())
        };
        let sums: [f64; 2] = (first..self.highs.len()).fold((0.0, 0.0), add).into();
        let [value, slope] =
            sums.map(|sum| allowance("rounded tail", Above::after(self.highs.len() + 3, sum)));
        Tail {
            value: value + self.error,
            slope: slope + self.error * self.model.ray.function.poly.degree() as f64,
        }
    }

    /// From so many coefficients, at most `MOST_COEFFICIENTS`.
    pub fn chart(&self, length: usize) -> Chart<'_> {
        let coefficients = &self.highs[..length];
        let size = Above::after(length + 2, coefficients.iter().map(|a| a.abs()).sum());
        let local = Local {
            coefficients,
            error: allowance("rounded", size * (2.0 * UNIT)),
            tail: Some(self.tail(length)),
        };
        audit!(approximates(&self.model.ray.evaluator().poly, &self.claim(&local)));
        Chart::new(self.model.ray, self.model.span.clone(), local)
    }

    /// Encloses a root near `guess`, well inside (low, high), from so many coefficients.
    pub fn polish(&self, length: usize, guess: f64, low: f64, high: f64) -> Option<Witness<'a>> {
        let precise = Precise { coefficients: &self.pairs[..length], tail: self.tail(length) };
        let (low, high) = precise.polish(guess, low.max(0.0), high.min(1.0))?.ends();
        let (low, high) = self.model.span.image(&low, &high);
        Some(self.model.ray.witness(low, high))
    }

    #[cfg(any(test, feature = "audit"))]
    fn claim(&self, local: &Local) -> crate::dev::audit::Approximation {
        let (Local { coefficients, error, .. }, tail) = (*local, local.tail.unwrap_or_default());
        crate::dev::audit::Approximation {
            unit: self.model.log_size(),
            coefficients: coefficients.iter().map(|&a| Dyadic::from_f64(a)).collect(),
            errors: [error + tail.value, error * coefficients.len() as f64 + tail.slope]
                .map(|error| error.shifted(0)),
            ..self.model.claim()
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::dev::audit::assert_needed;
    use crate::dev::testing::{Random, exact_taylor};
    use crate::poly::function::Function;

    #[test]
    fn models_keep_their_bound() {
        assert_needed(&["model rounding", "model trimming", "model expansion"], || {
            let (mut random, control) = (Random::new(21), Control::default());
            for round in 0..80 {
                let poly = random.graded_poly(20 + round, 150, false);
                let depth = [0, 1, 3, 30][round % 4];
                let e = random.between(-6, 4) - depth;
                let start = Dyadic::small(random.between(1 << depth, (2 << depth) - 1).into(), e);
                let span = Span { start, length: Dyadic::power_of_two(e) };
                let (function, unit) = (Function::new(Arc::new(poly)), random.between(-200, 100));
                let whole = match (Ray::both(&function)[0], depth) {
                    (ray, 0) => Model::from_zero(ray, e + 1, unit, &control).unwrap().right(&control),
                    (ray, _) => Model::expanded(ray, span.clone(), unit, &control),
                };
                let whole = whole.unwrap();
                let model = whole.right(&control).unwrap().coarsened(20).left();

                let part = &span.halves()[1].halves()[0];
                let exact = exact_taylor(
                    &function.poly,
                    &BigComplex::real(&part.start),
                    &BigComplex::real(&part.length),
                );
                let found =
                    |k| Dyadic::new(model.coefficients.get(k).cloned().unwrap_or_default(), model.unit);
                let errors = exact
                    .iter()
                    .enumerate()
                    .map(|(k, exact)| (&exact.re() - &found(k)).in_units(model.unit).abs());
                assert!(errors.sum::<f64>() <= model.error.get());
            }
        });
    }

    /// The audit checks each step, which here starts without an error.
    #[test]
    fn an_exact_model_takes_on_the_error_of_each_step() {
        assert_needed(&["model shift", "rounded", "rounded tail"], || {
            let function = Function::new(Arc::new(Random::new(27).dense_poly(12, 200)));
            let (span, coefficients) =
                (Span { start: Dyadic::ZERO, length: Dyadic::ONE }, function.poly.re().to_vec());
            let model =
                Model { ray: Ray::both(&function)[0], span, coefficients, unit: 0, error: Above::default() };
            assert!(model.right(&Control::default()).unwrap().resolution() > 150);
            for length in [5, 13] {
                model.in_doubles().chart(length);
            }
        });
    }
}
