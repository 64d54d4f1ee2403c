//! The public polynomial: making one, and asking about it.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use rug::{Integer, Rational};

use crate::api::options::Options;
use crate::arith::double::bit_length;
use crate::arith::dyadic::Dyadic;
use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::{check_degree, check_size};
use crate::pipeline::family::Family;
use crate::poly::polygon::NewtonPolygon;
use crate::poly::square_free::square_free_factors;
use crate::poly::{Poly, exact};
use crate::text::ranged::{Ranged, RangedSum};
use crate::text::terms::{Coefficient, Sum, Terms};
use crate::text::{self, Reading};

/// A polynomial other than zero, with rational or Gaussian rational coefficients.
///
/// The coefficients may be ranges, which makes it an *inexact* polynomial that stands for all those within them.
///
/// Coefficients always run from the constant term up. Clones share their memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// The polynomial is this over `denominator`, in lowest terms.
    pub(crate) poly: Arc<Poly>,
    /// For inexact coefficients, how far each part may be from that of `poly`, over the same denominator.
    radius: Option<Arc<Poly>>,
    denominator: Integer,
}

/// The number that a double is, as a part of coefficient k.
pub(crate) fn exact_coefficient(k: usize, x: f64) -> Result<Rational> {
    Rational::from_f64(x).ok_or_else(|| {
        Error::new(ErrorKind::NotFinite, format!("coefficient {k} is {x}, not a finite number"))
    })
}

impl Polynomial {
    pub(crate) fn new(poly: Poly, denominator: Integer) -> Result<Self> {
        if poly.is_zero() {
            return Err(Error::new(
                ErrorKind::ZeroPolynomial,
                "the polynomial is zero, so every number is a root",
            ));
        }
        check_degree(poly.degree())?;
        check_size("the polynomial", poly.re().iter().chain(poly.im()).map(bit_length).sum::<i64>() as f64)?;
        Ok(Self { poly: Arc::new(poly), radius: None, denominator })
    }

    pub(crate) fn from_collected(terms: impl Into<Ranged>, control: &Control) -> Result<Self> {
        let Ranged { centre, radius } = terms.into();
        let (poly, below) = centre.cleared(control)?;
        if radius.is_empty() {
            return Self::new(poly, below);
        }
        let (radius, radius_below) = radius.cleared(control)?;
        let denominator = below.clone().lcm(&radius_below);
        let widened = |poly: Poly, below: Integer| -> Result<Poly> {
            let factor = denominator.clone() / below;
            let parts = || poly.re().iter().chain(poly.im()).filter(|part| !part.is_zero());
            control.require_memory(
                parts().map(|part| (bit_length(part) + bit_length(&factor)) as f64 / 8.0).sum(),
            )?;
            let scaled = |part: &[Integer]| -> Result<Vec<Integer>> {
                part.iter().map(|a| control.check().map(|()| Integer::from(a * &factor))).collect()
            };
            Ok(Poly::new(scaled(poly.re())?, scaled(poly.im())?))
        };
        let (poly, radius) = (widened(poly, below)?, widened(radius, radius_below)?);
        let degree = poly.degree().max(radius.degree());
        let (lead, reach) = (poly.term(degree), radius.term(degree));
        if *lead.0.as_abs() <= *reach.0 && *lead.1.as_abs() <= *reach.1 {
            return Err(Error::argument(format!(
                "the range of the leading coefficient, that of x^{degree}, contains zero"
            )));
        }
        Ok(Self { radius: Some(Arc::new(radius)), ..Self::new(poly, denominator)? })
    }

    /// An inexact polynomial, from the lower and upper bound of each real coefficient.
    pub fn from_bounds(bounds: impl IntoIterator<Item = (Rational, Rational)>) -> Result<Self> {
        let control = &Control::default();
        let mut sum = RangedSum::new(control);
        for (k, (low, high)) in bounds.into_iter().enumerate() {
            sum.add(
                Ranged::between(k, low, high).map_err(|error| error.at(format_args!("coefficient {k}")))?,
            )?;
        }
        Self::from_collected(sum.finish()?, control)
    }

    /// An inexact polynomial: each coefficient up to the degree, zero or not, may be off by `absolute` plus
    /// `relative` times its size. Of complex coefficients, each part may. This adds to any ranges there are.
    pub fn with_tolerance(&self, absolute: &Rational, relative: &Rational) -> Result<Self> {
        if absolute.is_negative() || relative.is_negative() {
            return Err(Error::argument("a tolerance cannot be negative"));
        }
        let centre = |k| Coefficient::from(self.coefficient(k));
        let radius = |k| {
            let ((re, im), before) = (self.coefficient(k), self.coefficient_radius(k));
            let more = re.abs().max(im.abs()) * relative + absolute;
            Coefficient { re: before.0 + &more, im: if self.is_real() { before.1 } else { before.1 + more } }
        };
        let control = &Control::default();
        let terms = |part: &dyn Fn(usize) -> Coefficient| {
            Terms::collect((0..=self.degree()).map(|k| (k, part(k))), control)
        };
        Self::from_collected(Ranged { centre: terms(&centre)?, radius: terms(&radius)? }, control)
    }

    /// From integers, such as `i64` or [`Integer`].
    pub fn from_integers<T: Into<Integer>>(coefficients: impl IntoIterator<Item = T>) -> Result<Self> {
        Self::new(Poly::real(coefficients.into_iter().map(T::into).collect()), Integer::from(1))
    }

    /// From rationals.
    pub fn from_rationals(coefficients: impl IntoIterator<Item = Rational>) -> Result<Self> {
        Self::from_terms(coefficients.into_iter().enumerate().map(|(k, re)| (k, re, Rational::new())))
    }

    /// From doubles, each taken as the exact number that it is.
    pub fn from_f64(coefficients: &[f64]) -> Result<Self> {
        Self::from_parts(coefficients.iter().map(|&re| [re, 0.0]))
    }

    /// From complex doubles as `[re, im]`, each taken as the exact number that it is.
    pub fn from_complex_f64(coefficients: &[[f64; 2]]) -> Result<Self> {
        Self::from_parts(coefficients.iter().copied())
    }

    fn from_parts(coefficients: impl Iterator<Item = [f64; 2]>) -> Result<Self> {
        let term =
            |(k, [re, im]): (usize, [f64; 2])| Ok((k, exact_coefficient(k, re)?, exact_coefficient(k, im)?));
        Self::from_terms(coefficients.enumerate().map(term).collect::<Result<Vec<_>>>()?)
    }

    /// From terms (exponent, real part, imaginary part) in any order. Those with one exponent add up.
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, Rational, Rational)>) -> Result<Self> {
        let (terms, control) =
            (terms.into_iter().map(|(k, re, im)| (k, Coefficient { re, im })), &Control::default());
        Self::from_collected(Terms::collect(terms, control)?, control)
    }

    /// From terms (exponent, number as text), such as `(3, "1/3 - 2.5i")`.
    pub fn from_text_terms<'a>(terms: impl IntoIterator<Item = (usize, &'a str)>) -> Result<Self> {
        let term = |(index, (k, text))| match text::parse_constant(text) {
            Ok(coefficient) => Ok((k, coefficient)),
            Err(error) => Err(error.at(format_args!("coefficient {index}"))),
        };
        let control = &Control::default();
        let mut sum = Sum::new(control);
        for outcome in terms.into_iter().enumerate().map(term) {
            let (k, coefficient) = outcome?;
            sum.add_term(k, coefficient)?;
        }
        Self::from_collected(sum.finish()?, control)
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.poly.degree()
    }

    /// Whether all coefficients are real.
    pub fn is_real(&self) -> bool {
        self.poly.is_real() && self.radius.as_ref().is_none_or(|radius| radius.is_real())
    }

    /// Whether no coefficient is a range.
    pub fn is_exact(&self) -> bool {
        self.radius.is_none()
    }

    /// The polynomial times a positive number, if it is exact as `purpose` needs.
    pub(crate) fn exact(&self, purpose: &str) -> Result<&Arc<Poly>> {
        self.is_exact()
            .then_some(&self.poly)
            .ok_or_else(|| Error::argument(format!("{purpose} needs exact coefficients, not ranges")))
    }

    pub(crate) fn exact_real(&self, purpose: &str) -> Result<&Arc<Poly>> {
        if !self.is_real() {
            return Err(Error::argument(format!("{purpose} needs real coefficients")));
        }
        self.exact(purpose)
    }

    pub(crate) fn family(&self) -> Option<Family<'_>> {
        self.radius.as_deref().map(|radius| Family { centre: &self.poly, radius })
    }

    fn coefficient_radius(&self, k: usize) -> (Rational, Rational) {
        self.radius.as_ref().map(|radius| self.over_denominator(radius.term(k))).unwrap_or_default()
    }

    fn over_denominator(&self, (re, im): (&Integer, &Integer)) -> (Rational, Rational) {
        (Rational::from((re, &self.denominator)), Rational::from((im, &self.denominator)))
    }

    /// The real and imaginary parts of the coefficient of x^k, or the middles of their ranges.
    pub fn coefficient(&self, k: usize) -> (Rational, Rational) {
        self.over_denominator(self.poly.term(k))
    }

    /// The real and imaginary parts of the exact value at `x`.
    pub fn evaluate(&self, x: &Rational) -> Result<(Rational, Rational)> {
        let poly = self.check_value_size(x).and_then(|()| self.exact("a value"))?;
        let part =
            |part| exact::value_at(part, x, &Control::default()).map(|value| value / &self.denominator);
        Ok((part(poly.re())?, part(poly.im())?))
    }

    /// The exact sign of a real polynomial at `x`.
    pub fn sign(&self, x: &Rational) -> Result<Ordering> {
        self.check_value_size(x)?;
        exact::sign_at(self.exact_real("a sign")?, x, &Control::default())
    }

    fn check_value_size(&self, x: &Rational) -> Result<()> {
        check_size(
            "the exact value",
            self.degree() as f64 * (bit_length(x.numer()) + bit_length(x.denom())) as f64,
        )
    }

    /// Powers of two (a, b) with a < |z| < b for every root z other than zero.
    pub fn root_bounds(&self) -> Result<(Rational, Rational)> {
        let (inner, outer) = NewtonPolygon::new(self.exact("a root bound")?).log_root_bounds();
        Ok((Dyadic::power_of_two(inner).to_rational(), Dyadic::power_of_two(outer).to_rational()))
    }

    /// For each multiplicity that occurs, in increasing order, the polynomial with just those roots, each once.
    /// It has coprime integer parts and a positive leading coefficient.
    pub fn square_free_factors(&self, options: &Options) -> Result<Vec<(Self, usize)>> {
        let control = &options.control();
        let factor = |(poly, multiplicity): (Arc<Poly>, usize)| {
            let poly = Arc::new(poly.checked_normalised(control)?);
            Ok((Self { poly, radius: None, denominator: Integer::from(1) }, multiplicity))
        };
        square_free_factors(self.exact("factoring")?, control)?.into_iter().map(factor).collect()
    }
}

/// Reads an expression in one variable, such as `x^3 - (1/3 + 2i) x + 0.25`, as other programs print it too.
impl FromStr for Polynomial {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let control = &Control::default();
        Self::from_collected(text::parse(text, Reading::exact(control))?, control)
    }
}

/// Writes an expression in x that reads back as the same polynomial.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(radius) = &self.radius {
            let present =
                |&k: &usize| !self.poly.coefficient(k).is_zero() || !radius.coefficient(k).is_zero();
            let terms = (0..=self.degree())
                .rev()
                .filter(present)
                .map(|k| (k, [self.coefficient(k), self.coefficient_radius(k)]));
            return text::write::family(out, terms);
        }
        text::write::polynomial(out, self.poly.support().rev().map(|k| (k, self.coefficient(k))))
    }
}
