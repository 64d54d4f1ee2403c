//! Sparse polynomials whose coefficients may be ranges, as a centre and a radius.
//!
//! Arithmetic gives ranges that hold every possible result. Where a range enters more than once, as in a power,
//! they also hold results that no single value in it gives.

use rug::Rational;

use super::terms::{Coefficient, Sum, Terms};
use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};

#[derive(Clone, Debug, Default)]
pub(crate) struct Ranged {
    pub centre: Terms,
    /// No part is negative.
    pub radius: Terms,
}

impl From<Terms> for Ranged {
    fn from(centre: Terms) -> Self {
        Self { centre, radius: Terms::default() }
    }
}

pub(crate) struct RangedSum<'a>([Sum<'a>; 2]);

impl<'a> RangedSum<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self([Sum::new(control), Sum::new(control)])
    }

    pub fn add(&mut self, other: Ranged) -> Result<()> {
        self.0[0].add(other.centre)?;
        self.0[1].add(other.radius)
    }

    pub fn finish(self) -> Result<Ranged> {
        let [centre, radius] = self.0.map(Sum::finish);
        Ok(Ranged { centre: centre?, radius: radius? })
    }
}

fn sum<const N: usize>(parts: [Terms; N], control: &Control) -> Result<Terms> {
    let mut sum = Sum::new(control);
    parts.into_iter().try_for_each(|part| sum.add(part))?;
    sum.finish()
}

/// The product with i^2 taken as +1, so that nothing cancels. It is real in re + im and in re - im.
fn product_of_sizes(a: &Terms, b: &Terms, control: &Control) -> Result<Terms> {
    let with_sign = |sign: i32| {
        let fold = |terms: &Terms| terms.mapped(|c| Coefficient::real(c.im.clone() * sign + &c.re));
        Ok(Terms::product(vec![fold(a), fold(b)], control)?
            .mapped(|c| Coefficient { re: c.re.clone() / 2, im: c.re.clone() * sign / 2 }))
    };
    sum([with_sign(1)?, with_sign(-1)?], control)
}

impl Ranged {
    /// The term x^exponent times the numbers from `low` to `high`.
    pub fn between(exponent: usize, low: Rational, high: Rational) -> Result<Self> {
        if low > high {
            return Err(Error::argument("the range is reversed: its lower bound is above its upper bound"));
        }
        let radius: Rational = (high - &low) / 2;
        let [centre, radius] =
            [low + &radius, radius].map(|part| Terms::monomial(exponent, Coefficient::real(part)));
        Ok(Self { centre, radius })
    }

    pub(super) fn bits(&self) -> f64 {
        self.centre.bits() + self.radius.bits()
    }

    pub(super) fn bytes(&self) -> f64 {
        self.centre.bytes() + self.radius.bytes()
    }

    pub(super) fn is_constant(&self) -> bool {
        self.radius.is_empty() && self.centre.is_constant()
    }

    pub(super) fn into_constant(self) -> Option<Coefficient> {
        self.radius.is_empty().then(|| self.centre.into_constant()).flatten()
    }

    pub(super) fn negated(self) -> Self {
        Self { centre: self.centre.negated(), ..self }
    }

    fn sizes(&self) -> Terms {
        self.centre.mapped(|c| Coefficient { re: c.re.clone().abs(), im: c.im.clone().abs() })
    }

    fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        // Sizes, reach and folded parts are copies that live at once.
        control.require_memory(4.0 * (self.bytes() + other.bytes()))?;
        let reach = sum([other.sizes(), other.radius.clone()], control)?;
        let radius = sum(
            [
                product_of_sizes(&self.sizes(), &other.radius, control)?,
                product_of_sizes(&self.radius, &reach, control)?,
            ],
            control,
        )?;
        Ok(Self { centre: Terms::product(vec![self.centre.clone(), other.centre.clone()], control)?, radius })
    }

    pub(super) fn product(mut factors: Vec<Self>, control: &Control) -> Result<Self> {
        if factors.len() == 1 {
            return Ok(factors.remove(0));
        }
        let (exact, ranged): (Vec<Self>, Vec<Self>) =
            factors.into_iter().partition(|factor| factor.radius.is_empty());
        let exact = Terms::product(exact.into_iter().map(|factor| factor.centre).collect(), control)?;
        ranged.iter().try_fold(exact.into(), |all: Self, factor| all.times(factor, control))
    }

    pub(super) fn power(self, exponent: i64, control: &Control) -> Result<Self> {
        if self.radius.is_empty() || exponent == 0 {
            return Ok(self.centre.power(exponent, control)?.into());
        }
        if exponent < 0 {
            return Err(Error::new(ErrorKind::Syntax, "dividing by a range is not supported"));
        }
        control.require_memory(2.0 * self.bytes())?;
        sum([self.sizes(), self.radius.clone()], control)?.check_power(exponent)?;
        (0..exponent.ilog2()).rev().try_fold(self.clone(), |power, bit| {
            let square = power.times(&power, control)?;
            if exponent >> bit & 1 == 1 { square.times(&self, control) } else { Ok(square) }
        })
    }
}
