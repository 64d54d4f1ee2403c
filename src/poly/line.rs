//! The roots that lie exactly on a horizontal or vertical line.

use rug::{Integer, Rational};

use super::Poly;
use super::gcd::real_divisor;
use super::shift::shift_by;
use crate::control::Control;
use crate::error::Result;

/// The real or the imaginary part of a complex number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The real part.
    Re,
    /// The imaginary part.
    Im,
}

/// A real polynomial whose real roots are the other parts of the roots whose `part` is `level`.
pub(crate) fn roots_on_line(poly: &Poly, part: Part, level: &Rational, control: &Control) -> Result<Poly> {
    let along = match part {
        Part::Re => rotated(&translated(poly, level, control)?, 1),
        // t + i level = i (level - i t)
        Part::Im => rotated(&translated(&rotated(poly, 1), level, control)?, 3),
    };
    real_divisor(&along, control)
}

/// p(i^quarters x).
pub(crate) fn rotated(poly: &Poly, quarters: usize) -> Poly {
    let turn = |k| {
        let (re, im) = poly.term(k);
        match k * quarters % 4 {
            0 => (re.clone(), im.clone()),
            1 => (-im.clone(), re.clone()),
            2 => (-re.clone(), -im.clone()),
            _ => (im.clone(), -re.clone()),
        }
    };
    let (re, im) = (0..=poly.degree()).map(turn).unzip();
    Poly::new(re, im)
}

/// A positive multiple of p(x + by).
pub(crate) fn translated(poly: &Poly, by: &Rational, control: &Control) -> Result<Poly> {
    let (degree, step) = (poly.degree() as f64, by.denom());
    control.require_memory(degree * degree * f64::from(step.significant_bits() - 1) / 4.0)?;
    let times_powers = |terms: &mut dyn Iterator<Item = &mut Integer>| {
        terms.fold(Integer::from(1), |power, term| {
            *term *= &power;
            power * step
        });
    };
    let translate = |part: &[Integer]| -> Result<Vec<Integer>> {
        let mut part = part.to_vec();
        times_powers(&mut part.iter_mut().rev());
        part = shift_by(&part, by.numer(), control)?;
        times_powers(&mut part.iter_mut());
        Ok(part)
    };
    Ok(Poly::new(translate(poly.re())?, translate(poly.im())?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{poly, rational};

    #[test]
    fn keeps_only_the_roots_on_the_line() {
        let p = poly("(x - 1/3 - 2i)(x - 1/3 + 5i)(x + 7 - 2i)(x - 9)");
        let on = |part, level| roots_on_line(&p, part, &rational(level), &Control::default()).unwrap();
        assert_eq!(on(Part::Re, "1/3"), poly("(x - 2)(x + 5)"));
        assert_eq!(on(Part::Im, "2"), poly("(3x - 1)(x + 7)"));
        assert_eq!(on(Part::Im, "0"), poly("x - 9"));
        assert_eq!(on(Part::Re, "0").degree(), 0);
    }
}
