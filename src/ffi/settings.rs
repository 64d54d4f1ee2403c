//! Options as plain words, for their image.

use std::ffi::{c_int, c_void};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::environment::with_default_environment;
use super::image::{goal_code, goal_of};
use crate::{Error, Method, Options, Primes, Result};

type Callback = unsafe extern "C" fn(*mut c_void, f64) -> c_int;

/// What C has set that `Options` does not give back.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub threads: u32,
    /// 0 for none.
    pub seconds: f64,
    pub memory: Option<u64>,
    /// With the address of the caller's data.
    pub progress: Option<(Callback, usize)>,
}

impl Limits {
    pub fn new() -> Self {
        Self { threads: 1, seconds: 0.0, memory: None, progress: None }
    }

    pub fn apply(self, options: &mut Options) -> Result<()> {
        if !(0.0..).contains(&self.seconds) {
            return Err(Error::argument(format!("a timeout cannot be {} seconds", self.seconds)));
        }
        options.set_threads(self.threads)?;
        options.set_timeout(Duration::try_from_secs_f64(self.seconds).ok().filter(|_| self.seconds > 0.0));
        if let Some(bytes) = self.memory {
            options.set_memory_limit(bytes);
        }
        match self.progress {
            None => options.clear_progress(),
            Some((progress, data)) => options.set_progress(move |share| {
                // The callback may change the floating-point environment, which the proofs rely on.
                let answer = with_default_environment(|| unsafe {
                    progress(std::ptr::with_exposed_provenance_mut(data), share)
                });
                if answer == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            }),
        };
        Ok(())
    }
}

/// A list does not fit into an image, and its copies cannot be counted, so each distinct one is kept for good.
static PRIME_LISTS: Mutex<Vec<Primes>> = Mutex::new(Vec::new());

/// Counted from 1.
fn number_of(primes: &Primes) -> u64 {
    let mut lists = PRIME_LISTS.lock().unwrap_or_else(PoisonError::into_inner);
    let index = lists.iter().position(|list| list == primes).unwrap_or_else(|| {
        lists.push(primes.clone());
        lists.len() - 1
    });
    index as u64 + 1
}

pub(super) const WORDS: usize = 10;

pub(super) fn encode(options: &Options, limits: Limits) -> [u64; WORDS] {
    let method = Method::ALL.iter().position(|&method| method == options.method);
    let (progress, data) = limits
        .progress
        .map_or((0, 0), |(progress, data)| ((progress as *const ()).expose_provenance(), data));
    [
        goal_code(options.goal) as u64,
        method.expect("the list has all methods") as u64,
        options.primes.as_ref().map_or(0, number_of),
        limits.threads.into(),
        limits.seconds.to_bits(),
        limits.memory.is_some().into(),
        limits.memory.unwrap_or(0),
        progress as u64,
        data as u64,
        options.precision_cap as u64,
    ]
}

pub(super) fn decode(words: &[u64]) -> Result<(Options, Limits)> {
    let [goal, method, primes, threads, seconds, has_memory, memory, progress, data, precision_cap] =
        *words.first_chunk::<WORDS>().expect("an image is whole");
    let progress = std::ptr::with_exposed_provenance::<()>(progress as usize);
    // SAFETY: `encode` wrote 0 or the address of such a function.
    let progress = unsafe { std::mem::transmute::<*const (), Option<Callback>>(progress) };
    let limits = Limits {
        threads: threads as u32,
        seconds: f64::from_bits(seconds),
        memory: (has_memory != 0).then_some(memory),
        progress: progress.map(|progress| (progress, data as usize)),
    };
    let list = |index| PRIME_LISTS.lock().unwrap_or_else(PoisonError::into_inner)[index as usize].clone();
    let mut options = Options::new();
    options.goal = goal_of(goal as i64);
    options.precision_cap = precision_cap as i64;
    options.set_method(Method::ALL[method as usize]).set_primes(primes.checked_sub(1).map(list));
    limits.apply(&mut options)?;
    Ok((options, limits))
}
