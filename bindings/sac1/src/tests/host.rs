//! What a FORTRAN program provides: COMMON blocks, units, and arguments of either width.

use std::collections::VecDeque;
use std::ffi::c_int;
use std::sync::atomic::{AtomicI32, AtomicI64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::call::Routine;
use crate::common::{COLUMNS, beta, method, pexp, prime};
use crate::routines::*;
use crate::slot::Slot;
use crate::values::Store;

/// Bits in an INTEGER, and BETA.
pub const MACHINES: [(i32, i64); 4] = [(32, 1 << 15), (32, 1_000_000_000), (64, 1 << 33), (64, 10)];
pub const PRIMES: [i64; 5] = [101, 103, 107, 109, 113];

static BITS: AtomicI32 = AtomicI32::new(32);
pub static INPUT: Mutex<VecDeque<String>> = Mutex::new(VecDeque::new());
pub static OUTPUT: Mutex<Vec<String>> = Mutex::new(Vec::new());

#[unsafe(no_mangle)]
extern "C" fn sac1_common_block(n: c_int) -> *mut u8 {
    static BLOCKS: [[AtomicI64; 2 + COLUMNS]; 7] = [const { [const { AtomicI64::new(0) }; 2 + COLUMNS] }; 7];
    BLOCKS[n as usize].as_ptr().cast_mut().cast()
}

#[unsafe(no_mangle)]
extern "C" fn sac1_integer_bits() -> c_int {
    BITS.load(Relaxed)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn sac1_read_record(_unit: c_int, text: *mut u8, length: c_int) -> c_int {
    let Some(line) = INPUT.lock().unwrap().pop_front() else { return -1 };
    // SAFETY: the caller passes so many bytes.
    unsafe { text.copy_from(line.as_ptr(), line.len().min(length as usize)) };
    0
}

/// # Safety
/// There are so many bytes.
unsafe fn log(prefix: &str, text: *const u8, length: c_int) -> c_int {
    // SAFETY: the caller's promise.
    let text = unsafe { std::slice::from_raw_parts(text, length as usize) };
    OUTPUT.lock().unwrap().push(format!("{prefix}{}", text.escape_ascii()));
    0
}

#[unsafe(no_mangle)]
unsafe extern "C" fn sac1_write_record(unit: c_int, text: *const u8, length: c_int) -> c_int {
    // SAFETY: the caller passes so many bytes.
    if unit == 6 { unsafe { log("", text, length) } } else { 1 }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn sac1_open_unit(unit: c_int, name: *const u8, length: c_int, writing: c_int) -> c_int {
    // SAFETY: the caller passes so many bytes.
    if unit == 20 { unsafe { log(["reads ", "writes "][writing as usize], name, length) } } else { 1 }
}

pub fn routines() -> impl Iterator<Item = &'static Routine> {
    let modules = [
        lists::ROUTINES,
        numbers::ROUTINES,
        polynomials::ROUTINES,
        gaussian::ROUTINES,
        maps::ROUTINES,
        congruences::ROUTINES,
        real_zeros::ROUTINES,
        sturm::ROUTINES,
        remainders::ROUTINES,
        counts::ROUTINES,
        complex_zeros::ROUTINES,
        input::ROUTINES,
        output::ROUTINES,
    ];
    modules.into_iter().flatten()
}

pub fn name(routine: &Routine) -> String {
    routine.symbol.trim_end_matches('_').to_uppercase()
}

pub fn routine(wanted: &str) -> &'static Routine {
    routines().find(|routine| name(routine) == wanted).unwrap_or_else(|| panic!("there is no {wanted}"))
}

/// Gives the result and what the arguments have become. Each is the first element of an array.
pub fn call(name: &str, arguments: &[i64]) -> (i64, Vec<i64>) {
    let (routine, mut arrays) = (routine(name), vec![[0i64; COLUMNS]; arguments.len()]);
    assert_eq!(arguments.len(), routine.arguments.len(), "the arguments of {name}");
    // SAFETY: the arrays outlive the slots.
    let slots: Vec<Slot> =
        arrays.iter_mut().map(|array| unsafe { Slot::new(array.as_mut_ptr().cast()) }).collect();
    slots.iter().zip(arguments).for_each(|(slot, &word)| slot.set(word));
    let result = (routine.call)(&mut slots.iter().copied());
    (result, slots.iter().map(|slot| slot.get()).collect())
}

/// Starts a program, which has the library to itself while the guard lives.
pub fn begin((bits, base): (i32, i64), modular: bool) -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    let turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    BITS.store(bits, Relaxed);
    INPUT.lock().unwrap().clear();
    OUTPUT.lock().unwrap().clear();
    call("BEGIN", &[0, 100]);
    beta().set(base);
    method().set(modular.into());
    prime().set(PRIMES.store());
    pexp().set(6);
    turn
}
