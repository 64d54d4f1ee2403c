//! The options handle.

use std::ffi::c_char;
use std::time::Duration;

use super::arguments::{Outcome, free, give, given, handle, parsed};
use super::status::{Failure, call, isoroot_status};
use crate::{Options, parse_rational};

/// Precision, threads and limits. Wherever a function takes options, null means the defaults:
/// 53 bits, one thread, 4 GiB of working memory and no deadline.
pub struct isoroot_options(Options);

pub(super) fn or_default(options: Option<&isoroot_options>) -> &Options {
    static DEFAULT: Options = Options::new();
    options.map_or(&DEFAULT, |options| &options.0)
}

fn change(
    options: Option<&mut isoroot_options>,
    set: impl FnOnce(&mut Options) -> Outcome<&mut Options>,
) -> isoroot_status {
    call(|| set(&mut given(options, "options")?.0).map(drop))
}

/// Makes options with the default values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_options_new(out: *mut *mut isoroot_options) -> isoroot_status {
    unsafe { give(out, "out", || Ok(handle(isoroot_options(Options::new())))) }
}

/// Frees options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_options_free(options: *mut isoroot_options) {
    unsafe { free(options) }
}

/// Asks for no side longer than 2^-bits times the enclosure's largest coordinate in size, for up to 2^24 bits.
/// With 0, roots are only isolated. This replaces a width.
#[unsafe(no_mangle)]
pub extern "C" fn isoroot_options_set_bits(
    options: Option<&mut isoroot_options>,
    bits: u32,
) -> isoroot_status {
    change(options, |options| Ok(options.set_bits(bits)?))
}

/// Asks for no side longer than a positive number, such as "1e-30". This replaces a number of bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isoroot_options_set_width(
    options: Option<&mut isoroot_options>,
    width: *const c_char,
) -> isoroot_status {
    change(options, |options| Ok(options.set_width(&unsafe { parsed(width, "width", parse_rational) }?)?))
}

/// Allows so many threads, or with 0 one for each core. Results never depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn isoroot_options_set_threads(
    options: Option<&mut isoroot_options>,
    threads: u32,
) -> isoroot_status {
    change(options, |options| Ok(options.set_threads(threads)?))
}

/// Limits the time of each call. With 0 or infinity there is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn isoroot_options_set_timeout(
    options: Option<&mut isoroot_options>,
    seconds: f64,
) -> isoroot_status {
    change(options, move |options| match seconds {
        0.0.. => Ok(options.set_timeout(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0))),
        _ => Err(Failure::argument(format!("a timeout cannot be {seconds} seconds"))),
    })
}

/// Refuses any step that is estimated to need more working memory than this.
#[unsafe(no_mangle)]
pub extern "C" fn isoroot_options_set_memory_limit(
    options: Option<&mut isoroot_options>,
    bytes: u64,
) -> isoroot_status {
    change(options, |options| Ok(options.set_memory_limit(bytes)))
}
