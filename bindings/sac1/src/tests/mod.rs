//! The routines, called as FORTRAN calls them, with `host` standing in for the program and `units.f90`.

mod classical;
mod header;
mod host;
mod notation;
mod table;
