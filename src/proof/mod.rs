//! Every test that turns inexact numbers into a fact about roots.

pub(crate) mod bernstein;
pub(crate) mod census;
pub(crate) mod compare;
mod contraction;
pub(crate) mod dominance;
pub(crate) mod findings;
pub(crate) mod frame;
pub(crate) mod isolated;
pub(crate) mod model;
pub(crate) mod newton;
pub(crate) mod nodes;
mod polish;
mod products;
pub(crate) mod radicals;
pub(crate) mod short_complex;
pub(crate) mod short_cubic;
mod short_disc;
pub(crate) mod short_interval;
pub(crate) mod short_quadratic;
pub(crate) mod short_real;
pub(crate) mod short_rounded;
pub(crate) mod short_signs;
pub(crate) mod squares;
pub(crate) mod taylor;
pub(crate) mod weights;
