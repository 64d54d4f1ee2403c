//! Products of polynomials, through one product of integers (Kronecker's substitution).

use rug::Integer;
use rug::integer::Order;

use super::{Poly, height};

/// With so few terms in one factor, multiplying term by term is faster.
const MOST_SCHOOLBOOK_TERMS: usize = 8;

pub fn product(a: &Poly, b: &Poly) -> Poly {
    let straight = Poly::new(real_product(a.re(), b.re()), real_product(a.re(), b.im()));
    if a.is_real() {
        return straight;
    }
    let negated = real_product(a.im(), b.re()).into_iter().map(|term| -term).collect();
    straight.minus(&Poly::new(real_product(a.im(), b.im()), negated))
}

pub(crate) fn real_product(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let length = a.len() + b.len() - 1;
    let terms =
        |part| <[Integer]>::iter(part).enumerate().filter(|(_, term)| !term.is_zero()).collect::<Vec<_>>();
    let (a_terms, b_terms) = (terms(a), terms(b));
    if a_terms.len() * b_terms.len() <= MOST_SCHOOLBOOK_TERMS * length {
        let mut product = vec![Integer::ZERO; length];
        for (i, x) in a_terms {
            b_terms.iter().for_each(|&(j, y)| product[i + j] += x * y);
        }
        return product;
    }
    let slot = (height(a) + height(b) + i64::from(length.ilog2()) + 2) as usize / 64 + 1;
    unpack(&(pack(a, slot) * pack(b, slot)), slot, length)
}

/// The value at 2^(64 slot).
fn pack(coefficients: &[Integer], slot: usize) -> Integer {
    let mut by_sign = [(); 2].map(|()| vec![0; coefficients.len() * slot]);
    for (k, coefficient) in coefficients.iter().enumerate() {
        let limbs = coefficient.as_limbs();
        by_sign[usize::from(coefficient.is_negative())][k * slot..][..limbs.len()].copy_from_slice(limbs);
    }
    let [positive, negative] = by_sign.map(|limbs| Integer::from_digits(&limbs, Order::Lsf));
    positive - negative
}

fn unpack(packed: &Integer, slot: usize, length: usize) -> Vec<Integer> {
    let (mut slots, mut borrowed) = (packed.as_limbs().chunks(slot), false);
    let base = Integer::from(1) << (64 * slot);
    let next = |_| {
        let mut coefficient =
            Integer::from_digits(slots.next().unwrap_or(&[]), Order::Lsf) + u32::from(borrowed);
        borrowed = coefficient.significant_bits() as usize >= 64 * slot;
        if borrowed {
            coefficient -= &base;
        }
        if packed.is_negative() { -coefficient } else { coefficient }
    };
    (0..length).map(next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dev::testing::{Random, exact_value};

    #[test]
    fn values_multiply() {
        let mut random = Random::new(16);
        for round in 0..100 {
            let a = random.graded_poly(round, 200, round % 2 == 0);
            let (b, z) = (random.graded_poly(60, 64, round % 3 == 0), random.point(20, 0));
            let expected = exact_value(&a, &z).times(&exact_value(&b, &z), 1 << 40);
            assert!(exact_value(&product(&a, &b), &z).minus(&expected).is_zero());
        }
    }
}
