//! Variables and polynomials, to and from cells.

use std::ops::Deref;

use isoroot::internals::{MOST_DEGREE, Poly};
use isoroot::{Integer, Rational};

use crate::cells::{Element, heap};
use crate::common::symlst;
use crate::stop::require;
use crate::values::{List, Load, Parts, Store};

/// The list of a name's character codes, or 0 for none. Storing it borrows it.
#[derive(Clone, Copy, Default)]
pub struct Variable(i64);

impl Variable {
    /// The one on SYMLST, where it is put if it is new.
    pub fn named(name: Vec<i64>) -> Self {
        let symbols = symlst().get();
        let known = Vec::<Self>::load(symbols).into_iter().find(|variable| variable.name() == name);
        known.unwrap_or_else(|| {
            let variable = name.store();
            let symbols = heap().prefix(Element::List(variable), symbols);
            symlst().set(symbols);
            Self(variable)
        })
    }

    pub fn name(self) -> Vec<i64> {
        Load::load(self.0)
    }

    pub fn is_none(self) -> bool {
        self.0 == 0
    }

    /// The variable of an operation on two polynomials.
    pub fn joined(self, other: Self) -> Self {
        let agree = self.is_none() || other.is_none() || self.name() == other.name();
        require(agree, "the variables differ, and only univariate polynomials are supported");
        if self.is_none() { other } else { self }
    }
}

impl Load for Variable {
    fn load(word: i64) -> Self {
        Self(List::load(word).0)
    }
}

impl Store for Variable {
    fn store(self) -> i64 {
        List(self.0).borrowed().0
    }
}

pub fn check_degree(degree: usize) -> usize {
    require(degree <= MOST_DEGREE, "a degree is above the limit of 1,000,000");
    degree
}

/// The list (variable, coefficient, exponent, ...), highest term first.
#[derive(Default)]
pub struct Terms<T> {
    pub variable: Variable,
    pub terms: Vec<(T, usize)>,
}

pub type RationalPolynomial = Terms<Rational>;

impl<T: Load> Load for Terms<T> {
    fn load(word: i64) -> Self {
        let words = Vec::<i64>::load(word);
        let Some((&variable, rest)) = words.split_first() else {
            return Self { variable: Variable(0), terms: Vec::new() };
        };
        require(
            variable != 0 && !rest.is_empty() && rest.len().is_multiple_of(2),
            "a list is not a polynomial",
        );
        let term = |pair: &[i64]| (T::load(pair[0]), check_degree(usize::load(pair[1])));
        let terms: Vec<(T, usize)> = rest.chunks(2).map(term).collect();
        require(terms.is_sorted_by(|a, b| a.1 > b.1), "the exponents of a polynomial do not decrease");
        Self { variable: Variable::load(variable), terms }
    }
}

impl<T: Store> Store for Terms<T> {
    fn store(self) -> i64 {
        if self.terms.is_empty() {
            return 0;
        }
        require(!self.variable.is_none(), "a polynomial is needed, not a number");
        let terms = self.terms.into_iter().flat_map(|(a, k)| [a.into_element(), k.into_element()]);
        let elements: Vec<Element> = [self.variable.into_element()].into_iter().chain(terms).collect();
        heap().list(elements)
    }
}

/// A polynomial, or without a variable a number, as SAC-1's polynomial routines take either.
#[derive(Clone, Default)]
pub struct Univariate<const GAUSSIAN: bool> {
    pub variable: Variable,
    pub poly: Poly,
}

pub type Integral = Univariate<false>;
pub type Gaussian = Univariate<true>;

impl<const GAUSSIAN: bool> Univariate<GAUSSIAN> {
    /// Another polynomial in the same variable.
    pub fn with(&self, poly: Poly) -> Self {
        Self { variable: self.variable, poly }
    }

    /// The result of an operation on this and another.
    pub fn with_other(&self, other: &Self, poly: Poly) -> Self {
        Self { variable: self.variable.joined(other.variable), poly }
    }

    pub fn non_zero(&self) -> &Poly {
        require(!self.is_zero(), "a polynomial is zero");
        &self.poly
    }
}

impl<const GAUSSIAN: bool> Deref for Univariate<GAUSSIAN> {
    type Target = Poly;
    fn deref(&self) -> &Poly {
        &self.poly
    }
}

fn is_polynomial(word: i64) -> bool {
    word != 0 && matches!(heap().cell(word).element, Element::List(_))
}

impl Load for Integral {
    fn load(word: i64) -> Self {
        if !is_polynomial(word) {
            return Self { variable: Variable(0), poly: Poly::real(vec![Integer::load(word)]) };
        }
        let Terms { variable, terms } = Terms::<i64>::load(word);
        let mut coefficients = vec![Integer::new(); terms[0].1 + 1];
        for (coefficient, exponent) in terms {
            require(!is_polynomial(coefficient), "only univariate integral polynomials are supported");
            coefficients[exponent] = Integer::load(coefficient);
        }
        Self { variable, poly: Poly::real(coefficients) }
    }
}

impl Store for Integral {
    fn store(self) -> i64 {
        if self.variable.is_none() && self.degree() == 0 {
            return self.term(0).0.clone().store();
        }
        let terms = self.support().rev().map(|k| (self.re()[k].clone(), check_degree(k))).collect();
        Terms { variable: self.variable, terms }.store()
    }
}

impl Load for Gaussian {
    fn load(word: i64) -> Self {
        let Parts([re, im]) = Parts::<Integral>::load(word);
        Self {
            variable: re.variable.joined(im.variable),
            poly: Poly::new(re.re().to_vec(), im.re().to_vec()),
        }
    }
}

impl Store for Gaussian {
    fn store(self) -> i64 {
        Parts(self.parts().map(|poly| Integral { variable: self.variable, poly })).store()
    }
}
