//! Every test that turns inexact numbers into a fact about roots.

pub(crate) mod bernstein;
pub(crate) mod compare;
mod contraction;
pub(crate) mod findings;
pub(crate) mod frame;
pub(crate) mod isolated;
pub(crate) mod model;
pub(crate) mod newton;
pub(crate) mod nodes;
pub(crate) mod polish;
pub(crate) mod squares;
pub(crate) mod weights;
