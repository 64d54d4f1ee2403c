//! Numbers and lists of them, to and from cells.

use std::cmp::Ordering;

use isoroot::internals::Pow;
use isoroot::{Integer, Rational};

use crate::cells::{Element, heap};
use crate::common::base;
use crate::stop::{require, stop};

pub trait Load {
    fn load(word: i64) -> Self;
}

pub trait Store: Sized {
    const IS_LIST: bool = true;

    /// A list comes with one reference, which is the caller's.
    fn store(self) -> i64;

    fn into_element(self) -> Element {
        if Self::IS_LIST { Element::List(self.store()) } else { Element::Atom(self.store()) }
    }
}

/// A list taken as it is: loading and storing change no reference count.
#[derive(Clone, Copy, PartialEq)]
pub struct List(pub i64);

impl Load for List {
    fn load(word: i64) -> Self {
        Self(heap().check(word))
    }
}

impl Store for List {
    fn store(self) -> i64 {
        self.0
    }
}

impl List {
    pub fn borrowed(self) -> Self {
        Self(heap().borrow(self.0))
    }
}

impl Load for i64 {
    fn load(word: i64) -> Self {
        word
    }
}

impl Load for usize {
    fn load(word: i64) -> Self {
        word.try_into().unwrap_or_else(|_| stop(format!("{word} is negative where it may not be")))
    }
}

impl Load for u64 {
    fn load(word: i64) -> Self {
        usize::load(word) as u64
    }
}

impl Load for bool {
    fn load(word: i64) -> Self {
        require(word == 0 || word == 1, "a flag is neither 0 nor 1");
        word == 1
    }
}

macro_rules! atoms {
    ($($kind:ty),*) => {$(
        impl Store for $kind {
            const IS_LIST: bool = false;
            fn store(self) -> i64 {
                self as i64
            }
        }
    )*};
}
atoms!(i64, u64, usize, bool, Ordering);

impl Store for () {
    fn store(self) -> i64 {
        0
    }
}

impl<T: Load> Load for Vec<T> {
    fn load(word: i64) -> Self {
        let elements = heap().elements(word);
        elements.into_iter().map(|element| T::load(element.word())).collect()
    }
}

impl<T: Store> Store for Vec<T> {
    fn store(self) -> i64 {
        let elements: Vec<Element> = self.into_iter().map(T::into_element).collect();
        heap().list(elements)
    }
}

impl<T: Load, const N: usize> Load for [T; N] {
    fn load(word: i64) -> Self {
        Vec::load(word).try_into().unwrap_or_else(|_| stop(format!("a list should have {N} elements")))
    }
}

impl<T: Store, const N: usize> Store for [T; N] {
    fn store(self) -> i64 {
        Vec::from(self).store()
    }
}

/// (a, b] or the point a = b.
pub type Interval = [Rational; 2];
/// The intervals of the real and imaginary parts.
pub type Rectangle = [Interval; 2];

/// A real and an imaginary part, or the empty list if both are zero.
pub struct Parts<T>(pub [T; 2]);

impl<T: Load> Load for Parts<T> {
    fn load(word: i64) -> Self {
        Self(if word == 0 { [0, 0].map(T::load) } else { Load::load(word) })
    }
}

impl<T: Store> Store for Parts<T> {
    fn store(self) -> i64 {
        match self.0.map(T::store) {
            [0, 0] => 0,
            parts => parts.map(List).store(),
        }
    }
}

/// The list (e1, x1, e2, x2, ...) of multiplicities and what has them.
pub struct ByMultiplicity<T>(pub Vec<(usize, T)>);

impl<T: Load> Load for ByMultiplicity<T> {
    fn load(word: i64) -> Self {
        let words = Vec::<i64>::load(word);
        require(words.len().is_multiple_of(2), "multiplicities and lists should alternate");
        Self(words.chunks(2).map(|pair| (usize::load(pair[0]), T::load(pair[1]))).collect())
    }
}

impl<T: Store> Store for ByMultiplicity<T> {
    fn store(self) -> i64 {
        let pairs = self.0.into_iter().flat_map(|(count, item)| [count.into_element(), item.into_element()]);
        let elements: Vec<Element> = pairs.collect();
        heap().list(elements)
    }
}

/// What a reader gives in place of a list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unread {
    EndOfFile = -1,
    Invalid = -2,
}

impl<T: Store> Store for Result<T, Unread> {
    fn store(self) -> i64 {
        self.map_or_else(|reason| reason as i64, T::store)
    }
}

/// Up to this many digits are converted one by one. Longer numbers are halved, to keep the time subquadratic.
const SHORT: usize = 64;

fn power(base: u64, exponent: usize) -> Integer {
    Integer::from(base).pow(exponent as u32)
}

fn from_digits(digits: &[i64], base: u64) -> Integer {
    if digits.len() <= SHORT {
        return digits.iter().rfold(Integer::new(), |sum, &digit| sum * base + digit);
    }
    let (low, high) = digits.split_at(digits.len() / 2);
    from_digits(high, base) * power(base, low.len()) + from_digits(low, base)
}

fn to_digits(mut n: Integer, base: u64, digits: &mut [i64]) {
    if digits.len() <= SHORT {
        for digit in digits {
            *digit = Integer::from(&n % base).to_i64_wrapping();
            n /= base;
        }
        return;
    }
    let (low, high) = digits.split_at_mut(digits.len() / 2);
    let (quotient, remainder) = n.div_rem(power(base, low.len()));
    to_digits(remainder, base, low);
    to_digits(quotient, base, high);
}

impl Load for Integer {
    fn load(word: i64) -> Self {
        let elements = heap().elements(word);
        require(elements.iter().all(|digit| matches!(digit, Element::Atom(_))), "a list is not an integer");
        let digits: Vec<i64> = elements.into_iter().map(Element::word).collect();
        let (low, high) = (digits.iter().min(), digits.iter().max());
        require(low >= Some(&0) || high <= Some(&0), "the digits of an integer differ in sign");
        if digits.len() > 1 { from_digits(&digits, base()) } else { low.map_or(0, |&digit| digit).into() }
    }
}

impl Store for Integer {
    fn store(self) -> i64 {
        let mut digits = vec![0; self.significant_bits().div_ceil(base().ilog2()) as usize];
        to_digits(self, base(), &mut digits);
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        digits.store()
    }
}

impl Load for Rational {
    fn load(word: i64) -> Self {
        if word == 0 {
            return Self::new();
        }
        let [numerator, denominator] = <[Integer; 2]>::load(word);
        ratio(numerator, denominator)
    }
}

pub fn ratio(numerator: Integer, denominator: Integer) -> Rational {
    require(denominator != 0, "a denominator is zero");
    (numerator, denominator).into()
}

impl Store for Rational {
    fn store(self) -> i64 {
        if self.is_zero() { 0 } else { <[Integer; 2]>::from(self.into_numer_denom()).store() }
    }
}
