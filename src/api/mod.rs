//! The public Rust types.

pub(crate) mod doubles;
pub(crate) mod options;
pub(crate) mod polynomial;
pub(crate) mod reader;
pub(crate) mod region;
pub(crate) mod roots;
mod solving;
pub(crate) mod sturm;
