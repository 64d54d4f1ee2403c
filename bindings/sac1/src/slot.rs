//! FORTRAN's INTEGERs, of either width.

use std::ffi::c_int;

use crate::stop::require;

unsafe extern "C" {
    safe fn sac1_integer_bits() -> c_int;
}

pub fn integer_bits() -> u32 {
    sac1_integer_bits() as u32
}

/// The address of an INTEGER, which has 4 or 8 bytes as `units.f90` was compiled.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Slot(*mut u8);

impl Slot {
    /// # Safety
    /// `address` is that of an INTEGER which outlives the slot, as FORTRAN's arguments do.
    pub unsafe fn new(address: *mut u8) -> Self {
        Self(address)
    }

    /// # Safety
    /// This is the start of an array with more than `index` elements.
    pub unsafe fn element(self, index: usize) -> Self {
        Self(self.address().wrapping_add(index * integer_bits() as usize / 8))
    }

    fn address(self) -> *mut u8 {
        require(!self.0.is_null(), "an argument is a null pointer");
        self.0
    }

    pub fn get(self) -> i64 {
        // SAFETY: a slot is the address of an INTEGER of this size.
        unsafe {
            match integer_bits() {
                32 => self.address().cast::<i32>().read_unaligned().into(),
                _ => self.address().cast::<i64>().read_unaligned(),
            }
        }
    }

    pub fn set(self, word: i64) {
        // SAFETY: as in `get`.
        unsafe {
            match integer_bits() {
                32 => self.address().cast::<i32>().write_unaligned(fitting(word) as i32),
                _ => self.address().cast::<i64>().write_unaligned(word),
            }
        }
    }
}

pub fn fitting(word: i64) -> i64 {
    require(integer_bits() > 32 || i32::try_from(word).is_ok(), "a result does not fit a 4-byte INTEGER");
    word
}
