//! Polynomials and remainder sequences modulo the primes of the list PRIME.

use std::cmp::Ordering;
use std::collections::HashSet;

use isoroot::internals::{Field, MixedRadix, Poly, is_prime, subresultant_sequence};
use isoroot::{Integer, Rational};

use crate::algebra::{check_size, leading, logarithms};
use crate::cells::heap;
use crate::common::{pexp, prime};
use crate::slot::integer_bits;
use crate::stop::{require, stop};
use crate::values::{List, Load, Store};

impl Load for Field {
    fn load(word: i64) -> Self {
        if word < 2 || !is_prime(word as u64) {
            stop(format!("{word} is not a prime"))
        }
        Self(word as u64)
    }
}

impl Store for Field {
    const IS_LIST: bool = false;
    fn store(self) -> i64 {
        self.0 as i64
    }
}

pub fn reduce(field: Field, n: i64) -> u64 {
    n.rem_euclid(field.0 as i64) as u64
}

/// A polynomial over GF(p), from the constant term up and without leading zeros.
#[derive(Clone, Default)]
pub struct Image(pub Vec<u64>);

impl Load for Image {
    fn load(word: i64) -> Self {
        let words = Vec::<u64>::load(word);
        let Some((&degree, coefficients)) = words.split_first() else { return Self::default() };
        let fits = coefficients.len() as u64 == degree + 1 && coefficients[0] != 0;
        require(fits, "a list is not a polynomial over GF(p)");
        Self(coefficients.iter().rev().copied().collect())
    }
}

impl Store for Image {
    fn store(self) -> i64 {
        let degree = self.0.len().checked_sub(1).map(|degree| degree as u64);
        degree.into_iter().chain(self.0.into_iter().rev()).collect::<Vec<u64>>().store()
    }
}

impl Image {
    pub fn new(coefficients: impl Iterator<Item = u64>) -> Self {
        let mut all: Vec<u64> = coefficients.collect();
        all.truncate(all.iter().rposition(|&a| a != 0).map_or(0, |top| top + 1));
        Self(all)
    }

    pub fn of(poly: &Poly, field: Field) -> Self {
        Self::new(poly.re().iter().map(|a| field.residue(a)))
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> u64 {
        self.0.last().copied().unwrap_or(0)
    }

    pub fn trailing(&self) -> u64 {
        self.0.first().copied().unwrap_or(0)
    }

    /// Its coefficients, which have to be those of a polynomial other than zero over this field.
    pub fn over(self, field: Field) -> Vec<u64> {
        require(!self.0.is_empty(), "a polynomial is zero");
        require(self.0.iter().all(|&a| a < field.0), "a coefficient is not below the prime");
        self.0
    }

    /// d^degree p(n/d).
    pub fn value(&self, field: Field, n: u64, d: u64) -> u64 {
        let step = |(sum, power), &a| (field.mul_add(sum, n, field.mul(a, power)), field.mul(power, d));
        self.0.iter().rfold((0, 1), step).0
    }
}

pub fn mixed_radix(primes: &[Field]) -> MixedRadix {
    let distinct: HashSet<u64> = primes.iter().map(|field| field.0).collect();
    require(distinct.len() == primes.len() && !distinct.contains(&2), "the primes are not odd and distinct");
    let mut radix = MixedRadix::default();
    primes.iter().for_each(|&field| radix.push(field));
    radix
}

/// The sign at `x` of the polynomial with these images, from the first `count`.
pub fn sign_at(
    images: &[Image],
    primes: &[Field],
    radix: &MixedRadix,
    count: usize,
    x: &Rational,
) -> Ordering {
    require(count <= images.len().min(primes.len()), "there are fewer images or primes than are to be used");
    let value = |(image, &field): (&Image, &Field)| {
        image.value(field, field.residue(x.numer()), field.residue(x.denom()))
    };
    radix.sign(images.iter().zip(primes).take(count).map(value))
}

/// The bits that each prime is counted for: PEXP, or less if some prime is smaller than it claims.
pub fn bits_per_prime() -> i64 {
    let smallest = Vec::<i64>::load(prime().get()).into_iter().min();
    let most =
        smallest.map_or(i64::MAX, |prime| prime.max(2).ilog2().into()).min(i64::from(integer_bits()) - 2);
    Some(pexp().get()).filter(|bits| (1..most).contains(bits)).unwrap_or(most)
}

/// How many primes decide the sign at `x` of a polynomial whose coefficients sum in size to at most 2^log_norm.
pub fn primes_for_sign(log_norm: usize, degree: usize, x: &Rational) -> usize {
    let log_height = logarithms(x.numer())[1].max(logarithms(x.denom())[1]) as usize;
    log_norm.saturating_add(degree * log_height) / bits_per_prime() as usize + 1
}

/// Hands out a final segment of PRIME, and after it the largest primes that fit an INTEGER.
pub struct Supply {
    pub rest: List,
    taken: HashSet<u64>,
    spare: u64,
}

impl Supply {
    pub fn new(rest: List, taken: &[Field]) -> Self {
        heap().tails(rest.0);
        Self {
            rest,
            taken: taken.iter().map(|field| field.0).collect(),
            spare: (1 << (integer_bits() - 1)) + 1,
        }
    }

    pub fn of_all() -> Self {
        Self::new(List::load(prime().get()), &[])
    }

    /// The next odd prime that keeps the degrees of these polynomials.
    pub fn take(&mut self, polys: &[&Poly]) -> Field {
        loop {
            let field = if self.rest.0 == 0 {
                self.spare = (3..self.spare - 1)
                    .rev()
                    .step_by(2)
                    .find(|&n| is_prime(n))
                    .unwrap_or_else(|| stop("no prime is left"));
                Field(self.spare)
            } else {
                let cell = *heap().cell(self.rest.0);
                self.rest = List(cell.tail);
                Field::load(cell.element.word())
            };
            let keeps = |poly: &&Poly| field.residue(&leading(poly)[0]) != 0;
            if field.0 > 2 && self.taken.insert(field.0) && polys.iter().all(keeps) {
                return field;
            }
        }
    }
}

pub fn degrees(sequence: &[Image]) -> Vec<usize> {
    sequence.iter().map(Image::degree).collect()
}

/// The quasi-negative subresultant sequence.
pub fn negative_sequence(field: Field, pair: [Image; 2]) -> Vec<Image> {
    let [first, second] = pair.map(|image| image.over(field));
    require(first.len() >= second.len(), "the first polynomial has the lower degree");
    subresultant_sequence(field, first, second).into_iter().map(Image).collect()
}

/// The first `count` primes that give the highest degree sequence seen, with their negative sequences.
pub fn lucky_sequences(pair: [&Poly; 2], count: usize, supply: &mut Supply) -> Vec<(Field, Vec<Image>)> {
    check_size(count, 32.0 * (pair[0].degree() as f64 + 2.0).powi(2));
    let mut kept: Vec<(Field, Vec<Image>)> = Vec::new();
    while kept.len() < count {
        let field = supply.take(&pair);
        let sequence = negative_sequence(field, pair.map(|poly| Image::of(poly, field)));
        match kept.first().map_or(Ordering::Equal, |best| degrees(&sequence).cmp(&degrees(&best.1))) {
            Ordering::Less => {}
            Ordering::Equal => kept.push((field, sequence)),
            Ordering::Greater => kept = vec![(field, sequence)],
        }
    }
    kept
}

/// The integer of least size that is `known` modulo `modulus` and `residue` modulo the prime.
pub fn combine(modulus: &Integer, known: &Integer, field: Field, residue: u64) -> Integer {
    require(*modulus > 0 && field.residue(modulus) != 0, "the modulus is not positive and prime to p");
    let missing = field.mul_add(1, field.negate(field.residue(known)), residue);
    let value = Integer::from(modulus * field.mul(missing, field.invert(field.residue(modulus)))) + known;
    value.div_rem_round(Integer::from(modulus * field.0)).1
}
