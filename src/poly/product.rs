//! Products of polynomials: term by term, or through one product of integers (Kronecker's substitution).

use rug::Integer;
use rug::integer::Order;

use super::{INTEGER_BYTES, Poly, height};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::base::limbs::Limbs;

/// A call into GMP costs about as much as so many products of limbs.
const CALL_COST: f64 = 24.0;

/// About how many products of limbs GMP takes for factors with so many limbs.
pub(crate) fn product_cost(a: f64, b: f64) -> f64 {
    let short = a.min(b).max(1.0);
    CALL_COST + a.max(b) * short.min(6.0 * short.sqrt()).min(24.0 * (short + 2.0).log2())
}

/// `checked_product` for callers that have no limits to keep.
#[cfg(any(test, feature = "internals"))]
pub fn product(a: &Poly, b: &Poly) -> Poly {
    checked_product(a, b, &Control::unlimited()).expect("nothing stops it")
}

pub(crate) fn checked_product(a: &Poly, b: &Poly, control: &Control) -> Result<Poly> {
    let (mut re, mut im) = (real_product(a.re(), b.re(), control)?, real_product(a.re(), b.im(), control)?);
    if !a.is_real() {
        im.resize(re.len(), Integer::ZERO);
        im.iter_mut().zip(real_product(a.im(), b.re(), control)?).for_each(|(sum, term)| *sum += term);
        re.iter_mut().zip(real_product(a.im(), b.im(), control)?).for_each(|(sum, term)| *sum -= term);
    }
    Ok(Poly::new(re, im))
}

/// The coefficients that are not zero, with their exponents.
pub(super) struct Terms<'a>(pub Vec<(usize, &'a Integer)>);

impl<'a> Terms<'a> {
    pub fn new(coefficients: &'a [Integer]) -> Self {
        Self(coefficients.iter().enumerate().filter(|(_, term)| !term.is_zero()).collect())
    }

    pub fn count(&self) -> f64 {
        self.0.len() as f64
    }

    pub fn mean_limbs(&self) -> f64 {
        self.0.iter().map(|(_, term)| term.limb_slice().len()).sum::<usize>() as f64 / self.count().max(1.0)
    }
}

pub(crate) fn real_product(a: &[Integer], b: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let (length, bits) = (a.len() + b.len() - 1, height(a) + height(b));
    control.require_memory(32.0 * length as f64)?;
    let (a_terms, b_terms) = (Terms::new(a), Terms::new(b));
    let (pairs, [a_limbs, b_limbs]) =
        (a_terms.count() * b_terms.count(), [&a_terms, &b_terms].map(Terms::mean_limbs));
    let slot = (bits + i64::from(length.ilog2()) + 2) as usize / 64 + 1;
    let (packed_bytes, overhead) = (8.0 * (length * slot) as f64, INTEGER_BYTES * length as f64);
    let packed_cost = product_cost((a.len() * slot) as f64, (b.len() * slot) as f64) + 2.0 * overhead;
    if pairs * product_cost(a_limbs, b_limbs) > packed_cost {
        // Where the packed numbers do not fit, the slower way may.
        if control.require_product(8.0 * packed_bytes, 8.0 * (packed_bytes + overhead)).is_ok() {
            let packed = pack(a, slot);
            let other = (!std::ptr::eq(a, b)).then(|| pack(b, slot));
            let product = control.product(&packed, other.as_ref().unwrap_or(&packed))?;
            drop((packed, other));
            return control.spend(length * slot).map(|()| unpack(&product, slot, length));
        }
    }
    let result_bytes = packed_bytes.min(8.0 * pairs * (a_limbs + b_limbs + 1.0));
    control.require_product(bits as f64, 8.0 * (result_bytes + overhead))?;
    let mut product = vec![Integer::ZERO; length];
    for &(i, x) in &a_terms.0 {
        for &(j, y) in &b_terms.0 {
            control.spend_on(x, y)?;
            product[i + j] += x * y;
        }
    }
    Ok(product)
}

/// The value at 2^(64 slot).
pub(super) fn pack(coefficients: &[Integer], slot: usize) -> Integer {
    let mut by_sign = [(); 2].map(|()| vec![0; coefficients.len() * slot]);
    for (k, coefficient) in coefficients.iter().enumerate() {
        let limbs = coefficient.limb_slice();
        by_sign[usize::from(coefficient.is_negative())][k * slot..][..limbs.len()].copy_from_slice(limbs);
    }
    let [positive, negative] = by_sign.map(|limbs| Integer::from_digits(&limbs, Order::Lsf));
    positive - negative
}

/// The inverse of `pack`, for coefficients below 2^(64 slot - 1) in size.
pub(super) fn unpack(packed: &Integer, slot: usize, length: usize) -> Vec<Integer> {
    let (mut slots, mut borrowed) = (packed.limb_slice().chunks(slot), false);
    let base = Integer::from(1) << (64 * slot);
    let next = |_| {
        let mut coefficient =
            Integer::from_digits(slots.next().unwrap_or(&[]), Order::Lsf) + u32::from(borrowed);
        borrowed = coefficient.significant_digits::<bool>() >= 64 * slot;
        if borrowed {
            coefficient -= &base;
            coefficient.shrink_to_fit();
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
