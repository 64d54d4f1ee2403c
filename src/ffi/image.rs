//! An image is a whole value in words that the caller owns, and may copy or drop without telling.
//!
//! It starts with its length, its size (a degree or a number of roots), its kind and its stamp. Images with one
//! stamp hold one value, so the stamp is the key to whatever the library remembers about it.

use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::arith::range::Goal;

const LENGTH: usize = 0;
const KIND: usize = 2;
const STAMP: usize = 3;
const BODY: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Poly,
    Region,
    Options,
    Roots,
}

pub(super) fn new_stamp() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Relaxed)
}

pub(super) fn compose(kind: Kind, size: usize, stamp: u64, body: &[u64]) -> Vec<u64> {
    [&[(BODY + body.len()) as u64, size as u64, kind as u64, stamp], body].concat()
}

/// The caller's words, for as long as the caller keeps them.
#[derive(Clone, Copy)]
pub(super) struct Image(*mut u64);

impl Image {
    /// # Safety
    /// `words` is null or a copy of what `compose` gave, and is there whenever the image is used.
    pub unsafe fn at(words: *const c_void) -> Option<Self> {
        (!words.is_null()).then_some(Self(words.cast_mut().cast()))
    }

    pub fn address(self) -> usize {
        self.0.addr()
    }

    pub fn words(&self) -> &[u64] {
        // SAFETY: the promise made to `at`.
        unsafe { std::slice::from_raw_parts(self.0, *self.0.add(LENGTH) as usize) }
    }

    pub fn kind(self) -> Kind {
        [Kind::Poly, Kind::Region, Kind::Options, Kind::Roots][self.words()[KIND] as usize]
    }

    pub fn stamp(self) -> u64 {
        self.words()[STAMP]
    }

    pub fn body(&self) -> &[u64] {
        &self.words()[BODY..]
    }
}

/// The image that a handle came from. Changes to the handle are written there, so that later copies have them.
pub(super) struct Home {
    image: Image,
    /// That of the handle's value. The image has another once the caller has overwritten it.
    pub stamp: Arc<AtomicU64>,
}

// SAFETY: the image is only touched through a handle that one thread holds mutably.
unsafe impl Send for Home {}
unsafe impl Sync for Home {}

impl Home {
    pub fn new(image: Image) -> Self {
        Self { image, stamp: Arc::new(image.stamp().into()) }
    }

    pub fn rewrite(&mut self, change: impl FnOnce(&mut [u64])) {
        // SAFETY: a handle may only be used while its image is there, and changed by one thread at a time.
        let words = unsafe { std::slice::from_raw_parts_mut(self.image.0, self.image.words().len()) };
        change(&mut words[BODY..]);
        words[STAMP] = new_stamp();
        self.stamp.store(words[STAMP], Relaxed);
    }
}

pub(super) fn goal_code(goal: Goal) -> i64 {
    match goal {
        Goal::Isolate => 0,
        Goal::Bits(bits) => 2 * bits,
        Goal::LogWidth(log_width) => 2 * log_width + 1,
    }
}

pub(super) fn goal_of(code: i64) -> Goal {
    match code {
        0 => Goal::Isolate,
        _ if code % 2 == 0 => Goal::Bits(code / 2),
        _ => Goal::LogWidth(code >> 1),
    }
}
