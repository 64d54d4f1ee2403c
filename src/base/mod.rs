//! Errors, limits, and the control of one call.

pub(crate) mod control;
pub(crate) mod error;
pub(crate) mod limits;
