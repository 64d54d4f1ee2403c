//! Ways in below the API, for the project's own bindings, benchmarks and tests.

#[cfg(any(test, feature = "audit"))]
pub mod audit;
#[cfg(feature = "internals")]
#[allow(missing_docs)]
pub mod internals;
#[cfg(feature = "kernel-benchmarks")]
pub mod kernel_benchmarks;
#[cfg(test)]
pub(crate) mod testing;
