//! Closed regions of the plane, and where a root lies in one.

use std::cmp::Ordering;
use std::str::FromStr;

use rug::Rational;

use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::pipeline::Field;
use crate::pipeline::isolated::Isolated;
use crate::poly::line::Part;
use crate::text::parse_rational;

/// An end of a range: an exact number, or an infinity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bound {
    /// Below every number.
    NegativeInfinity,
    /// An exact number.
    Finite(Rational),
    /// Above every number.
    Infinity,
}

impl<T: Into<Rational>> From<T> for Bound {
    fn from(number: T) -> Self {
        Self::Finite(number.into())
    }
}

/// Reads an exact number, `inf` or `-inf`.
impl FromStr for Bound {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_ascii_lowercase().replace('−', "-").as_str() {
            "inf" | "+inf" | "infinity" | "+infinity" | "∞" | "+∞" => Ok(Self::Infinity),
            "-inf" | "-infinity" | "-∞" => Ok(Self::NegativeInfinity),
            _ => parse_rational(text).map(Self::Finite),
        }
    }
}

/// Numbers of roots by where they lie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    /// In the region and not on its boundary.
    pub inside: usize,
    /// On the boundary.
    pub boundary: usize,
    /// Anywhere else in the plane.
    pub outside: usize,
}

/// The roots of a polynomial counted against a region.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Each root once.
    pub distinct: Count,
    /// Each root as often as its multiplicity.
    pub with_multiplicity: Count,
}

/// Ordered so that a root's place in a product of ranges is the greater of its places in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Inside,
    Boundary,
    Outside,
}

impl Counts {
    pub(crate) fn add(&mut self, place: Place, distinct: usize, with_multiplicity: usize) {
        for (count, more) in
            [(&mut self.distinct, distinct), (&mut self.with_multiplicity, with_multiplicity)]
        {
            *match place {
                Place::Inside => &mut count.inside,
                Place::Boundary => &mut count.boundary,
                Place::Outside => &mut count.outside,
            } += more;
        }
    }
}

/// A closed range of one coordinate, which is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub low: Bound,
    pub high: Bound,
}

impl Extent {
    fn new(name: &str, low: Bound, high: Bound) -> Result<Self> {
        let fault = match (&low, &high) {
            _ if low > high => "is reversed: its lower bound is above its upper bound",
            (Bound::Infinity, _) | (_, Bound::NegativeInfinity) => {
                "holds no number: both bounds are the same infinity"
            }
            _ => return Ok(Self { low, high }),
        };
        Err(Error::new(ErrorKind::InvalidArgument, format!("the {name} {fault}")))
    }

    pub fn is_everything(&self) -> bool {
        (&self.low, &self.high) == (&Bound::NegativeInfinity, &Bound::Infinity)
    }

    fn locate(&self, root: &mut Isolated, part: Part, control: &Control) -> Result<Place> {
        for (bound, beyond) in [(&self.low, Ordering::Less), (&self.high, Ordering::Greater)] {
            let Bound::Finite(level) = bound else { continue };
            match root.compare(part, level, control)? {
                Ordering::Equal => return Ok(Place::Boundary),
                side if side == beyond => return Ok(Place::Outside),
                _ => {}
            }
        }
        Ok(Place::Inside)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Interval(Extent),
    Rectangle { re: Extent, im: Extent },
}

/// A closed interval of the real line, or a closed rectangle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region(pub(crate) Shape);

impl Region {
    /// An interval of the real line. Its boundary is its ends.
    pub fn interval(low: impl Into<Bound>, high: impl Into<Bound>) -> Result<Self> {
        Ok(Self(Shape::Interval(Extent::new("interval", low.into(), high.into())?)))
    }

    /// A rectangle, from the ranges of the real and imaginary parts. Bounds may be infinite or
    /// coincide, which gives half-planes, strips, lines and points. One with no area is all boundary.
    pub fn rectangle(
        re: (impl Into<Bound>, impl Into<Bound>),
        im: (impl Into<Bound>, impl Into<Bound>),
    ) -> Result<Self> {
        let re = Extent::new("range of real parts", re.0.into(), re.1.into())?;
        Ok(Self(Shape::Rectangle {
            re,
            im: Extent::new("range of imaginary parts", im.0.into(), im.1.into())?,
        }))
    }

    /// The roots that have to be found to know those in the region.
    pub(crate) fn field(&self) -> Field {
        if matches!(self.0, Shape::Interval(_)) { Field::Real } else { Field::Complex }
    }

    /// Narrows the root until its place is certain.
    pub(crate) fn locate(&self, root: &mut Isolated, control: &Control) -> Result<Place> {
        match &self.0 {
            Shape::Interval(extent) if root.enclosure.is_real() => extent.locate(root, Part::Re, control),
            Shape::Interval(_) => Ok(Place::Outside),
            Shape::Rectangle { re, im } => match re.locate(root, Part::Re, control)? {
                Place::Outside => Ok(Place::Outside),
                place => Ok(place.max(im.locate(root, Part::Im, control)?)),
            },
        }
    }
}
