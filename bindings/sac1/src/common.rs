//! The variables of the COMMON blocks, which `units.f90` declares.

use std::ffi::c_int;

use crate::slot::Slot;
use crate::stop::require;

pub const COLUMNS: usize = 72;

unsafe extern "C" {
    /// The address of /TRn/, whose symbol only the Fortran compiler knows.
    safe fn sac1_common_block(n: c_int) -> *mut u8;
}

macro_rules! blocks {
    ($($block:literal: $($variable:ident $index:literal),*;)*) => {$(
        $(pub fn $variable() -> Slot {
            // SAFETY: the block is static, and has more INTEGERs than the index.
            unsafe { Slot::new(sac1_common_block($block)).element($index) }
        })*
    )*};
}

blocks! {
    1: avail 0, stak 1, record 2;
    2: symlst 0;
    3: beta 0;
    4: prime 0, pexp 1;
    6: method 0, prinv 1;
}

/// The base of the digits of integers.
pub fn base() -> u64 {
    require(beta().get() >= 2, "BETA, in COMMON /TR3/, has not been set to 2 or more");
    beta().get() as u64
}
