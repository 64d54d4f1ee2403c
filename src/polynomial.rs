//! The public polynomial: making one, asking about it, and solving it.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use rug::{Integer, Rational};

use crate::arith::double::bit_length;
use crate::arith::dyadic::Dyadic;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{check_degree, check_size};
use crate::options::Options;
use crate::pipeline::{self, Field};
use crate::poly::polygon::NewtonPolygon;
use crate::poly::square_free::square_free_factors;
use crate::poly::{Poly, exact};
use crate::region::{Counts, Region};
use crate::roots::Roots;
use crate::text::terms::{Coefficient, Terms};
use crate::text::{self, Format};

/// A polynomial other than zero, with exact rational or Gaussian rational coefficients.
///
/// Coefficients always run from the constant term up. Clones share their memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// The polynomial is this over `denominator`, in lowest terms.
    pub(crate) poly: Arc<Poly>,
    denominator: Integer,
}

impl Polynomial {
    fn new(poly: Poly, denominator: Integer) -> Result<Self> {
        if poly.is_zero() {
            return Err(Error::new(
                ErrorKind::ZeroPolynomial,
                "the polynomial is zero, so every number is a root",
            ));
        }
        check_degree(poly.degree())?;
        check_size("the polynomial", poly.re().iter().chain(poly.im()).map(bit_length).sum::<i64>() as f64)?;
        Ok(Self { poly: Arc::new(poly), denominator })
    }

    pub(crate) fn from_collected(terms: Terms) -> Result<Self> {
        let (poly, denominator) = terms.cleared()?;
        Self::new(poly, denominator)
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
        let term = |(k, [re, im]): (usize, [f64; 2])| {
            let not_finite =
                |x| Error::new(ErrorKind::NotFinite, format!("coefficient {k} is {x}, not a finite number"));
            let exact = |x: f64| Rational::from_f64(x).ok_or_else(|| not_finite(x));
            Ok((k, exact(re)?, exact(im)?))
        };
        Self::from_terms(coefficients.enumerate().map(term).collect::<Result<Vec<_>>>()?)
    }

    /// From terms (exponent, real part, imaginary part) in any order. Those with one exponent add up.
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, Rational, Rational)>) -> Result<Self> {
        Self::from_collected(Terms::collect(
            terms.into_iter().map(|(k, re, im)| (k, Coefficient { re, im })),
        )?)
    }

    /// From terms (exponent, number as text), such as `(3, "1/3 - 2.5i")`.
    pub fn from_text_terms<'a>(terms: impl IntoIterator<Item = (usize, &'a str)>) -> Result<Self> {
        let term = |(index, (k, text))| match text::parse_constant(text) {
            Ok(coefficient) => Ok((k, coefficient)),
            Err(error) => Err(error.at(format_args!("coefficient {index}"))),
        };
        Self::from_collected(Terms::collect(
            terms.into_iter().enumerate().map(term).collect::<Result<Vec<_>>>()?,
        )?)
    }

    /// Reads the contents of a file. Also gives a warning for each part of it that was passed over.
    pub fn read(bytes: &[u8], format: Format) -> Result<(Self, Vec<String>)> {
        let (terms, warnings) = text::read(bytes, format)?;
        Ok((Self::from_collected(terms)?, warnings))
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.poly.degree()
    }

    /// Whether all coefficients are real.
    pub fn is_real(&self) -> bool {
        self.poly.is_real()
    }

    /// The real and imaginary parts of the coefficient of x^k.
    pub fn coefficient(&self, k: usize) -> (Rational, Rational) {
        let (re, im) = self.poly.term(k);
        (Rational::from((re, &self.denominator)), Rational::from((im, &self.denominator)))
    }

    /// The real and imaginary parts of the exact value at `x`.
    pub fn evaluate(&self, x: &Rational) -> Result<(Rational, Rational)> {
        self.check_value_size(x)?;
        let part = |part| exact::value(part, x) / &self.denominator;
        Ok((part(self.poly.re()), part(self.poly.im())))
    }

    /// The exact sign of a real polynomial at `x`.
    pub fn sign(&self, x: &Rational) -> Result<Ordering> {
        if !self.is_real() {
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                "a polynomial with complex coefficients has no sign",
            ));
        }
        self.check_value_size(x)?;
        Ok(exact::cleared_value(self.poly.re(), x).cmp0())
    }

    fn check_value_size(&self, x: &Rational) -> Result<()> {
        check_size(
            "the exact value",
            self.degree() as f64 * (bit_length(x.numer()) + bit_length(x.denom())) as f64,
        )
    }

    /// Powers of two (a, b) with a < |z| < b for every root z other than zero.
    pub fn root_bounds(&self) -> (Rational, Rational) {
        let (inner, outer) = NewtonPolygon::new(&self.poly).log_root_bounds();
        (Dyadic::power_of_two(inner).to_rational(), Dyadic::power_of_two(outer).to_rational())
    }

    /// For each multiplicity that occurs, in increasing order, the polynomial with just those roots, each once.
    /// It has coprime integer parts and a positive leading coefficient.
    pub fn square_free_factors(&self, options: &Options) -> Result<Vec<(Self, usize)>> {
        let factor = |(poly, multiplicity): (Arc<Poly>, usize)| {
            (Self { poly: Arc::new(poly.normalised()), denominator: Integer::from(1) }, multiplicity)
        };
        Ok(square_free_factors(&self.poly, &options.control())?.into_iter().map(factor).collect())
    }

    /// The real roots.
    pub fn real_roots(&self, options: &Options) -> Result<Roots> {
        self.roots(Field::Real, None, options)
    }

    /// All roots.
    pub fn complex_roots(&self, options: &Options) -> Result<Roots> {
        self.roots(Field::Complex, None, options)
    }

    /// The real roots in a closed region. The others are not refined.
    pub fn real_roots_in(&self, region: &Region, options: &Options) -> Result<Roots> {
        self.roots(Field::Real, Some(region), options)
    }

    /// The roots in a closed region. The others are not refined.
    pub fn complex_roots_in(&self, region: &Region, options: &Options) -> Result<Roots> {
        self.roots(region.field(), Some(region), options)
    }

    /// Encloses the root in a closed region, after checking that it holds exactly one distinct root.
    pub fn refine(&self, region: &Region, options: &Options) -> Result<Roots> {
        let control = options.control();
        let roots = pipeline::isolate_in(&self.poly, region.field(), region, &control)?;
        if roots.len() != 1 {
            let message = format!("the region holds {} distinct roots, not exactly one", roots.len());
            return Err(Error::new(ErrorKind::NotIsolating, message));
        }
        Roots::new(self.degree(), roots, options, &control)
    }

    fn roots(&self, field: Field, region: Option<&Region>, options: &Options) -> Result<Roots> {
        let control = options.control();
        let roots = match region {
            Some(region) => pipeline::isolate_in(&self.poly, field, region, &control)?,
            None => pipeline::isolate(&self.poly, field, options.goal, &control)?,
        };
        Roots::new(self.degree(), roots, options, &control)
    }

    /// The number of distinct real roots.
    pub fn count_real(&self, options: &Options) -> Result<usize> {
        Ok(pipeline::count_real(&self.poly, &options.control())?.0)
    }

    /// How many roots lie inside a region, on its boundary, and anywhere else in the plane.
    pub fn count_in(&self, region: &Region, options: &Options) -> Result<Counts> {
        pipeline::count_in(&self.poly, region, &options.control())
    }
}

/// Reads an expression in one variable, such as `x^3 - (1/3 + 2i) x + 0.25`.
impl FromStr for Polynomial {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Self::from_collected(text::expression::parse(text)?)
    }
}

/// Writes an expression in x that reads back as the same polynomial.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        text::write::polynomial(out, self.poly.support().rev().map(|k| (k, self.coefficient(k))))
    }
}
