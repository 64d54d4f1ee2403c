//! The SAC-1 Real Zero (1970) and Complex Zero (1973) systems, on isoroot. See docs/sac1.md.
//!
//! A routine converts its arguments from lists, calls the core, and converts back. Imports run one way:
//! `stop` < `slot`, `cells` < `common` < `values` < `units`, `call` < the rest < `routines`.

mod algebra;
mod call;
mod cells;
mod common;
mod grid;
mod images;
mod polynomial;
mod reader;
mod routines;
mod slot;
mod stop;
#[cfg(test)]
mod tests;
mod units;
mod values;
mod writer;
