//! The region handle, and counting against one.

use std::ffi::c_char;

use super::arguments::{Outcome, free, give, given, handle, parsed, place};
use super::options::{isoroot_options, or_default};
use super::poly::isoroot_poly;
use super::status::{call, isoroot_status};
use crate::{Bound, Region};

/// A closed region of the plane. It never changes. Bounds are exact numbers as text, "inf" or "-inf".
pub struct isoroot_region(pub(super) Region);

/// Indices into the arrays of `isoroot_count_in`.
#[repr(C)]
#[allow(dead_code)]
pub enum isoroot_place {
    /// In the region and not on its boundary.
    ISOROOT_INSIDE = 0,
    /// On the boundary.
    ISOROOT_BOUNDARY = 1,
    /// Anywhere else in the plane.
    ISOROOT_OUTSIDE = 2,
}

unsafe fn make(out: *mut *mut isoroot_region, build: impl FnOnce() -> Outcome<Region>) -> isoroot_status {
    unsafe { give(out, "out", || Ok(handle(isoroot_region(build()?)))) }
}

unsafe fn bound(text: *const c_char, name: &str) -> Outcome<Bound> {
    unsafe { parsed(text, name, str::parse) }
}

/// Makes an interval of the real line. Its boundary is its ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_region_new_interval(
    low: *const c_char,
    high: *const c_char,
    out: *mut *mut isoroot_region,
) -> isoroot_status {
    unsafe { make(out, || Ok(Region::interval(bound(low, "low")?, bound(high, "high")?)?)) }
}

/// Makes a rectangle. Infinite or equal bounds give half-planes, strips, quadrants, lines, segments
/// and points. A rectangle with no area is all boundary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_region_new_rectangle(
    re_low: *const c_char,
    re_high: *const c_char,
    im_low: *const c_char,
    im_high: *const c_char,
    out: *mut *mut isoroot_region,
) -> isoroot_status {
    unsafe {
        make(out, || {
            let re = (bound(re_low, "re_low")?, bound(re_high, "re_high")?);
            Ok(Region::rectangle(re, (bound(im_low, "im_low")?, bound(im_high, "im_high")?))?)
        })
    }
}

/// Frees a region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_region_free(region: *mut isoroot_region) {
    unsafe { free(region) }
}

/// Counts all roots by `isoroot_place`, exactly: each once in `distinct`, and as often as its multiplicity
/// in `with_multiplicity`. Both arrays have three entries.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_count_in(
    poly: Option<&isoroot_poly>,
    region: Option<&isoroot_region>,
    options: Option<&isoroot_options>,
    distinct: *mut usize,
    with_multiplicity: *mut usize,
) -> isoroot_status {
    call(|| {
        let places = unsafe {
            [place(distinct.cast(), "distinct")?, place(with_multiplicity.cast(), "with_multiplicity")?]
        };
        let counts = given(poly, "poly")?.0.count_in(&given(region, "region")?.0, or_default(options))?;
        for (place, count) in places.into_iter().zip([counts.distinct, counts.with_multiplicity]) {
            place.write([count.inside, count.boundary, count.outside]);
        }
        Ok(())
    })
}
