//! Work on single numbers that may be huge, in steps that heed the deadline and the memory limit.

use rug::ops::{DivRounding, Pow};
use rug::{Integer, Rational};

use crate::arith::double::bit_length;
use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};

/// GMP finishes any operation on so many bits within milliseconds.
const SHORT_BITS: f64 = (1 << 18) as f64;

/// Asked before arithmetic whose result has so many bits.
pub(super) fn prepare(bits: f64, control: &Control) -> Result<()> {
    if bits > SHORT_BITS {
        control.require_product(bits, bits)?;
    }
    control.check()
}

pub(super) fn power(base: &Integer, exponent: u32, control: &Control) -> Result<Integer> {
    let Some(twos) = base.find_one(0).filter(|_| bit_length(base) as f64 * f64::from(exponent) > SHORT_BITS)
    else {
        return Ok(base.pow(exponent).into());
    };
    let (odd, mut power) = (Integer::from(base >> twos), Integer::from(1));
    for bit in (0..=exponent.ilog2()).rev() {
        let is_set = exponent >> bit & 1 == 1;
        prepare((2 * bit_length(&power) + i64::from(is_set) * bit_length(&odd)) as f64, control)?;
        power.square_mut();
        if is_set {
            control.check()?;
            power *= &odd;
        }
    }
    let shift = twos as usize * exponent as usize;
    control.require_memory((2.0 * bit_length(&power) as f64 + shift as f64) / 8.0)?;
    Ok(power << shift)
}

/// `figures` are digits in `radix`.
pub(super) fn integer(figures: &str, radix: u32, control: &Control) -> Result<Integer> {
    if let Ok(short) = u64::from_str_radix(figures, radix) {
        return Ok(short.into());
    }
    let bits = figures.len() as f64 * f64::from(radix).log2();
    prepare(bits, control)?;
    if bits <= SHORT_BITS {
        return Ok(Integer::from_str_radix(figures, radix as i32).expect("only digits were taken"));
    }
    let (high, low) = figures.split_at(figures.len() / 2);
    let (high, scale) = (integer(high, radix, control)?, power(&radix.into(), low.len() as u32, control)?);
    prepare(bits, control)?;
    Ok(high * scale + integer(low, radix, control)?)
}

/// The nearest double, ties to even.
pub(super) fn nearest_double(x: Rational) -> Result<Rational> {
    if x.is_integer() && bit_length(x.numer()) <= 53 {
        return Ok(x);
    }
    let too_large = || Error::new(ErrorKind::NotFinite, "the number is too large for a double");
    // |x| lies in [2^(top - 1), 2^top) for this top or the next.
    let top = match bit_length(x.numer()) - bit_length(x.denom()) {
        1025.. => return Err(too_large()),
        ..-1076 => return Ok(Rational::new()),
        top => top as i32,
    };
    let top = top + i32::from((x.clone() >> top).abs() >= 1);
    let unit = (top - 53).max(-1074);
    let (above, below) = ((x >> unit) + Rational::from((1, 2))).into_numer_denom();
    let is_odd_tie = below == 1 && above.is_odd();
    let mantissa = above.div_floor(below) - u32::from(is_odd_tie);
    if bit_length(&mantissa) + i64::from(unit) > 1024 {
        return Err(too_large());
    }
    Ok(Rational::from(mantissa) << unit)
}
