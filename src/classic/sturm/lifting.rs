//! Lifting one element of an approximate sequence to more digits (Suzuki and Sasaki, section 5).
//!
//! The defect D = A_k P_1 + B_k P_2 - P_k is computed in high precision. Dividing it in turn by P_2, ...,
//! P_(k-1), as they are, gives the secondary remainder sequence, whose last element corrects P_k and whose
//! quotients correct the cofactors. The paper rescales each remainder, which floating point makes needless.

use rug::Float;

use super::approximate::{
    ApproximateSequence, Element, Floats, cut_off, divide, largest, minus_product, precision_for, tenth_power,
};
use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};

impl ApproximateSequence {
    /// The elements that can be lifted, which include a last remainder that was cut off to zero.
    pub fn liftable(&self) -> usize {
        self.elements.len()
    }

    /// Lifts an element until its coefficients are estimated to be within 10^-digits.
    /// It stays the exact one times the positive factor, close to 1, that the first pass gave it.
    pub fn lift(&mut self, index: usize, digits: u32, control: &Control) -> Result<()> {
        let (precision, cutoff) = (precision_for(digits) + self.precision, tenth_power(digits));
        let mut element = self.elements[index].clone();
        if element.error <= cutoff && self.cutoff <= cutoff {
            return Ok(());
        }
        if index < 2 {
            element.poly = self.rounded_start(index, precision, control)?;
            element.error = largest(&element.poly) >> (precision - 2);
        }
        let mut last_change = Float::with_val(53, rug::float::Special::Infinity);
        while index >= 2 && last_change > cutoff.clone() >> 4u32 {
            control.check()?;
            let change = self.step(index, &mut element, precision, control)?;
            if change > last_change / 2u32 {
                let message = format!(
                    "element {index} cannot be lifted: lift the elements before it, or start with more digits"
                );
                return Err(Error::new(ErrorKind::Undecided, message));
            }
            (element.error, last_change) = (change.clone().max(&(cutoff.clone() >> 4u32)), change);
        }
        let old = std::mem::replace(
            &mut self.elements[index],
            if index < 2 { element } else { element.cut(&cutoff) },
        );
        match (old.poly.len(), self.elements[index].poly.len()) {
            (before, after) if after <= before => Ok(()),
            (0, _) => self.complete(&cutoff, control),
            _ => self.split(index, &old.poly, &cutoff, precision, control),
        }
    }

    /// Corrects the element once, and gives the size of the correction.
    pub(super) fn step(
        &self,
        index: usize,
        element: &mut Element,
        precision: u32,
        control: &Control,
    ) -> Result<Float> {
        // With -D = sum Q_i P_i + R, the cofactors gain sum Q_i A_i and sum Q_i B_i, and P_k loses R.
        let term = |rest: Floats, k: usize| {
            minus_product(
                &rest,
                &element.cofactors[k],
                &self.rounded_start(k, precision, control)?,
                precision,
                control,
            )
        };
        let mut rest = (0..2).try_fold(element.poly.clone(), term)?;
        let size = largest(&rest);
        for earlier in &self.elements[1..index] {
            let quotient;
            (quotient, rest) = divide(&rest, &earlier.poly, self.precision, control)?;
            let negated: Floats = quotient.into_iter().map(|a| -a).collect();
            for (cofactor, earlier) in element.cofactors.iter_mut().zip(&earlier.cofactors) {
                *cofactor = minus_product(cofactor, &negated, earlier, precision, control)?;
            }
        }
        element.poly = minus_product(&element.poly, &rest, &[Float::with_val(2, 1)], precision, control)?;
        Ok(largest(&rest).max(&size))
    }

    /// Lifting has shown leading terms that were cut off, so the exact sequence has more elements here.
    ///
    /// They are made by division, down to one that is close to the old element or its negative. The later
    /// elements stay, but every other one changes sign with it, and the rest with the next remainder.
    fn split(
        &mut self,
        index: usize,
        old: &[Float],
        cutoff: &Float,
        precision: u32,
        control: &Control,
    ) -> Result<()> {
        let mut later = self.elements.split_off(index + 1);
        // Each small leading coefficient cancels that many more digits.
        let precision =
            precision.saturating_mul((self.elements[index - 1].poly.len() - old.len() + 2) as u32);
        let next = |elements: &[Element]| -> Result<Element> {
            let mut next =
                elements[elements.len() - 2].next(&elements[elements.len() - 1], precision, control)?;
            let size = largest(&next.poly);
            next.error = size.clone() * &self.cutoff * &self.cutoff + size.clone() * cutoff;
            next.poly = cut_off(next.poly, &(size * cutoff));
            Ok(next)
        };
        while self.elements[self.elements.len() - 1].poly.len() > old.len() {
            self.elements.push(next(&self.elements)?);
        }
        let opposes = |new: &[Float], old: &[Float]| {
            new.iter().zip(old).fold(Float::new(53), |sum, (a, b)| sum + a * b).is_sign_negative()
        };
        let last = &self.elements[self.elements.len() - 1].poly;
        if last.is_empty() {
            return Ok(());
        }
        let flips =
            [!later.is_empty() && opposes(&next(&self.elements)?.poly, &later[0].poly), opposes(last, old)];
        for (element, _) in later.iter_mut().zip(flips.iter().cycle()).filter(|(_, flip)| **flip) {
            element
                .poly
                .iter_mut()
                .chain(element.cofactors.iter_mut().flatten())
                .for_each(|a| *a = -a.clone());
        }
        self.elements.append(&mut later);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::classic::sturm::{Arithmetic, Sequence};
    use crate::dev::testing::poly;

    /// The cut-off is 10^-8 and the arithmetic has 18 digits. The leading coefficient of P_4 is near 1,
    /// so a step on P_5 should gain nearly all of those; that of P_5 costs P_6 five and a half.
    #[test]
    fn each_step_gains_the_expected_digits() {
        let (p, control) = (poly("(x+1)(x-2)(x-0.5)(x-0.501)(x-0.503)"), Control::default());
        let sequence = ApproximateSequence::new(&p, &p.derivative(), 8, &control).unwrap();
        let exact = Sequence::of(&p, &Arithmetic::Integer, &control).unwrap().element(4, &control).unwrap();
        let root = Float::with_val(400, Rational::from((&exact.re()[0], &exact.re()[1])));
        let mut element = sequence.elements[4].clone();
        let mut digits = Vec::new();
        for _ in 0..3 {
            digits.push(
                -(Float::with_val(400, &element.poly[0] / &element.poly[1]) - &root).abs().log10().to_f64(),
            );
            sequence.step(4, &mut element, 400, &control).unwrap();
        }
        assert!(
            digits.windows(2).all(|pair| (15.0..21.0).contains(&(pair[1] - pair[0]))) && digits[2] > 40.0,
            "{digits:?}"
        );

        let mut last = sequence.elements[5].clone();
        let changes: Vec<f64> =
            (0..6).map(|_| -sequence.step(5, &mut last, 400, &control).unwrap().log10().to_f64()).collect();
        assert!(
            changes[1..].windows(2).all(|pair| (10.0..20.0).contains(&(pair[1] - pair[0]))),
            "{changes:?}"
        );
    }
}
