//! Stopping the program, in the name of the routine that it called.

use std::fmt::Display;
use std::sync::{Mutex, PoisonError};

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

pub fn enter(routine: &'static str) {
    *ROUTINE.lock().unwrap_or_else(PoisonError::into_inner) = routine;
}
