//! The C API: argument checks and conversion, no mathematics.
//!
//! The comments on exports become those of `include/isoroot.h`. Its preamble, in `cbindgen.toml`, states the
//! contract on pointers once, and every `unsafe` block here rests on that contract.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod arguments;
pub(crate) mod environment;
mod options;
mod poly;
mod primes;
mod region;
mod roots;
mod solve;
mod status;
mod sturm;
