//! The boundary with FORTRAN: exported routines, and their arguments by reference.

use std::marker::PhantomData;

use isoroot::internals::{Control, with_default_environment};

use crate::cells::heap;
use crate::slot::Slot;
use crate::stop::stop;
use crate::values::{Load, Store};

/// Runs work of the core, for which SAC-1 has no way to report a failure.
pub fn core<T>(work: impl FnOnce(&Control) -> isoroot::Result<T>) -> T {
    with_default_environment(|| work(&Control::default())).unwrap_or_else(|error| stop(error))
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
        heap().erase(old);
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
            #[cfg_attr(feature = "prefixed", unsafe(export_name = concat!("sac1_", stringify!($name))))]
            #[cfg_attr(not(feature = "prefixed"), unsafe(no_mangle))]
            extern "C-unwind" fn $name($($argument: $crate::slot::Slot),*) -> i64 {
                $crate::stop::enter(stringify!($name));
                let body = |$($argument: $kind),*| $(-> $result)? { $body };
                let result = body($($crate::call::Argument::of($argument)),*);
                $crate::slot::fitting($crate::values::Store::store(result))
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
