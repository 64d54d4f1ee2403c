//! The exported routines, under the names that gfortran gives them.

pub mod complex_zeros;
pub mod congruences;
pub mod counts;
pub mod gaussian;
pub mod input;
pub mod lists;
pub mod maps;
pub mod numbers;
pub mod output;
pub mod polynomials;
pub mod real_zeros;
pub mod remainders;
pub mod sturm;
