//! The public result: enclosures in their order, and the ways to read and refine them.

use std::cmp::Ordering;

use rug::Rational;

use crate::api::options::Options;
use crate::api::polynomial::Polynomial;
use crate::arith::dyadic::Round;
use crate::arith::float::{self, Float};
use crate::arith::range::{Enclosure, Range};
use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};
use crate::pipeline::family::FamilyRoots;
use crate::pipeline::order::{Entry, Placed, arrange};
use crate::pipeline::{self, rounding};
use crate::poly::evaluate::Evaluator;
use crate::poly::line::Part;
use crate::proof::compare::{compare_roots, sign_at_root};
use crate::proof::isolated::Isolated;
use crate::text::write;

/// One enclosure for each distinct root.
///
/// Enclosures are disjoint even with their ends. Real roots come first, increasing. The rest go left
/// to right, and bottom to top among those whose real ranges overlap. Refining keeps each root's index.
///
/// For an inexact polynomial, each enclosure holds as many roots of every member as its multiplicity says.
/// Among the real roots that is always one simple root, and members have no other outside [`Roots::undecided`].
#[derive(Clone, Debug)]
pub struct Roots {
    degree: usize,
    found: Found,
    entries: Vec<Entry>,
    /// Its limits apply when reading needs more bits.
    options: Options,
}

#[derive(Clone, Debug)]
enum Found {
    Exact(Vec<Isolated>),
    Inexact(FamilyRoots),
}

fn inexact_error() -> Error {
    let message = "inexact coefficients leave a root anywhere in its enclosure: read its ends or bounds";
    Error::new(ErrorKind::Undecided, message)
}

/// One of some [`Roots`].
#[derive(Clone, Copy, Debug)]
pub struct Root<'a> {
    index: usize,
    mirrored: bool,
    roots: &'a Roots,
}

impl Roots {
    pub(crate) fn new(
        degree: usize,
        mut isolated: Vec<Isolated>,
        options: &Options,
        control: &Control,
    ) -> Result<Self> {
        pipeline::refine(&mut isolated, options.goal, control)?;
        let entries = arrange(&mut isolated, control)?;
        Ok(Self { degree, found: Found::Exact(isolated), entries, options: options.clone() })
    }

    pub(crate) fn of_family(degree: usize, mut found: FamilyRoots, control: &Control) -> Result<Self> {
        let entries = arrange(&mut found.clusters, control)?;
        Ok(Self { degree, found: Found::Inexact(found), entries, options: Options::new() })
    }

    /// Gives the limits that apply when reading needs more bits.
    #[allow(dead_code)]
    pub(crate) fn set_limits(&mut self, options: &Options) {
        self.options = options.clone();
    }

    fn isolated_mut(&mut self) -> Result<&mut [Isolated]> {
        match &mut self.found {
            Found::Exact(isolated) => Ok(isolated),
            Found::Inexact(_) => Err(inexact_error()),
        }
    }

    /// For an inexact polynomial, the closed intervals of the real line on which nothing is certain.
    pub fn undecided(&self) -> impl ExactSizeIterator<Item = (Rational, Rational)> {
        let stretches = match &self.found {
            Found::Exact(_) => &[],
            Found::Inexact(found) => &found.undecided[..],
        };
        stretches.iter().map(|range| (range.low().to_rational(), range.high().to_rational()))
    }

    /// The degree of the polynomial.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of distinct roots.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no root.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    fn entry(&self, index: usize) -> Result<Entry> {
        self.entries.get(index).copied().ok_or_else(|| Error::index(index, self.len(), "roots"))
    }

    fn view(&self, entry: Entry) -> Root<'_> {
        Root { index: entry.index as usize, mirrored: entry.mirrored, roots: self }
    }

    /// The root at `index`, counted from 0.
    pub fn get(&self, index: usize) -> Result<Root<'_>> {
        Ok(self.view(self.entry(index)?))
    }

    /// The roots in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Root<'_>> {
        self.entries.iter().map(|&entry| self.view(entry))
    }

    /// Narrows one root, and with it its mirror image, to what `options` asks for.
    pub fn refine(&mut self, index: usize, options: &Options) -> Result<()> {
        self.isolated_mut()?;
        let index = self.entry(index)?.index as usize;
        pipeline::refine(&mut self.isolated_mut()?[index..=index], options.goal, &options.control())
    }

    /// Narrows all roots to what `options` asks for. After a failure the enclosures are still right.
    pub fn refine_all(&mut self, options: &Options) -> Result<()> {
        pipeline::refine(self.isolated_mut()?, options.goal, &options.control())
    }

    /// The degree, and the exact ends and multiplicity of each root, as JSON.
    pub fn to_json(&self) -> String {
        let root = |root: Root| {
            write::json_root([Part::Re, Part::Im].map(|part| root.ends(part)), root.multiplicity())
        };
        let stretches = || {
            self.undecided()
                .map(|(low, high)| format!(r#"["{low}", "{high}"]"#))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let undecided = if matches!(self.found, Found::Inexact(_)) {
            format!(r#", "undecided": [{}]"#, stretches())
        } else {
            String::new()
        };
        format!(
            r#"{{"degree": {}, "roots": [{}]{undecided}}}"#,
            self.degree,
            self.iter().map(root).collect::<Vec<_>>().join(", ")
        )
    }
}

impl Root<'_> {
    fn enclosure(&self) -> &Enclosure {
        match &self.roots.found {
            Found::Exact(isolated) => isolated[self.index].enclosure(),
            Found::Inexact(found) => found.clusters[self.index].enclosure(),
        }
    }

    /// The root itself, which an inexact polynomial does not have.
    fn isolated(&self) -> Result<&Isolated> {
        match &self.roots.found {
            Found::Exact(isolated) => Ok(&isolated[self.index]),
            Found::Inexact(_) => Err(inexact_error()),
        }
    }

    fn is_negated(&self, part: Part) -> bool {
        self.mirrored && part == Part::Im
    }

    fn range(&self, part: Part) -> Range {
        let range = if part == Part::Re { &self.enclosure().re } else { &self.enclosure().im };
        if self.is_negated(part) { range.negated() } else { range.clone() }
    }

    fn control(&self) -> Control {
        self.roots.options.control()
    }

    fn as_real(&self) -> Result<Isolated> {
        let real = Some(self.isolated()?).filter(|_| self.is_real());
        real.cloned().ok_or_else(|| Error::argument("the root is not real"))
    }

    /// The exact sign of a real polynomial at this real root.
    pub fn sign_of(&self, poly: &Polynomial) -> Result<Ordering> {
        let (mut root, other) = (self.as_real()?, Evaluator::new(poly.exact_real("a sign")?.clone()));
        sign_at_root(&mut root, Part::Re, &other, Isolated::narrow, &self.control())
    }

    /// How this real root compares with another, of any polynomial, exactly.
    pub fn compare(&self, other: &Root) -> Result<Ordering> {
        compare_roots([self.as_real()?, other.as_real()?], Isolated::narrow, &self.control())
    }

    /// How a part compares with `level`, exactly.
    #[cfg(feature = "internals")]
    pub(crate) fn compare_part(&self, part: Part, level: &Rational) -> Result<Ordering> {
        let (mut isolated, control) = (self.isolated()?.clone(), self.control());
        if self.is_negated(part) {
            return isolated.compare(part, &-level.clone(), &control).map(Ordering::reverse);
        }
        isolated.compare(part, level, &control)
    }

    /// The multiplicity.
    pub fn multiplicity(&self) -> usize {
        match &self.roots.found {
            Found::Exact(isolated) => isolated[self.index].multiplicity,
            Found::Inexact(found) => found.clusters[self.index].count,
        }
    }

    /// Whether the root is real.
    pub fn is_real(&self) -> bool {
        self.enclosure().is_real()
    }

    /// Whether the enclosure is a single point, the root itself.
    pub fn is_exact(&self) -> bool {
        self.enclosure().is_exact()
    }

    /// The ends of a part's range. They are equal to the part, or strictly on either side of it.
    pub fn ends(&self, part: Part) -> (Rational, Rational) {
        let range = self.range(part);
        (range.low().to_rational(), range.high().to_rational())
    }

    /// The ends rounded outwards to doubles, which may be infinite.
    pub fn bounds(&self, part: Part) -> (f64, f64) {
        let range = self.range(part);
        (range.low().to_f64(Round::Down), range.high().to_f64(Round::Up))
    }

    /// The doubles nearest to the real and imaginary parts, ties to even. A part is 0.0 only if it is
    /// exactly zero; one that would round to zero or infinity is an error.
    pub fn to_f64(&self) -> Result<(f64, f64)> {
        self.to_float()
    }

    /// As [`Root::to_f64`], rounded once to `f32`, `f64` or [`Quad`](crate::precision::Quad).
    pub fn to_float<F: Float>(&self) -> Result<(F, F)> {
        let control = self.control();
        let part = |part| rounding::nearest_float::<F>(self.isolated()?, part, &control);
        let (re, im) = (part(Part::Re)?, part(Part::Im)?);
        Ok((re, if self.mirrored { float::negated(im) } else { im }))
    }

    /// A part correctly rounded to so many significant digits, ties to even, such as `-1.250` or `3.142e-20`.
    /// A part that is exactly zero is `0`.
    pub fn to_decimal(&self, part: Part, digits: usize) -> Result<String> {
        let (mantissa, exponent) =
            rounding::nearest_decimal(self.isolated()?, part, digits, &self.control())?;
        Ok(write::decimal(&if self.is_negated(part) { -mantissa } else { mantissa }, exponent))
    }
}
