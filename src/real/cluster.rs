//! Jumping to a cluster of roots, where halving would gain one bit at a time.
//!
//! The centre of k close roots is guessed as the root of the (k-1)-th derivative. The jump is proven by
//! expanding there: where the k-th term outweighs all the others and the error, there is no root.

use rug::Integer;

use crate::arith::double::{Leading, bit_length, log2};
use crate::arith::dyadic::{Dyadic, Round};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::height;
use crate::poly::polygon::NewtonPolygon;
use crate::proof::findings::Span;
use crate::proof::model::Model;

/// A jump has to shrink the span by this many bits to be worth a new model.
const LEAST_JUMP: i64 = 4;

pub(super) struct Jump {
    /// The part of the span that holds all its roots, unless there is none.
    pub span: Option<Span>,
    /// About log2 |p| there.
    pub log_size: i64,
    /// Whether it was the model's error that kept the jump from going further.
    pub needs_precision: bool,
}

pub(super) fn jump(span: &Span, model: &Model, control: &Control) -> Result<Option<Jump>> {
    let Some(count) = cluster_size(&model.coefficients) else { return Ok(None) };
    let precision = bit_length(&model.coefficients[count]) / count as i64 + 16;
    let Some(centre) = centre(&model.coefficients, count, precision) else { return Ok(None) };

    // Each rounding below errs by less than 1, and later ones magnify it by less than 3^d in all.
    let degree = model.coefficients.len() - 1;
    let guard = 2 * degree + 2 * degree.ilog2() as usize + 4;
    let mut shifted: Vec<Integer> = model.coefficients.iter().map(|a| Integer::from(a << guard)).collect();
    for first in 1..=degree {
        control.check()?;
        for k in (first..=degree).rev() {
            let product = Integer::from(&shifted[k] * &centre) >> precision as usize;
            shifted[k - 1] += product;
        }
    }
    // Each coefficient is now within 2^guard, so below 2^upper(j) in size, in the units of the model.
    let upper = |j: usize| (bit_length(&shifted[j]) - guard as i64).max(0) + 1;
    let log_error = log2(model.error).ceil() as i64 + 1;
    // The k-th has to be d + 2 times each other term and the error, at distances from 2^inner to 2^outer.
    let lead = upper(count) - 3 - i64::from((degree + 1).ilog2() + 1);
    let centre = Dyadic::new(centre, -precision);
    let outer = centre.top().max((&centre - &Dyadic::power_of_two(0)).top());
    let needed = |size: i64, j: usize| (size - lead).div_euclid((count - j) as i64) + 1;
    let by_error = needed(log_error, 0);
    let inner = (0..count).map(|j| needed(upper(j), j)).fold(by_error, i64::max);
    if by_error >= -LEAST_JUMP && inner <= by_error + 1 {
        let log_size = model.unit + height(&model.coefficients);
        return Ok(Some(Jump { span: Some(span.clone()), log_size, needs_precision: true }));
    }
    if inner >= -LEAST_JUMP
        || (count + 1..=degree).any(|j| upper(j) + (j - count) as i64 * outer > lead)
        || lead < 1
    {
        return Ok(None);
    }

    let centre = centre.round(inner, Round::Nearest);
    let reach = Dyadic::power_of_two(inner + 1);
    let (low, high) = ((&centre - &reach).max(Dyadic::ZERO), (&centre + &reach).min(Dyadic::power_of_two(0)));
    // An end of the smaller span that is not an end of the old one is proven not to be a root.
    let span = (low < high).then(|| Span::between(span.at(&low), &span.at(&high)));
    Ok(Some(Jump {
        span,
        log_size: model.unit + lead + count as i64 * inner,
        needs_precision: inner <= by_error + 1,
    }))
}

/// A guess: the number of roots near the span, if there are several, close together and far from the others.
fn cluster_size(coefficients: &[Integer]) -> Option<usize> {
    let points = coefficients.iter().enumerate().map(|(k, a)| (k, bit_length(a) as f64));
    let mut count = 0;
    for (log_radius, roots) in NewtonPolygon::through(points).rings() {
        // The polygon spreads k equal roots over a factor k each way.
        let log_count = log2(count as f64 + 1.0);
        if log_radius > log_count + 6.0 {
            break;
        }
        if log_radius > log_count + 3.0 {
            return None;
        }
        count += roots;
    }
    if count < 2 {
        return None;
    }
    // The sum of the roots and of their products in pairs give their mean and variance.
    let ratio = |k: usize| {
        let (top, lead) = (Leading::of(&coefficients[k]), Leading::of(&coefficients[count]));
        top.scaled(-lead.exponent).0 / lead.high
    };
    let (sum, pairs, k) = (-ratio(count - 1), ratio(count - 2), count as f64);
    let (mean, variance) = (sum / k, (sum * sum - 2.0 * pairs) / k - (sum / k) * (sum / k));
    // The roots of a cut-off series pass that test too, but its coefficients dwarf those of (t - mean)^k.
    let excess = (height(coefficients) - bit_length(&coefficients[count])) as f64;
    (variance.abs() < 1.0 / 256.0 && mean.abs() < 2.0 && excess < 2.0 + k * log2(1.06 + mean.abs()))
        .then_some(count)
}

/// A guess: the root of derivative `count - 1` near the span, times 2^precision. It is below 2 in size.
fn centre(coefficients: &[Integer], count: usize, precision: i64) -> Option<Integer> {
    let weighted = |(a, k): (&Integer, u32)| a * Integer::from(Integer::binomial_u(k, count as u32 - 1));
    let derivative: Vec<Integer> = coefficients.iter().zip(0..).skip(count - 1).map(weighted).collect();
    let (mut centre, shift) = (Integer::ZERO, precision as usize);
    for _ in 0..precision.ilog2() + 4 {
        let (mut value, mut slope) = (Integer::ZERO, Integer::ZERO);
        for coefficient in derivative.iter().rev() {
            slope = ((slope * &centre) >> shift) + &value;
            value = ((value * &centre) >> shift) + coefficient;
        }
        if slope.is_zero() {
            return None;
        }
        let step = (value << shift) / slope;
        centre -= &step;
        if bit_length(&centre) > precision + 1 {
            return None;
        }
        if bit_length(&step) < precision / 2 {
            break;
        }
    }
    Some(centre)
}
