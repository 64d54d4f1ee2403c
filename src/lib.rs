//! Proven real and complex roots of polynomials in one variable.
//!
//! ```
//! use isoroot::{Options, Part, Polynomial};
//!
//! let poly: Polynomial = "(x^2 - 2)^3 (x^2 + 1)".parse()?;
//! let roots = poly.real_roots(&Options::new())?;
//! let root = roots.get(1)?;
//! assert_eq!(root.multiplicity(), 3);
//! assert_eq!(root.to_f64()?, (std::f64::consts::SQRT_2, 0.0));
//! assert_eq!(root.to_decimal(Part::Re, 25)?, "1.414213562373095048801689");
//! # Ok::<(), isoroot::Error>(())
//! ```

#![warn(missing_docs)]

mod arith;
#[cfg_attr(feature = "internals", allow(missing_docs))]
mod classic;
mod complex;
#[cfg_attr(feature = "internals", allow(missing_docs))]
mod control;
mod doubles;
mod error;
mod ffi;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(feature = "kernel-benchmarks")]
#[doc(hidden)]
pub mod kernel_benchmarks;
#[cfg_attr(feature = "internals", allow(missing_docs))]
mod limits;
mod options;
mod pipeline;
#[cfg_attr(feature = "internals", allow(missing_docs))]
mod poly;
mod polynomial;
mod real;
mod region;
mod roots;
mod solving;
mod sturm;
#[cfg(test)]
mod testing;
mod text;

pub use arith::shape::Bound;
pub use classic::Method;
pub use classic::primes::Primes;
pub use doubles::{solve, solve_batch, solve_complex};
pub use error::{Error, ErrorKind, Result};
pub use options::Options;
pub use poly::line::Part;
pub use polynomial::Polynomial;
pub use region::{Count, Counts, Region, Stability};
pub use roots::{Root, Roots};
pub use rug::{Integer, Rational};
pub use sturm::Sturm;
pub use text::{Format, parse_rational};
