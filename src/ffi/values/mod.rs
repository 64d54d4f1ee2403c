//! Values for languages that copy and drop objects without telling, as Fortran does.
//!
//! The caller owns an image of the whole value. Handles are made from it on demand, and all that the library
//! keeps can be made again, so no copy depends on another, and none has to be counted.

mod cache;
mod encoding;
mod handle;
mod pins;
mod solution;

use std::ffi::c_void;

use self::handle::Handle;
use self::solution::Question;
use super::arguments::{Outcome, buffer, give, given};
use super::image::{Image, Kind, compose, new_stamp};
use super::options::{isoroot_options, settings_of};
use super::poly::isoroot_poly;
use super::region::isoroot_region;
use super::status::{Failure, call, isoroot_status};

fn new_image(kind: Kind, size: usize, body: &[u64]) -> *mut u64 {
    buffer(&compose(kind, size, new_stamp(), body))
}

unsafe fn image_of_kind(words: *const c_void, kind: Kind, name: &str) -> Outcome<Option<Image>> {
    match unsafe { Image::at(words) } {
        Some(image) if image.kind() != kind => {
            Err(Failure::argument(format!("{name} is an image of another kind")))
        }
        image => Ok(image),
    }
}

/// For bindings to languages that copy objects without telling; a C program has no need of images.
///
/// An image is a whole value as an array of words, which may be copied and dropped freely within one process.
/// The first word is its length, and the second the degree of a polynomial or the number of roots. The rest is
/// private. Free the array that the library gives with `isoroot_limbs_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_from_poly(
    poly: Option<&isoroot_poly>,
    out: *mut *mut u64,
) -> isoroot_status {
    let make = |poly: &isoroot_poly| new_image(Kind::Poly, poly.0.degree(), &encoding::of_poly(&poly.0));
    unsafe { give(out, "out", || given(poly, "poly").map(make)) }
}

/// Makes the image of a region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_from_region(
    region: Option<&isoroot_region>,
    out: *mut *mut u64,
) -> isoroot_status {
    unsafe {
        give(out, "out", || Ok(new_image(Kind::Region, 0, &encoding::of_region(&given(region, "region")?.0))))
    }
}

/// Makes the image of options. Their list of primes, if any, is kept until the process ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_from_options(
    options: Option<&isoroot_options>,
    out: *mut *mut u64,
) -> isoroot_status {
    unsafe { give(out, "out", || Ok(new_image(Kind::Options, 0, &settings_of(options)))) }
}

/// Makes the image of the real or of all roots, from images. `region` may be null, for the whole plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_solve(
    poly: *const c_void,
    region: *const c_void,
    options: *const c_void,
    real_only: bool,
    out: *mut *mut u64,
) -> isoroot_status {
    let solve = || {
        let poly = given(unsafe { image_of_kind(poly, Kind::Poly, "poly") }?, "poly")?;
        let region = unsafe { image_of_kind(region, Kind::Region, "region") }?;
        let (options, defaults) =
            (unsafe { image_of_kind(options, Kind::Options, "options") }?, settings_of(None));
        let question = Question {
            real_only,
            settings: options.as_ref().map_or(&defaults, Image::body),
            poly: poly.body(),
            region: region.as_ref().map_or(&[], Image::body),
        };
        Ok(buffer(&question.answer()?))
    };
    unsafe { give(out, "out", solve) }
}

/// Lends a handle of the image's kind until `isoroot_image_close`. Changes to options are written to the image,
/// and any other handle is const. Roots that the library no longer remembers are computed again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_open(image: *const c_void, out: *mut *mut c_void) -> isoroot_status {
    let open = || {
        let image = given(unsafe { Image::at(image) }, "image")?;
        let handle = pins::find(image).map_or_else(|| Handle::lent(image), Ok)?;
        Ok(std::mem::ManuallyDrop::new(handle).address())
    };
    unsafe { give(out, "out", open) }
}

/// Takes back what `isoroot_image_open` lent for this image. With a null for either, it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_close(image: *const c_void, handle: *mut c_void) {
    if let Some(image) = unsafe { Image::at(image) }.filter(|_| !handle.is_null()) {
        drop(unsafe { Handle::remembered(image.kind(), handle) });
    }
}

/// Gives a handle that belongs to this copy of an image, and is valid until that is released, changed by the caller
/// or dropped. Changes to the handle are written to the image. `variable` is the address of what holds the image:
/// once that is seen to hold another, this one counts as dropped. A failure gives null. Fortran sees it as pure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_pin(image: *const c_void, variable: *const c_void) -> *mut c_void {
    let mut handle = std::ptr::null_mut();
    call(|| {
        handle = pins::pin(given(unsafe { Image::at(image) }, "image")?, variable.addr())?.address();
        Ok(())
    });
    handle
}

/// Says that this copy of an image is about to go, which frees its handle sooner. Other copies stay valid.
/// It may be called any number of times, or never, and takes null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_image_release(image: *const c_void) {
    let Some(image) = (unsafe { Image::at(image) }) else { return };
    call(|| {
        if let Some(Handle::Roots(roots)) = pins::release(image) {
            cache::keep(image.stamp(), roots, image.words().len(), cache::Shelf::Released);
        }
        if image.kind() == Kind::Roots {
            solution::release(image);
        }
        Ok(())
    });
}
