//! Polynomials and regions as words, for their images.

use rug::integer::Order;

use crate::api::irrational::Irrational;
use crate::arith::shape::Shape;
use crate::base::limbs::Limbs;
use crate::base::limits::MOST_BITS;
use crate::ffi::forms::supplied;
use crate::{Bound, Integer, Options, Polynomial, Rational, Region, Result};

#[derive(Default)]
struct Writer(Vec<u64>);

impl Writer {
    fn integer(&mut self, n: &Integer) {
        self.0.push(2 * n.limb_slice().len() as u64 + u64::from(n.is_negative()));
        self.0.extend(n.limb_slice());
    }

    fn rational(&mut self, x: &Rational) {
        self.integer(x.numer());
        self.integer(x.denom());
    }

    fn bound(&mut self, bound: &Bound) {
        match bound {
            Bound::NegativeInfinity => self.0.push(0),
            Bound::Infinity => self.0.push(1),
            Bound::Finite(x) => {
                self.0.push(2);
                self.rational(x);
            }
        }
    }
}

struct Reader<'a>(&'a [u64]);

impl Reader<'_> {
    fn take(&mut self, count: usize) -> &[u64] {
        self.0.split_off(..count).expect("an image is whole")
    }

    fn word(&mut self) -> usize {
        self.take(1)[0] as usize
    }

    fn integer(&mut self) -> Integer {
        let head = self.word();
        let size = Integer::from_digits(self.take(head / 2), Order::Lsf);
        if head % 2 == 1 { -size } else { size }
    }

    fn rational(&mut self) -> Rational {
        (self.integer(), self.integer()).into()
    }

    fn bound(&mut self) -> Bound {
        match self.word() {
            0 => Bound::NegativeInfinity,
            1 => Bound::Infinity,
            _ => Bound::Finite(self.rational()),
        }
    }
}

/// In place of the number of terms.
const EXPRESSION: usize = 0;
const CALLBACK: usize = usize::MAX;

/// The number of terms, whether they were converted, and the terms. An inexact polynomial is an expression, padded
/// with blanks, or a callback's length and addresses.
pub(super) fn of_poly(poly: &Polynomial) -> Vec<u64> {
    if let Some(&Irrational::Supplied { length, addresses: [function, data], .. }) =
        poly.irrational.as_deref()
    {
        return [CALLBACK, 0, length, function, data].map(|word| word as u64).into();
    }
    let mut out = Writer(vec![EXPRESSION as u64, poly.is_converted.into()]);
    if !poly.is_exact() {
        let text = poly.to_string();
        let word = |bytes: &[u8]| std::array::from_fn(|k| bytes.get(k).copied().unwrap_or(b' '));
        out.0.extend(text.as_bytes().chunks(8).map(word).map(u64::from_ne_bytes));
        return out.0;
    }
    for exponent in poly.poly.support() {
        let (re, im) = poly.coefficient(exponent);
        out.0[0] += 1;
        out.0.push(exponent as u64);
        out.rational(&re);
        out.rational(&im);
    }
    out.0
}

pub(super) fn poly(words: &[u64]) -> Result<Polynomial> {
    let mut reader = Reader(words);
    let (form, is_converted) = (reader.word(), reader.word() != 0);
    // It was made once, under whatever cap, so it will be again.
    let mut options = Options::new();
    options.precision_cap = MOST_BITS;
    let mut poly = match form {
        EXPRESSION => {
            let bytes = Vec::from_iter(reader.0.iter().flat_map(|word| word.to_ne_bytes()));
            Polynomial::parsed(&String::from_utf8_lossy(&bytes), &options)
        }
        CALLBACK => supplied(reader.word(), [reader.word(), reader.word()], &options),
        terms => {
            Polynomial::from_terms((0..terms).map(|_| (reader.word(), reader.rational(), reader.rational())))
        }
    }?;
    poly.is_converted = is_converted;
    Ok(poly)
}

/// The count of the numbers, which tells the shape, and the numbers.
pub(super) fn of_region(region: &Region) -> Vec<u64> {
    let mut out = Writer::default();
    match &region.0 {
        Shape::Interval(extent) => {
            out.0.push(2);
            [&extent.low, &extent.high].into_iter().for_each(|bound| out.bound(bound));
        }
        Shape::Disc(disc) => {
            out.0.push(3);
            [&disc.re, &disc.im, &disc.radius].into_iter().for_each(|x| out.rational(x));
        }
        Shape::Rectangle { re, im } => {
            out.0.push(4);
            [&re.low, &re.high, &im.low, &im.high].into_iter().for_each(|bound| out.bound(bound));
        }
    }
    out.0
}

pub(super) fn region(words: &[u64]) -> Result<Region> {
    let mut reader = Reader(words);
    match reader.word() {
        2 => Region::interval(reader.bound(), reader.bound()),
        3 => Region::disk(reader.rational(), reader.rational(), reader.rational()),
        _ => Region::rectangle((reader.bound(), reader.bound()), (reader.bound(), reader.bound())),
    }
}
