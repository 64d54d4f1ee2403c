//! Polynomials over Z and Z[i], and what can be done with them short of finding roots.

pub(crate) mod batch;
pub(crate) mod evaluate;
pub(crate) mod exact;
pub(crate) mod expand;
pub(crate) mod gcd;
pub(crate) mod line;
pub(crate) mod maps;
pub(crate) mod modular;
pub(crate) mod newton;
pub(crate) mod polygon;
pub(crate) mod product;
pub(crate) mod rational_roots;
pub(crate) mod shift;
pub(crate) mod short;
pub(crate) mod square_free;

use std::cmp::Ordering;

use rug::Integer;

use crate::arith::big_complex::BigComplex;
use crate::arith::double::bit_length;

static ZERO: Integer = Integer::ZERO;

/// Coefficients from the constant term up. The last is not zero, and `im` is empty if all are real.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Poly {
    re: Vec<Integer>,
    im: Vec<Integer>,
}

impl Poly {
    pub fn new(mut re: Vec<Integer>, mut im: Vec<Integer>) -> Self {
        let used = |part: &[Integer]| part.iter().rposition(|a| !a.is_zero()).map_or(0, |top| top + 1);
        let length = used(&re).max(used(&im));
        im.resize(if used(&im) == 0 { 0 } else { length }, Integer::ZERO);
        re.resize(length, Integer::ZERO);
        Self { re, im }
    }

    pub fn real(coefficients: Vec<Integer>) -> Self {
        Self::new(coefficients, Vec::new())
    }

    pub fn re(&self) -> &[Integer] {
        &self.re
    }

    /// Empty for a real polynomial.
    pub fn im(&self) -> &[Integer] {
        &self.im
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_empty()
    }

    pub fn is_real(&self) -> bool {
        self.im.is_empty()
    }

    /// 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.re.len().saturating_sub(1)
    }

    /// The parts of the coefficient of x^k.
    #[inline]
    pub fn term(&self, k: usize) -> (&Integer, &Integer) {
        (self.re.get(k).unwrap_or(&ZERO), self.im.get(k).unwrap_or(&ZERO))
    }

    pub(crate) fn coefficient(&self, k: usize) -> BigComplex {
        let (re, im) = self.term(k);
        BigComplex { re: re.clone(), im: im.clone(), exponent: 0 }
    }

    /// The exponents of the terms that are not zero, increasing.
    pub fn support(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.re.len()).filter(|&k| !self.re[k].is_zero() || !self.term(k).1.is_zero())
    }

    /// The bits in the longest part of any coefficient.
    pub fn height(&self) -> i64 {
        height(&self.re).max(height(&self.im))
    }

    /// Applies a linear map with real entries.
    pub fn map_parts(&self, map: impl Fn(&[Integer]) -> Vec<Integer>) -> Self {
        Self::new(map(&self.re), if self.is_real() { Vec::new() } else { map(&self.im) })
    }

    pub fn derivative(&self) -> Self {
        self.map_parts(|part| part.iter().zip(0u64..).skip(1).map(|(a, k)| Integer::from(a * k)).collect())
    }

    pub fn minus(&self, other: &Self) -> Self {
        let pairs = || (0..self.re.len().max(other.re.len())).map(|k| (self.term(k), other.term(k)));
        let re = pairs().map(|(a, b)| Integer::from(a.0 - b.0)).collect();
        Self::new(re, pairs().map(|(a, b)| Integer::from(a.1 - b.1)).collect())
    }

    /// The product with the constant re + i im.
    pub fn scaled(&self, re: &Integer, im: &Integer) -> Self {
        if im.is_zero() {
            return self.map_parts(|part| part.iter().map(|a| Integer::from(a * re)).collect());
        }
        let terms = || (0..self.re.len()).map(|k| self.term(k));
        let real_parts = terms().map(|(a, b)| Integer::from(a * re) - b * im).collect();
        Self::new(real_parts, terms().map(|(a, b)| Integer::from(a * im) + b * re).collect())
    }

    /// The multiple with a positive leading coefficient and no common factor in Z.
    pub fn normalised(&self) -> Self {
        let (re, im) = self.term(self.degree());
        let sign = Integer::from(re.signum_ref());
        if im.is_zero() { self.scaled(&sign, im) } else { self.scaled(re, &Integer::from(-im)) }.primitive()
    }

    /// The positive multiple with no common factor in Z.
    pub fn primitive(mut self) -> Self {
        let mut content = Integer::new();
        for part in self.re.iter().rev().chain(&self.im) {
            content.gcd_mut(part);
            if content == 1 {
                return self;
            }
        }
        self.re.iter_mut().chain(&mut self.im).for_each(|part| part.div_exact_mut(&content));
        self
    }

    pub fn negated(&self) -> Self {
        Self::default().minus(self)
    }

    /// The real and the imaginary part, as real polynomials.
    pub fn parts(&self) -> [Self; 2] {
        [&self.re, &self.im].map(|part| Self::real(part.clone()))
    }

    /// The sign of a real polynomial's leading coefficient.
    pub fn leading_sign(&self) -> Ordering {
        self.term(self.degree()).0.cmp0()
    }

    /// The sign changes among a real polynomial's coefficients.
    pub fn variations(&self) -> usize {
        sign_variations(self.re.iter().map(Integer::cmp0))
    }

    /// The largest s and k with p(x) = x^s q(x^k); k is 1 where q is constant.
    pub fn shift_and_stride(&self) -> (usize, usize) {
        let mut support = self.support();
        let (shift, mut stride) = (support.next().unwrap_or(0), 0);
        for k in support {
            let mut gap = k - shift;
            while stride != 0 {
                (gap, stride) = (stride, gap % stride);
            }
            stride = gap;
            if stride == 1 {
                break;
            }
        }
        (shift, stride.max(1))
    }

    /// The q with p(x) = x^shift q(x^stride).
    pub fn compressed(&self, shift: usize, stride: usize) -> Self {
        self.map_parts(|part| part.iter().skip(shift).step_by(stride).cloned().collect())
    }

    /// p(x^stride).
    pub fn stretched(&self, stride: usize) -> Self {
        self.map_parts(|part| {
            let term =
                |k: usize| if k.is_multiple_of(stride) { part[k / stride].clone() } else { Integer::ZERO };
            (0..=self.degree() * stride).map(term).collect()
        })
    }
}

pub(crate) fn height(coefficients: &[Integer]) -> i64 {
    coefficients.iter().map(bit_length).max().unwrap_or(0)
}

/// The number of sign changes, zeros left out.
pub fn sign_variations(signs: impl IntoIterator<Item = Ordering>) -> usize {
    let (mut last, mut changes) = (Ordering::Equal, 0);
    for sign in signs.into_iter().filter(|sign| sign.is_ne()) {
        changes += usize::from(sign == last.reverse());
        last = sign;
    }
    changes
}
