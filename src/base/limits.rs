//! Limits on input. They are checked before the work, because GMP aborts when memory runs out.

use crate::base::error::{Error, ErrorKind, Result};

pub const MOST_DEGREE: usize = 1_000_000;
pub const MOST_BYTES: usize = 256 << 20;
pub(crate) const MOST_BITS: i64 = 1 << 24;
/// Each level takes up to 2.2 KiB of stack, and a caller may have only 256 KiB.
pub(crate) const MOST_NESTING: usize = 100;

fn require(holds: bool, message: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(ErrorKind::Limit, message())) }
}

#[inline]
pub(crate) fn check_degree(degree: usize) -> Result<()> {
    require(degree <= MOST_DEGREE, || format!("the degree is above the limit of {MOST_DEGREE}"))
}

/// `what` would take this many bits.
pub(crate) fn check_size(what: &str, bits: f64) -> Result<()> {
    require(bits <= 8.0 * MOST_BYTES as f64, || format!("{what} is larger than the limit of 256 MiB"))
}

/// GMP counts an integer's bits in a `long`, which has 32 bits on Windows, and aborts beyond that.
pub(super) fn check_integer(bits: f64) -> Result<()> {
    /// For the spare limbs that GMP allocates.
    const MARGIN: f64 = 4096.0;
    let most = std::ffi::c_ulong::MAX as f64 - MARGIN;
    require(bits <= most, || format!("a number would have more than the {most} bits that GMP allows here"))
}

pub(crate) fn check_precision(bits: i64) -> Result<()> {
    require(bits <= MOST_BITS, || format!("a precision of {bits} bits is above the limit of {MOST_BITS}"))
}

/// Gives the bits that so many decimal digits take.
pub(crate) fn check_digits(digits: usize) -> Result<i64> {
    if digits == 0 {
        return Err(Error::argument("the number of digits has to be at least 1"));
    }
    let bits = (digits as f64 * std::f64::consts::LOG2_10).ceil() as i64;
    check_precision(bits).map(|()| bits)
}

pub(crate) fn check_nesting(depth: usize) -> Result<()> {
    require(depth <= MOST_NESTING, || format!("the nesting is deeper than the limit of {MOST_NESTING}"))
}
