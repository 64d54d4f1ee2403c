//! What a caller may ask of a solver.

use std::time::Duration;

use rug::Rational;

use crate::arith::dyadic::Round;
use crate::arith::range::{End, Goal};
use crate::control::{Control, DEFAULT_MEMORY_LIMIT};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::check_precision;

/// More threads than this is surely a mistake.
const MOST_THREADS: u32 = 4096;

/// Precision, threads and limits. The defaults are 53 bits, one thread, 4 GiB and no deadline.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) goal: Goal,
    threads: u32,
    timeout: Option<Duration>,
    memory_limit: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// The defaults.
    pub const fn new() -> Self {
        Self { goal: Goal::Bits(53), threads: 1, timeout: None, memory_limit: DEFAULT_MEMORY_LIMIT }
    }

    /// Asks for no side longer than 2^-bits times the enclosure's largest coordinate in size.
    /// With 0, roots are only isolated. This replaces a width.
    pub fn set_bits(&mut self, bits: u32) -> Result<&mut Self> {
        check_precision(bits.into())?;
        self.goal = if bits == 0 { Goal::Isolate } else { Goal::Bits(bits.into()) };
        Ok(self)
    }

    /// Asks for no side longer than `width`. This replaces a number of bits.
    pub fn set_width(&mut self, width: &Rational) -> Result<&mut Self> {
        if !width.is_positive() {
            return Err(Error::new(ErrorKind::InvalidArgument, "the width has to be positive"));
        }
        let width = End::Rational(width);
        self.goal = Goal::LogWidth(width.round(width.top() - 2, Round::Down).top() - 1);
        Ok(self)
    }

    /// Allows so many threads, or with 0 one for each core. Results never depend on it.
    pub fn set_threads(&mut self, threads: u32) -> Result<&mut Self> {
        if threads > MOST_THREADS {
            let message = format!("{threads} threads are more than the {MOST_THREADS} allowed");
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        self.threads = threads;
        Ok(self)
    }

    /// Limits the time of each call.
    pub fn set_timeout(&mut self, timeout: Option<Duration>) -> &mut Self {
        self.timeout = timeout;
        self
    }

    /// Refuses any step that is estimated to need more working memory than this.
    pub fn set_memory_limit(&mut self, bytes: u64) -> &mut Self {
        self.memory_limit = bytes;
        self
    }

    /// Starts the clock for one call.
    pub(crate) fn control(&self) -> Control {
        Control::new(self.timeout, self.memory_limit, self.threads as usize)
    }
}
