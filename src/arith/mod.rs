//! Numbers: exact, rounded with a known error, modular, and in vector lanes.

pub(crate) mod big_complex;
pub(crate) mod bound;
pub(crate) mod double;
pub(crate) mod dyadic;
pub(crate) mod elementary;
pub(crate) mod float;
pub(crate) mod fourier;
mod fused;
pub(crate) mod lanes;
pub(crate) mod limbs;
pub(crate) mod long;
pub(crate) mod magnitude;
pub(crate) mod modular;
pub(crate) mod range;
pub(crate) mod scope;
pub(crate) mod shape;
pub(crate) mod span;
pub(crate) mod transform;
pub(crate) mod twofold;
pub(crate) mod wide;
pub(crate) mod words;
