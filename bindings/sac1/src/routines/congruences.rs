//! Arithmetic modulo primes, and the mixed radix form.

use std::cmp::Ordering;

use isoroot::Integer;
use isoroot::internals::{Field, is_prime};

use crate::call::routines;
use crate::images::{Image, combine, mixed_radix, reduce};
use crate::polynomial::{Integral, check_degree};
use crate::slot::{Slot, fitting};
use crate::stop::require;

const MOST_CANDIDATES: usize = 1 << 26;

fn reduced<'a>(primes: &'a [Field], residues: &'a [i64]) -> impl Iterator<Item = u64> + 'a {
    primes.iter().zip(residues).map(|(&p, &residue)| reduce(p, residue))
}

routines! {
    /// The primes among the first `count` odd numbers from `start` on. The array is not used.
    fn genpr_(_array: Slot, count: usize, start: u64) -> Vec<u64> {
        require(count <= MOST_CANDIDATES, "more than 2**26 candidates are asked for");
        let primes = (start | 1..=i64::MAX as u64).step_by(2).take(count).filter(|&n| is_prime(n));
        primes.map(|n| fitting(n as i64) as u64).collect()
    }
    /// An integer modulo p.
    fn cmod_(p: Field, a: Integer) -> u64 { p.residue(&a) }
    /// a - b.
    fn cdif_(p: Field, a: i64, b: i64) -> u64 { reduce(p, reduce(p, a) as i64 - reduce(p, b) as i64) }
    /// a b.
    fn cprod_(p: Field, a: i64, b: i64) -> u64 { p.mul(reduce(p, a), reduce(p, b)) }
    /// a^n. A negative n is allowed for a = 1, which is how CNPRS uses it.
    fn cpower_(p: Field, a: i64, n: i64) -> u64 {
        require(n >= 0 || reduce(p, a) == 1, "the exponent is negative");
        p.power(reduce(p, a), n.unsigned_abs())
    }
    /// 1 / a.
    fn crecip_(p: Field, a: i64) -> u64 {
        require(reduce(p, a) != 0, "zero has no inverse");
        p.invert(reduce(p, a))
    }
    /// The integer of least size that is b modulo q and a modulo p.
    fn cgarn_(q: Integer, b: Integer, p: Field, a: i64) -> Integer { combine(&q, &b, p, reduce(p, a)) }
    /// A polynomial modulo p.
    fn cpmod_(p: Field, a: Integral) -> Image { Image::of(&a, p) }
    /// The degree.
    fn cpdeg_(a: Image) -> usize { a.degree() }
    /// The leading coefficient.
    fn cpldcf_(a: Image) -> u64 { a.leading() }
    /// The constant term.
    fn cptrcf_(a: Image) -> u64 { a.trailing() }
    /// a(x).
    fn cpeval_(p: Field, a: Image, x: i64) -> u64 { a.value(p, reduce(p, x), 1) }
    /// The remainder.
    fn cprem_(p: Field, a: Image, b: Image) -> Image {
        Image(if a.0.is_empty() { a.0 } else { p.remainder(&a.over(p), &b.over(p)) })
    }
    /// c x^k a.
    fn csprod_(p: Field, a: Image, c: i64, k: usize) -> Image {
        Image::new(std::iter::repeat_n(0, check_degree(k)).chain(a.0.iter().map(|&a| p.mul(a, reduce(p, c)))))
    }
    /// For each prime: itself, then each earlier one followed by its inverse.
    fn glpinv_(primes: Vec<Field>) -> Vec<Vec<u64>> {
        require(primes.is_sorted_by(|a, b| a.0 < b.0), "the primes do not increase");
        let row = |(k, q): (usize, &Field)| {
            [q.0].into_iter().chain(primes[..k].iter().flat_map(|p| [p.0, q.invert(p.0)])).collect()
        };
        primes.iter().enumerate().map(row).collect()
    }
    /// The mixed radix digits of the integer with these residues.
    fn rtmr_(primes: Vec<Field>, residues: Vec<i64>) -> Vec<i64> {
        require(residues.is_empty() || residues.len() == primes.len(), "the lists differ in length");
        let mut digits = mixed_radix(&primes).digits(reduced(&primes, &residues));
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        digits
    }
    /// The sign of the integer with these mixed radix digits.
    fn smrr_(digits: Vec<i64>) -> Ordering { digits.last().unwrap_or(&0).cmp(&0) }
    /// The integer with these mixed radix digits.
    fn mrti_(primes: Vec<Field>, digits: Vec<i64>) -> Integer {
        require(digits.len() <= primes.len(), "there are more digits than primes");
        digits.iter().zip(&primes).rfold(Integer::new(), |sum, (&digit, p)| sum * p.0 + digit)
    }
    /// The sign of the integer of each row of residues, from as many primes as `counts` says.
    fn czcls_(rows: Vec<Vec<i64>>, primes: Vec<Field>, counts: Vec<usize>) -> Vec<Ordering> {
        require(rows.len() == counts.len(), "the lists differ in length");
        let radix = mixed_radix(&primes);
        let sign = |(row, count): (&Vec<i64>, usize)| {
            require(count <= row.len().min(primes.len()), "there are fewer residues or primes than are to be used");
            radix.sign(reduced(&primes, row).take(count))
        };
        rows.iter().zip(counts).map(sign).collect()
    }
}
