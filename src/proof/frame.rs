//! Local coordinates, in which doubles tell some of the nodes from all the others.
//!
//! Most nodes share a frame centred on zero. Those of a very different modulus get one with another unit,
//! and those very close together one centred on one of them.

use crate::arith::big_complex::BigComplex;
use crate::arith::lanes::{LANES, Lanes, Pack};
use crate::arith::wide::Wide;

/// Members lie within this many bits of the unit.
pub(crate) const BAND: i64 = 90;
/// Nodes beyond this many bits are drawn in to it, which changes their direction from a member by under 2^-100.
const HORIZON: i64 = 200;

pub(crate) struct Frame {
    pub centre: BigComplex,
    pub unit: i64,
    pub members: Vec<usize>,
}

/// Nodes in the coordinates of a frame.
#[derive(Clone)]
pub(crate) struct Layout {
    pub re: Vec<Pack>,
    pub im: Vec<Pack>,
}

impl Layout {
    /// Where the lanes past the last node stand: so far out that members all see them at this distance.
    pub const FAR: f64 = crate::arith::double::pow2(HORIZON);

    pub fn new(offsets: &[Wide], unit: i64) -> Self {
        let places = || offsets.iter().map(|offset| offset.in_units(unit + Self::drawn_in(*offset, unit)));
        Self {
            re: Pack::collect(places().map(|z| z.0), Self::FAR),
            im: Pack::collect(places().map(|z| z.1), 0.0),
        }
    }

    /// By how many bits a node is drawn in.
    pub fn drawn_in(offset: Wide, unit: i64) -> i64 {
        (offset.exponent - unit - HORIZON).max(0)
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> (f64, f64) {
        (Pack::flat(&self.re)[index], Pack::flat(&self.im)[index])
    }

    pub fn set(&mut self, index: usize, z: (f64, f64)) {
        (Pack::flat_mut(&mut self.re)[index], Pack::flat_mut(&mut self.im)[index]) = z;
    }
}

/// Added to the differences in the pack of a node itself, it puts that node `Layout::FAR` away.
#[inline(always)]
pub(crate) fn banish<V: Lanes>(index: usize) -> V {
    let mut pack = Pack::ZERO;
    pack.0[index % LANES] = -Layout::FAR;
    V::load(&pack)
}
