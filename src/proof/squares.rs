//! Weyl's subdivision of the plane: slow, but sure to close in on the roots.
//!
//! A square goes when the constant term of the Taylor series at its centre outweighs the rest. With the nearest
//! root at distance D the rest is at most (1 + r/D)^n - 1 times as large, so squares further than 3n sides go.

use rug::Integer;

use crate::arith::big_complex::BigComplex;
use crate::arith::double::scale;
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::range::{Enclosure, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::evaluate::Evaluator;
use crate::poly::expand::Expansion;

/// Closed squares of side 2^level that cover the roots sought.
pub(crate) struct Quadtree<'a> {
    evaluator: &'a Evaluator,
    /// Lower left corners, in sides.
    corners: Vec<[Integer; 2]>,
    level: i64,
    /// Roots outside this are not sought.
    within: Option<Enclosure>,
}

impl<'a> Quadtree<'a> {
    pub fn around_all_roots(evaluator: &'a Evaluator, upper_only: bool) -> Self {
        let corners = [[0, 0], [-1, 0], [0, -1], [-1, -1]].into_iter().take(if upper_only { 2 } else { 4 });
        let corners = corners.map(|corner| corner.map(Integer::from)).collect();
        Self { evaluator, corners, level: evaluator.polygon.log_root_bounds().1, within: None }
    }

    pub fn around(evaluator: &'a Evaluator, enclosure: &Enclosure) -> Self {
        let level = enclosure.log_width();
        let [x, y] = [&enclosure.re, &enclosure.im].map(|range| {
            range.low().round(level, Round::Down).shifted(-level).to_rational().into_numer_denom().0
        });
        Self { evaluator, corners: quarters(&[x, y]).into(), level, within: Some(enclosure.clone()) }
    }

    pub fn subdivide(&mut self, control: &Control) -> Result<()> {
        self.level -= 1;
        let doubled =
            std::mem::take(&mut self.corners).into_iter().map(|corner| corner.map(|part| part << 1u32));
        for corner in doubled.flat_map(|corner| quarters(&corner)) {
            let sought =
                self.within.as_ref().is_none_or(|within| within.meets(&self.rectangle(&corner, &corner, 0)));
            if sought && !self.is_rootless(&corner, control)? {
                self.corners.push(corner);
            }
        }
        Ok(())
    }

    fn centre(&self, corner: &[Integer; 2]) -> BigComplex {
        let [re, im] = corner.clone().map(|part| 2 * part + 1);
        BigComplex { re, im, exponent: self.level - 1 }
    }

    /// The squares from `first` to `last`, and a margin of so many more.
    fn rectangle(&self, first: &[Integer; 2], last: &[Integer; 2], margin: i32) -> Enclosure {
        let end = |part: &Integer, by: i32| Dyadic::new(Integer::from(part + by), self.level);
        let [re, im] =
            [0, 1].map(|part| Range::Open(end(&first[part], -margin), end(&last[part], 1 + margin)));
        Enclosure { re, im }
    }

    fn is_rootless(&self, corner: &[Integer; 2], control: &Control) -> Result<bool> {
        let (centre, radius) = (self.centre(corner), BigComplex::real(&Dyadic::small(3, self.level - 2)));
        let Some(value) = self.evaluator.resolve(&centre, 8, None, control)? else { return Ok(false) };
        let unit = value.value.to_wide().exponent;
        let expansion = Expansion::new(self.evaluator, &centre, &radius, unit - 8);
        let size = |coefficient: &BigComplex| {
            let wide = coefficient.to_wide();
            scale((wide.re * wide.re + wide.im * wide.im).sqrt(), wide.exponent - unit)
        };
        let taylor = expansion.coefficients(expansion.full_order(), control)?;
        // The constant term is near 1 or above, so the factor covers the error of 2^-8, rounding and underflow.
        Ok(size(&taylor[0]) > 1.1 * taylor[1..].iter().map(size).sum::<f64>())
    }

    /// One point from each group of squares, leaving out groups on the real axis if asked.
    /// Once the squares are small enough, each group is that of one root.
    pub fn representatives(&self, upper_only: bool) -> Vec<BigComplex> {
        let reach = 8 * self.evaluator.poly.degree();
        let mut chosen: Vec<&[Integer; 2]> = Vec::new();
        for corner in self.corners.iter().filter(|corner| !upper_only || corner[1] > reach) {
            let is_near = |other: &&[Integer; 2]| {
                (0..2).all(|part| Integer::from(&other[part] - &corner[part]).abs() <= reach)
            };
            if !chosen.iter().any(is_near) {
                chosen.push(corner);
            }
        }
        chosen.into_iter().map(|corner| self.centre(corner)).collect()
    }

    /// A rectangle strictly around all the squares, of which there is at least one.
    pub fn hull(&self) -> Enclosure {
        let parts = |part: usize| self.corners.iter().map(move |corner| corner[part].clone());
        let (first, last) = ([0, 1].map(|part| parts(part).min()), [0, 1].map(|part| parts(part).max()));
        let known =
            |corner: [Option<Integer>; 2]| corner.map(|part| part.expect("a square with a root stays"));
        self.rectangle(&known(first), &known(last), 1)
    }
}

fn quarters([x, y]: &[Integer; 2]) -> [[Integer; 2]; 4] {
    [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(dx, dy)| [Integer::from(x + dx), Integer::from(y + dy)])
}
