//! The exact points at which the solver stands, one for each root.

use std::sync::Arc;

use super::isolated::Isolated;
use crate::arith::big_complex::BigComplex;
use crate::arith::range::{Enclosure, Range};
use crate::arith::wide::Wide;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::complex::start::starting_points;
use crate::poly::function::Function;
use crate::real::refine::narrow;

pub(crate) struct Nodes<'a> {
    pub function: &'a Arc<Function>,
    /// Whether each point stands for its mirror image too. Then none is below the real axis.
    pub mirrored: bool,
    pub points: Vec<BigComplex>,
    /// p at each point and the log2 of its error, kept while the point stays.
    pub values: Vec<Option<(Wide, i64)>>,
    real_roots: &'a mut [Range],
}

impl<'a> Nodes<'a> {
    pub fn new(function: &'a Arc<Function>, real_roots: &'a mut [Range]) -> Self {
        let mirrored = function.poly.is_real();
        let mut nodes = Self { function, mirrored, points: Vec::new(), values: Vec::new(), real_roots };
        if nodes.real_roots.len() < function.poly.degree() {
            let taken = (0..nodes.real_roots.len()).map(|index| nodes.real_root(index).log2());
            let starts = starting_points(&function.evaluator().polygon, taken, mirrored);
            nodes.points =
                starts.into_iter().map(|start| short(BigComplex::from_wide(start), start.log2())).collect();
            nodes.values = vec![None; nodes.points.len()];
        }
        nodes
    }

    /// A point that stands for its mirror image too is kept above the axis.
    pub fn set(&mut self, index: usize, mut point: BigComplex) {
        if self.mirrored && point.im.is_zero() {
            point.set_grid(point.exponent - 1);
            point.im += 1;
        }
        self.points[index] = if self.mirrored && point.im.is_negative() { point.conj() } else { point };
        self.values[index] = None;
    }

    /// The points and their mirror images, if they have any.
    pub fn moving_count(&self) -> usize {
        self.points.len() << usize::from(self.mirrored)
    }

    fn real_root(&self, index: usize) -> BigComplex {
        let range = &self.real_roots[index];
        BigComplex::real(&range.centre(range.low().top() - 64))
    }

    /// The points less `centre`, then their mirror images. Each errs by at most 2^-52 of its size.
    pub fn moving_offsets(&self, centre: &BigComplex) -> Vec<Wide> {
        let from = |centre: &BigComplex, point: &BigComplex| {
            if centre.is_zero() { point.to_wide() } else { point.clone().minus(centre).to_wide() }
        };
        let mut offsets: Vec<Wide> = self.points.iter().map(|point| from(centre, point)).collect();
        if self.mirrored && centre.im.is_zero() {
            offsets.extend_from_within(..);
            offsets[self.points.len()..].iter_mut().for_each(|offset| *offset = offset.conj());
        } else if self.mirrored {
            let mirror = centre.conj();
            offsets.extend(self.points.iter().map(|point| from(&mirror, point).conj()));
        }
        offsets
    }

    /// `moving_offsets`, then the real roots less `centre`, which must not be one of them.
    /// They are narrowed until each errs by at most 2^-51 of its size.
    pub fn offsets(&mut self, centre: &BigComplex, control: &Control) -> Result<Vec<Wide>> {
        let mut offsets = self.moving_offsets(centre);
        for range in &mut *self.real_roots {
            let mut grid = range.low().top() - 64;
            offsets.push(loop {
                let offset = BigComplex::real(&range.centre(grid)).minus(centre).to_wide();
                let doubt = if matches!(range, Range::Fraction(_)) { grid } else { range.log_width() };
                if doubt <= offset.exponent - 52 {
                    break offset;
                }
                grid = offset.exponent.max(2 * doubt - range.low().top()).min(doubt) - 64;
                let mut root = Isolated::new(Enclosure::real(range.clone()), self.function);
                narrow(&mut root, grid, control)?;
                *range = root.enclosure().re.clone();
            });
        }
        Ok(offsets)
    }
}

/// Rounds a point of modulus about 2^log_size to the grid on which it is evaluated in lanes.
pub(crate) fn short(mut point: BigComplex, log_size: f64) -> BigComplex {
    point.round(crate::poly::batch::binade(log_size + 1e-8) - crate::arith::limbs::DIGIT_BITS);
    point
}
