//! The boundary with FORTRAN: arguments by reference, and stopping the program.

use std::fmt::Display;
use std::marker::PhantomData;
use std::sync::{Mutex, PoisonError};

use isoroot::internals::{Control, with_default_environment};

use crate::units::integer_bits;
use crate::values::{Load, Store};

static ROUTINE: Mutex<&str> = Mutex::new("");

/// Prints the routine's name and the cause, and ends the program. Leaving by `exit` flushes the units.
pub fn stop(cause: impl Display) -> ! {
    let routine = ROUTINE.lock().unwrap_or_else(PoisonError::into_inner).trim_end_matches('_').to_uppercase();
    if cfg!(test) {
        panic!("{routine}: {cause}");
    }
    eprintln!("SAC-1 {routine}: {cause}");
    std::process::exit(1)
}

pub fn require(condition: bool, cause: &str) {
    if !condition {
        stop(cause)
    }
}

/// Runs work of the core, for which SAC-1 has no way to report a failure.
pub fn core<T>(work: impl FnOnce(&Control) -> isoroot::Result<T>) -> T {
    with_default_environment(|| work(&Control::default())).unwrap_or_else(|error| stop(error))
}

pub fn enter(routine: &'static str) {
    *ROUTINE.lock().unwrap_or_else(PoisonError::into_inner) = routine;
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

pub trait Argument {
    fn of(slot: Slot) -> Self;
}

impl<T: Load> Argument for T {
    fn of(slot: Slot) -> Self {
        T::load(slot.get())
    }
}

impl Argument for Slot {
    fn of(slot: Slot) -> Self {
        slot
    }
}

/// An argument that the routine sets, and perhaps reads first.
pub struct Out<T>(Slot, PhantomData<T>);

impl<T> Argument for Out<T> {
    fn of(slot: Slot) -> Self {
        Self(slot, PhantomData)
    }
}

impl<T: Store> Out<T> {
    pub fn set(&self, value: T) {
        self.0.set(value.store());
    }

    pub fn get(&self) -> T
    where
        T: Load,
    {
        T::load(self.0.get())
    }

    /// Sets it, and erases the list that it held.
    pub fn replace(&self, value: T) {
        let old = self.0.get();
        self.set(value);
        crate::cells::heap().erase(old);
    }
}

/// Sets each output to the value in its place.
pub fn set_all<T: Store, const N: usize>(outputs: [Out<T>; N], values: [T; N]) {
    outputs.iter().zip(values).for_each(|(output, value)| output.set(value));
}

#[cfg(test)]
pub struct Routine {
    pub symbol: &'static str,
    pub doc: &'static [&'static str],
    pub arguments: &'static [&'static str],
    pub is_function: bool,
    pub call: fn(&mut dyn Iterator<Item = Slot>) -> i64,
}

/// Exports routines. All inputs are converted before the body runs, so an output may be the same variable.
///
/// Each returns 64 bits in a register, of which a caller takes all, the lower half, or nothing.
macro_rules! routines {
    ($($(#[doc = $doc:literal])* fn $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)? $body:block)*) => {
        $(
            $(#[doc = $doc])*
            #[unsafe(no_mangle)]
            extern "C-unwind" fn $name($($argument: $crate::call::Slot),*) -> i64 {
                $crate::call::enter(stringify!($name));
                let body = |$($argument: $kind),*| $(-> $result)? { $body };
                let result = body($($crate::call::Argument::of($argument)),*);
                $crate::call::fitting($crate::values::Store::store(result))
            }
        )*

        #[cfg(test)]
        pub const ROUTINES: &[$crate::call::Routine] = &[$($crate::call::Routine {
            symbol: stringify!($name),
            doc: &[$($doc),*],
            arguments: &[$(stringify!($argument)),*],
            is_function: !stringify!($($result)?).is_empty(),
            call: |slots| {
                $(let $argument = slots.next().expect("too few arguments");)*
                $name($($argument),*)
            },
        }),*];
    };
}
pub(crate) use routines;
