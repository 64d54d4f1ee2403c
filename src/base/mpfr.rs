//! MPFR's exponent range and flags. They belong to the thread, so a host that links the same MPFR shares them.

use std::cell::Cell;
use std::marker::PhantomData;

use gmp_mpfr_sys::mpfr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct State {
    least_exponent: mpfr::exp_t,
    greatest_exponent: mpfr::exp_t,
    flags: mpfr::flags_t,
}

impl State {
    /// The state in which MPFR starts.
    const DEFAULT: Self = Self { least_exponent: 1 - (1 << 30), greatest_exponent: (1 << 30) - 1, flags: 0 };

    /// Makes this the thread's state, and gives the one before.
    fn install(self) -> Self {
        // SAFETY: these only read and write the thread's variables, and each range is one that MPFR has held.
        unsafe {
            let before = Self {
                least_exponent: mpfr::get_emin(),
                greatest_exponent: mpfr::get_emax(),
                flags: mpfr::flags_save(),
            };
            mpfr::set_emin(self.least_exponent);
            mpfr::set_emax(self.greatest_exponent);
            mpfr::flags_restore(self.flags, mpfr::flags_t::MAX);
            before
        }
    }
}

thread_local! {
    /// The host's state, while ours is installed.
    static HOSTS: Cell<Option<State>> = const { Cell::new(None) };
}

/// While this lives, MPFR has its default state on this thread. Every use of MPFR needs one.
/// The last to go frees the constants that MPFR caches, which would otherwise outlive the thread.
#[must_use]
pub(crate) struct OwnMpfr {
    outermost: bool,
    stays_on_its_thread: PhantomData<*const ()>,
}

impl OwnMpfr {
    pub fn enter() -> Self {
        let outermost = HOSTS.get().is_none();
        if outermost {
            HOSTS.set(Some(State::DEFAULT.install()));
        }
        Self { outermost, stays_on_its_thread: PhantomData }
    }
}

impl Drop for OwnMpfr {
    fn drop(&mut self) {
        if self.outermost {
            // SAFETY: it frees only this thread's constants, which MPFR makes again when they are needed.
            unsafe { mpfr::free_cache2(mpfr::FREE_LOCAL_CACHE) };
            HOSTS.take().map(State::install);
        }
    }
}

/// Runs a callback in the host's state, and keeps what it changes for the host.
pub(super) fn as_host<R>(callback: impl FnOnce() -> R) -> R {
    let Some(hosts) = HOSTS.take() else { return callback() };
    let own = hosts.install();
    let result = callback();
    HOSTS.set(Some(own.install()));
    result
}

#[cfg(test)]
mod tests {
    use rug::Float;

    use super::*;

    #[test]
    fn each_side_sees_its_own_state() {
        let narrow = State { least_exponent: -20, greatest_exponent: 20, flags: 5 };
        let (changed, overflows) =
            (State { greatest_exponent: 30, ..narrow }, || Float::with_val(9, 1e30).is_infinite());
        narrow.install();
        {
            let _own = OwnMpfr::enter();
            drop(OwnMpfr::enter());
            assert!(!overflows());
            as_host(|| assert_eq!(changed.install(), narrow));
            assert!(!overflows());
        }
        assert_eq!(State::DEFAULT.install(), changed);
    }
}
