//! Doubles in, correctly rounded doubles out, in one call.

use crate::api::options::Options;
use crate::api::polynomial::Polynomial;
use crate::arith::double::{Leading, scale};
use crate::arith::lanes::vectorised;
use crate::base::error::{Error, Result};
use crate::classic::Method;
use crate::complex::small;
use crate::poly::short::{Short, with_capacity};
use crate::proof::short_rounded;

/// Writes all roots of a real polynomial to `re` and `im`, and gives their number, which is the degree.
///
/// Each part is the double nearest to the true one. Roots are repeated by multiplicity. The real ones come
/// first, and each kind is sorted by real and then imaginary part. `re` and `im` need room for one value
/// less than there are coefficients, and are untouched after a failure.
pub fn solve(coefficients: &[f64], re: &mut [f64], im: &mut [f64]) -> Result<usize> {
    solve_with(coefficients, |&re| [re, 0.0], &Options::new(), re, im)
}

/// As [`solve`], for complex coefficients as `[re, im]`.
pub fn solve_complex(coefficients: &[[f64; 2]], re: &mut [f64], im: &mut [f64]) -> Result<usize> {
    solve_with(coefficients, |&parts| parts, &Options::new(), re, im)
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
    if length < 2 || !coefficients.len().is_multiple_of(length) {
        let message = format!(
            "{} coefficients do not make polynomials of {length} each, at least 2",
            coefficients.len()
        );
        return Err(Error::argument(message));
    }
    require_room(coefficients.len() / length * (length - 1), re, im)?;
    let (mut each, mut all) = (options.clone(), options.clone());
    each.set_bits(53)?.set_threads(1)?.clear_progress();
    let jobs = coefficients.chunks(length).zip(re.chunks_mut(length - 1).zip(im.chunks_mut(length - 1)));
    let job = |(coefficients, (re, im))| Ok(solve_with(coefficients, |&re| [re, 0.0], &each, re, im));
    all.set_timeout(None).control().map(jobs.collect(), 500.0 * coefficients.len() as f64, job)
}

fn require_room(count: usize, re: &[f64], im: &[f64]) -> Result<()> {
    if re.len().min(im.len()) < count {
        return Err(Error::argument(format!("re and im need room for {count} values")));
    }
    Ok(())
}

fn solve_with<T>(
    coefficients: &[T],
    parts: impl Fn(&T) -> [f64; 2],
    options: &Options,
    re: &mut [f64],
    im: &mut [f64],
) -> Result<usize> {
    require_room(coefficients.len().saturating_sub(1), re, im)?;
    let nonzero = |coefficient: &T| parts(coefficient) != [0.0; 2];
    if options.method == Method::Auto && let (Some(zeros), Some(degree)) = (coefficients.iter().position(nonzero), coefficients.iter().rposition(nonzero))
        && coefficients.iter().all(|coefficient| parts(coefficient).iter().all(|part| part.is_finite()))
        && with_capacity!(degree + 1, N => solve_short::<N>(zeros, degree, |k| parts(&coefficients[k]), re, im)).is_some()
    {
        return Ok(degree);
    }
    let poly = Polynomial::from_complex_f64(&coefficients.iter().map(parts).collect::<Vec<_>>())?;
    let mut roots = Vec::with_capacity(poly.degree());
    for root in poly.complex_roots(options)?.iter() {
        roots.extend(std::iter::repeat_n(root.to_f64()?, root.multiplicity()));
    }
    write_sorted(&mut roots, re, im);
    Ok(roots.len())
}

/// Writes nothing unless it succeeds. The first `zeros` coefficients are zero.
fn solve_short<const N: usize>(
    zeros: usize,
    degree: usize,
    parts: impl Fn(usize) -> [f64; 2],
    re: &mut [f64],
    im: &mut [f64],
) -> Option<()> {
    let mut short = Short::<N>::EMPTY;
    (degree > zeros && short.fill(degree - zeros + 1, |k| parts(zeros + k).map(Leading::of_double).into()))
        .then_some(())?;
    let (terms, mut x, mut y) = (short.terms().map(|term| term.high), [0.0; N], [0.0; N]);
    let terms = &terms[..=degree - zeros];
    let guesses = small::guesses::<_, N>(terms);
    vectorised!(V => short_rounded::all_roots::<V, _, N>(terms, &guesses, &mut x, &mut y)).then_some(())?;
    let unscaled = |part: f64| {
        Some(scale(part, short.unit))
            .filter(|x| part == 0.0 || (x.is_normal() && x.abs() > f64::MIN_POSITIVE))
    };
    let mut roots = [(0.0, 0.0); N];
    for k in 0..degree - zeros {
        roots[k] = (unscaled(x[k])?, unscaled(y[k])?);
    }
    write_sorted(&mut roots[..degree], re, im);
    Some(())
}

fn write_sorted(roots: &mut [(f64, f64)], re: &mut [f64], im: &mut [f64]) {
    roots.sort_unstable_by(|a, b| {
        (a.1 != 0.0).cmp(&(b.1 != 0.0)).then(a.0.total_cmp(&b.0)).then(a.1.total_cmp(&b.1))
    });
    for (&root, (re, im)) in roots.iter().zip(re.iter_mut().zip(im)) {
        (*re, *im) = root;
    }
}
