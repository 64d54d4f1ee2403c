//! The variables of the COMMON blocks, which `units.f90` declares.

use crate::slot::Slot;
use crate::stop::require;

pub const COLUMNS: usize = 72;

macro_rules! blocks {
    ($($block:ident: $($variable:ident $index:literal),*;)*) => {$(
        unsafe extern "C" {
            static mut $block: u8;
        }

        $(pub fn $variable() -> Slot {
            // SAFETY: the block is static, and has more INTEGERs than the index.
            unsafe { Slot::new(&raw mut $block).element($index) }
        })*
    )*};
}

blocks! {
    tr1_: avail 0, stak 1, record 2;
    tr2_: symlst 0;
    tr3_: beta 0;
    tr4_: prime 0, pexp 1;
    tr6_: method 0, prinv 1;
}

/// The base of the digits of integers.
pub fn base() -> u64 {
    require(beta().get() >= 2, "BETA, in COMMON /TR3/, has not been set to 2 or more");
    beta().get() as u64
}
