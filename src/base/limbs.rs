//! The limbs of an integer.

use gmp_mpfr_sys::gmp::limb_t;
use rug::Integer;

pub(crate) trait Limbs {
    /// `Integer::as_limbs`, which costs a call unless the whole program is optimised at link time.
    fn limb_slice(&self) -> &[limb_t];
}

impl Limbs for Integer {
    #[inline(always)]
    fn limb_slice(&self) -> &[limb_t] {
        // SAFETY: GMP keeps |size| limbs at `d`, and they cannot change while the integer is borrowed.
        unsafe {
            let raw = &*self.as_raw();
            std::slice::from_raw_parts(raw.d.as_ptr(), raw.size.unsigned_abs() as usize)
        }
    }
}
