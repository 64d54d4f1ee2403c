//! Doubles in, correctly rounded doubles out, in one call.

use crate::api::options::Options;
use crate::api::precision;
use crate::base::error::Result;

/// Writes all roots of a real polynomial to `re` and `im`, and gives their number, which is the degree.
///
/// Each part is the double nearest to the true one. Roots are repeated by multiplicity. The real ones come
/// first, and each kind is sorted by real and then imaginary part. `re` and `im` need room for one value
/// less than there are coefficients, and are untouched after a failure.
pub fn solve(coefficients: &[f64], re: &mut [f64], im: &mut [f64]) -> Result<usize> {
    precision::solve(coefficients, re, im)
}

/// As [`solve`], for complex coefficients as `[re, im]`.
pub fn solve_complex(coefficients: &[[f64; 2]], re: &mut [f64], im: &mut [f64]) -> Result<usize> {
    precision::solve_complex(coefficients, re, im)
}

/// Runs [`solve`] on many polynomials of `length` coefficients each, on the threads that `options` allows.
///
/// Polynomial k writes its roots from index k (length - 1) on. Limits apply to each polynomial by itself.
pub fn solve_batch(
    coefficients: &[f64],
    length: usize,
    options: &Options,
    re: &mut [f64],
    im: &mut [f64],
) -> Result<Vec<Result<usize>>> {
    precision::solve_batch(coefficients, length, options, re, im)
}
