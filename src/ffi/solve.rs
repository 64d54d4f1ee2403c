//! The solvers.

use super::arguments::{Outcome, array, give, given, handle, place, room};
use super::options::{isoroot_options, or_default};
use super::poly::{coefficient_array, isoroot_poly};
use super::region::isoroot_region;
use super::roots::isoroot_roots;
use super::status::{Failure, call, isoroot_status};
use crate::{Polynomial, Roots};

#[inline]
unsafe fn find(
    poly: Option<&isoroot_poly>,
    out: *mut *mut isoroot_roots,
    solve: impl FnOnce(&Polynomial) -> Outcome<Roots>,
) -> isoroot_status {
    unsafe { give(out, "out", || Ok(handle(isoroot_roots(solve(&given(poly, "poly")?.0)?, None)))) }
}

/// Encloses each distinct real root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_real_roots(
    poly: Option<&isoroot_poly>,
    options: Option<&isoroot_options>,
    out: *mut *mut isoroot_roots,
) -> isoroot_status {
    unsafe { find(poly, out, |poly| Ok(poly.real_roots(or_default(options))?)) }
}

/// Encloses each distinct root, real or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_complex_roots(
    poly: Option<&isoroot_poly>,
    options: Option<&isoroot_options>,
    out: *mut *mut isoroot_roots,
) -> isoroot_status {
    unsafe { find(poly, out, |poly| Ok(poly.complex_roots(or_default(options))?)) }
}

/// Encloses the real roots in a closed region. The others are not refined.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_real_roots_in(
    poly: Option<&isoroot_poly>,
    region: Option<&isoroot_region>,
    options: Option<&isoroot_options>,
    out: *mut *mut isoroot_roots,
) -> isoroot_status {
    unsafe {
        find(poly, out, |poly| Ok(poly.real_roots_in(&given(region, "region")?.0, or_default(options))?))
    }
}

/// Encloses the roots in a closed region. The others are not refined.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_complex_roots_in(
    poly: Option<&isoroot_poly>,
    region: Option<&isoroot_region>,
    options: Option<&isoroot_options>,
    out: *mut *mut isoroot_roots,
) -> isoroot_status {
    unsafe {
        find(poly, out, |poly| Ok(poly.complex_roots_in(&given(region, "region")?.0, or_default(options))?))
    }
}

/// Narrows a closed region that the caller brings to an enclosure of its root.
/// Fails with ISOROOT_ERROR_NOT_ISOLATING unless it holds exactly one distinct root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_poly_refine(
    poly: Option<&isoroot_poly>,
    region: Option<&isoroot_region>,
    options: Option<&isoroot_options>,
    out: *mut *mut isoroot_roots,
) -> isoroot_status {
    unsafe { find(poly, out, |poly| Ok(poly.refine(&given(region, "region")?.0, or_default(options))?)) }
}

/// Counts the distinct real roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_count_real(
    poly: Option<&isoroot_poly>,
    options: Option<&isoroot_options>,
    distinct: *mut usize,
) -> isoroot_status {
    unsafe { give(distinct, "distinct", || Ok(given(poly, "poly")?.0.count_real(or_default(options))?)) }
}

#[inline]
unsafe fn solve_array<T>(
    coefficients: *const T,
    len: usize,
    (re, im, count): (*mut f64, *mut f64, *mut usize),
    solve: impl FnOnce(&[T], &mut [f64], &mut [f64]) -> crate::Result<usize>,
) -> isoroot_status {
    call(|| unsafe {
        let (coefficients, most) = (coefficient_array(coefficients, len)?, len.saturating_sub(1));
        let count = place(count, "count")?;
        count.write(solve(coefficients, room(re, most, "re")?, room(im, most, "im")?)?);
        Ok(())
    })
}

/// All roots of a real polynomial, without handles. `re[]` and `im[]` have room for len - 1 values,
/// and `count` gets the number used, which is the degree.
///
/// Each part is the double nearest to the true one, and 0.0 only if that is exactly zero. Roots are repeated
/// by multiplicity. The real ones come first, and each kind is sorted by real and then imaginary part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_solve(
    coefficients: *const f64,
    len: usize,
    re: *mut f64,
    im: *mut f64,
    count: *mut usize,
) -> isoroot_status {
    unsafe { solve_array(coefficients, len, (re, im, count), crate::solve) }
}

/// As `isoroot_solve`, for `len` complex coefficients, each a real part followed by an imaginary part.
/// `re[]` and `im[]` have room for len - 1 values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_solve_complex(
    coefficients: *const f64,
    len: usize,
    re: *mut f64,
    im: *mut f64,
    count: *mut usize,
) -> isoroot_status {
    unsafe { solve_array(coefficients.cast(), len, (re, im, count), crate::solve_complex) }
}

/// Runs `isoroot_solve` on `polynomials` polynomials of `len` coefficients each, stored one after another,
/// on the threads that `options` allows. Limits apply to each polynomial by itself.
///
/// Polynomial k writes its roots to `re[]` and `im[]` from index k (len - 1) on, and sets `counts[k]` and
/// `statuses[k]`. One that fails has the count 0 and does not fail the call; `isoroot_last_error`
/// describes the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_solve_batch(
    coefficients: *const f64,
    len: usize,
    polynomials: usize,
    options: Option<&isoroot_options>,
    re: *mut f64,
    im: *mut f64,
    counts: *mut usize,
    statuses: *mut isoroot_status,
) -> isoroot_status {
    call(|| unsafe {
        let (coefficients, most) = (
            array(coefficients, len.saturating_mul(polynomials), "coefficients")?,
            len.saturating_sub(1) * polynomials,
        );
        let (counts, statuses) = (
            room(counts, polynomials, "counts")?,
            room(statuses.cast::<std::ffi::c_int>(), polynomials, "statuses")?,
        );
        let outcomes = crate::solve_batch(
            coefficients,
            len,
            or_default(options),
            room(re, most, "re")?,
            room(im, most, "im")?,
        )?;
        for (k, outcome) in outcomes.into_iter().enumerate().rev() {
            let failed = |error: crate::Error| {
                (0, Failure::from(error.at(format_args!("polynomial {k}"))).report() as _)
            };
            (counts[k], statuses[k]) =
                outcome.map_or_else(failed, |count| (count, isoroot_status::ISOROOT_OK as _));
        }
        Ok(())
    })
}
