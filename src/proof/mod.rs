//! Every test that turns inexact numbers into a fact about roots.
//!
//! Only this folder can make these values, and every result of the default solvers is built from them:
//!
//! | Value | Fact | Made in |
//! | --- | --- | --- |
//! | `Witness` | At least one root is in an enclosure | `newton`, `squares`, `taylor`, `model` |
//! | `Isolated` | Exactly one is, and it is simple | `findings`, `weights`, `cell`, `cover`, `radicals`, `short_*` |
//! | `Findings` | The real roots in some stretches are all known | `bernstein`, `dominance`, `flanks` |
//! | `Distinct` | Some isolated roots are all different | `census`, `origin` |
//! | `Census` | They are all the roots, or all the real ones | `census`, `findings` |
//! | `Cluster` | Every member of a family has so many roots in a rectangle | `exclusion`, `clusters` |
//! | `Near` | They are all in a region, or all along its boundary | `patch`, `cover` |
//!
//! Start with `isolated` and `census`. The other files stand alone, but for these helpers: `contraction` and `polish`
//! for Newton's step, and `nodes`, `frame` and `products` for `weights`. Throughout, u is 2^-53.

pub(crate) mod bernstein;
pub(crate) mod cell;
pub(crate) mod census;
pub(crate) mod clusters;
pub(crate) mod compare;
mod contraction;
pub(crate) mod cover;
pub(crate) mod dominance;
pub(crate) mod exclusion;
pub(crate) mod findings;
pub(crate) mod flanks;
pub(crate) mod frame;
pub(crate) mod isolated;
pub(crate) mod model;
pub(crate) mod newton;
pub(crate) mod nodes;
pub(crate) mod origin;
pub(crate) mod patch;
pub(crate) mod places;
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
