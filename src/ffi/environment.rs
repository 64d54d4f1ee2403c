//! The floating-point environment. The proofs need rounding to nearest and gradual underflow, and the guesses
//! overflow and divide by zero freely. Fortran programs often run with other settings.

use std::arch::asm;

#[cfg(all(target_arch = "x86_64", not(windows)))]
use sse as registers;

#[cfg(target_arch = "x86_64")]
mod sse {
    use super::asm;

    /// MXCSR. Only on Windows does the library also use the x87 unit.
    pub type State = u32;
    pub const DEFAULT: State = 0x1f80;
    const FLAGS: State = 0x3f;

    pub fn has_default_modes(state: State) -> bool {
        state & !FLAGS == DEFAULT
    }

    #[inline(always)]
    pub fn read() -> State {
        let mut state = 0;
        // SAFETY: it stores four bytes into `state`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut state, options(nostack)) };
        state
    }

    #[inline(always)]
    pub fn write(state: State) {
        // SAFETY: the value is the default or came from `read`, so no reserved bit is set.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }
}

/// MinGW computes logarithms, powers and angles on the x87 unit.
#[cfg(all(target_arch = "x86_64", windows))]
mod registers {
    use super::{asm, sse};

    /// MXCSR, and the x87 unit's control word and flags.
    pub type State = (sse::State, u16, u16);
    /// As Windows starts each thread, and so our workers.
    pub const DEFAULT: State = (sse::DEFAULT, 0x27f, 0);
    const FLAGS: u16 = 0x80ff;

    pub fn has_default_modes(state: State) -> bool {
        sse::has_default_modes(state.0) && state.1 == DEFAULT.1
    }

    #[inline(always)]
    pub fn read() -> State {
        let mut control = 0u16;
        let status: u16;
        // SAFETY: it stores two bytes into `control`.
        unsafe {
            asm!("fnstcw [{}]", "fnstsw ax", in(reg) &raw mut control, out("ax") status, options(nostack))
        };
        (sse::read(), control, status & FLAGS)
    }

    pub fn write((vector, control, flags): State) {
        sse::write(vector);
        let mut whole = [0u16; 14];
        // SAFETY: the environment has 28 bytes, and the words that change are the default or came from `read`.
        unsafe {
            if read().2 == flags {
                return asm!("fldcw [{}]", in(reg) &raw const control, options(nostack));
            }
            asm!("fnstenv [{}]", in(reg) whole.as_mut_ptr(), options(nostack));
            (whole[0], whole[2]) = (control, whole[2] & !FLAGS | flags);
            asm!("fldenv [{}]", in(reg) whole.as_ptr(), options(nostack));
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod registers {
    use super::asm;

    /// FPCR and FPSR.
    pub type State = (u64, u64);
    pub const DEFAULT: State = (0, 0);

    pub fn has_default_modes(state: State) -> bool {
        state.0 == DEFAULT.0
    }

    #[inline(always)]
    pub fn read() -> State {
        let (control, status);
        // SAFETY: it only reads two registers.
        unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack)) };
        (control, status)
    }

    #[inline(always)]
    pub fn write(state: State) {
        // SAFETY: the values are the default or came from `read`.
        unsafe { asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) state.0, in(reg) state.1, options(nostack)) };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
compile_error!("isoroot knows the floating-point environment of x86-64 and AArch64 only");

/// Runs `job`, which must not unwind, and then gives the caller back its modes and flags.
#[inline(always)]
pub fn with_default_environment<R>(job: impl FnOnce() -> R) -> R {
    /// A call that the compiler cannot see through keeps arithmetic from moving across the switches.
    #[inline(never)]
    fn apart<R>(job: impl FnOnce() -> R) -> R {
        job()
    }
    let callers = registers::read();
    if !registers::has_default_modes(callers) {
        registers::write(registers::DEFAULT);
    }
    let result = std::hint::black_box(apart(std::hint::black_box(job)));
    // Writing is slow, and needless where the caller's inexact flag was already set.
    if registers::read() != callers {
        registers::write(callers);
    }
    result
}
