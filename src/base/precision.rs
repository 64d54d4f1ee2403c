//! The precisions at which coefficients that are not rational are tried.

use super::error::{Error, ErrorKind, Result};

/// The most bits beyond those asked for, unless the caller says otherwise.
pub(crate) const DEFAULT_CAP: i64 = 8192;

/// The first try has so many bits to spare or up to twice that, which serves all but ill-conditioned roots.
const SPARE_BITS: i64 = 64;

/// They double, and end at the cap.
pub(crate) struct Precisions {
    next: Option<i64>,
    last: i64,
}

impl Precisions {
    /// For results of so many bits.
    pub fn new(bits: i64, cap: i64) -> Self {
        let last = bits.max(0) + cap;
        Self { next: Some(last.min((bits.max(0) / SPARE_BITS + 2) * SPARE_BITS)), last }
    }
}

impl Iterator for Precisions {
    type Item = i64;
    fn next(&mut self) -> Option<i64> {
        let (now, last) = (self.next?, self.last);
        // A last step that adds little would cost as much again.
        self.next = (now < last).then_some(if 3 * now > last { last } else { 2 * now });
        Some(now)
    }
}

/// The first outcome that is not `Undecided`, or else the last.
pub(crate) fn first_decided<T>(
    precisions: Precisions,
    mut attempt: impl FnMut(i64) -> Result<T>,
) -> Result<T> {
    let (last, mut doubt) = (precisions.last, String::new());
    for precision in precisions {
        match attempt(precision) {
            Err(error) if error.kind() == ErrorKind::Undecided => doubt = error.to_string(),
            outcome => return outcome,
        }
    }
    Err(Error::new(ErrorKind::Undecided, format!("undecided at {last} bits, the precision cap: {doubt}")))
}
