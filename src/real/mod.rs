//! The default real solver: where to look, and at what precision. It proves nothing itself.
//!
//! Everything ends in a short polynomial in doubles on [0, 1]. `survey` asks for Taylor polynomials made in doubles, which
//! settle well-conditioned input in near linear time, and `subdivide` asks for them at any precision for the rest.

mod cluster;
pub(crate) mod guess;
mod leap;
mod modelling;
pub(crate) mod newton;
pub(crate) mod refine;
pub(crate) mod small;
mod subdivide;
mod survey;
pub(crate) mod zoom;

use std::sync::Arc;

use crate::arith::scope::Scope;
use crate::arith::span::Span;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::function::Function;
use crate::proof::census::Census;
use crate::proof::findings::{Findings, Ray};
use crate::proof::isolated::Isolated;

/// Whether roots are only counted, or enclosed as tightly as comes cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    Count,
    Enclose,
}

/// How far the search has come on one ray.
struct Side<'a> {
    findings: Findings<'a>,
    undecided: Vec<Span>,
}

/// A search for the real roots of a real polynomial whose constant term is not zero.
pub(crate) struct Search<'a> {
    function: &'a Arc<Function>,
    scope: &'a Scope,
    detail: Detail,
    control: &'a Control,
    sides: [Side<'a>; 2],
}

impl<'a> Search<'a> {
    /// Does what doubles can do. The polynomial need not be square-free.
    pub fn start(
        function: &'a Arc<Function>,
        scope: &'a Scope,
        detail: Detail,
        control: &'a Control,
    ) -> Result<Self> {
        Ok(Self {
            function,
            scope,
            detail,
            control,
            sides: survey::survey(function, scope, detail, control)?,
        })
    }

    /// Whether all real roots in the scope are found already.
    pub fn is_complete(&self) -> bool {
        self.sides.iter().all(|side| side.undecided.is_empty())
    }

    /// Whether the scope takes in enough of the line for work on the whole polynomial to pay.
    pub fn is_broad(&self) -> bool {
        let mut rays = [false, true].into_iter().filter_map(|is_negative| self.scope.sizes(is_negative));
        rays.any(|[least, greatest]| greatest.top() > least.top() + 1)
    }

    fn findings(self) -> Result<[Findings<'a>; 2]> {
        let ([positive, negative], rays) = (self.sides, Ray::both(self.function));
        let finish = |ray, side| subdivide::finish(ray, side, self.scope, self.detail, self.control);
        Ok([finish(rays[0], positive)?, finish(rays[1], negative)?])
    }

    /// The roots in the scope, and perhaps some near it. Unless the search is complete, it ends only for a
    /// square-free polynomial.
    pub fn finish(self) -> Result<Vec<Isolated>> {
        let (scope, control) = (self.scope, self.control);
        Findings::roots_in(self.findings()?, scope, control)
    }

    /// `finish`, where the scope is the whole line.
    pub fn census(self) -> Result<Census> {
        let control = self.control;
        Findings::census(self.findings()?, control)
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::arith::shape::{Extent, Shape};
    use crate::dev::testing::{Random, poly, rational};
    use crate::{Method, Options, Polynomial, Region};

    fn wilkinson(degree: usize) -> String {
        (1..=degree).map(|k| format!("(x - {k})")).collect()
    }

    fn search(text: &str, scope: &Scope) -> Vec<Isolated> {
        let (function, control) = (Function::new(Arc::new(poly(text))), Control::default());
        Search::start(&function, scope, Detail::Enclose, &control).unwrap().finish().unwrap()
    }

    #[test]
    fn roots_beside_the_points_of_subdivision_come_out_narrow() {
        for change in ["+ 1", "- 1", "+ (x - 32)(x - 48)"] {
            let roots = search(&format!("{} {change}", wilkinson(70)), &Scope::everything());
            assert_eq!(roots.len(), 70);
            for index in [15, 31, 47] {
                assert!(
                    roots[index].enclosure().log_width() < -50,
                    "{change}: {:?}",
                    roots[index].enclosure()
                );
            }
        }
    }

    /// The clusters of the first lie on points of subdivision.
    #[test]
    fn deep_clusters_are_told_from_near_misses() {
        for f in [wilkinson(7), format!("{} + 1/3", wilkinson(7))] {
            let count = |text: String| search(&text, &Scope::everything()).len();
            assert_eq!(count(format!("({f})^2 - 3^-300")), 14);
            assert_eq!(count(format!("({f})^2 + 3^-300")), 0);
            assert_eq!(count(format!("({f})^3 - 3^-200 ({f})")), 21);
        }
    }

    #[test]
    fn a_scope_keeps_the_search_near_it() {
        let extent = Extent { low: rational("61/2").into(), high: rational("67/2").into() };
        let roots = search(&format!("{} + 1", wilkinson(70)), &Scope::of(&Shape::Interval(extent)));
        assert_eq!(roots.len(), 3);
    }

    /// Ends fall on roots, beside them, and inside a cluster, and powers of x move the scope.
    #[test]
    fn local_answers_match_those_of_a_classical_method() {
        let (mut random, mut classical) = (Random::new(45), Options::new());
        classical.set_method(Method::ContinuedFractions);
        let texts = [
            format!("{} + 1", wilkinson(66).replace('x', "4x + 30")),
            format!("{} - 1", wilkinson(66).replace('x', "8x^2")),
            format!("x (x^3 - 8)^2 ({} + 1)", wilkinson(22).replace('x', "x^3 + 9")),
            "((x^2 - 4)^2 - 2^-300)(x^10 - 3x^2 + 1)".into(),
            "(x + 1)^90 - x - 3".into(),
            "x^150 (3x - 4)^4 - 1".into(),
        ];
        for text in texts {
            let poly: Polynomial = text.parse().unwrap();
            let all = poly.real_roots(&classical).unwrap().len();
            assert_eq!(poly.count_real(&Options::new()).unwrap(), all, "{text}");
            for _ in 0..4 {
                let low = Rational::from((random.between(-9, 9), 4));
                let high = &low + Rational::from((random.between(0, 9), 1 << random.between(0, 9)));
                let region = Region::interval(low, high).unwrap();
                let counts = poly.count_in(&region, &classical).unwrap();
                assert_eq!(poly.count_in(&region, &Options::new()).unwrap(), counts, "{text} in {region:?}");
                let found = poly.real_roots_in(&region, &Options::new()).unwrap();
                assert_eq!(found.len(), counts.distinct.inside + counts.distinct.boundary);
            }
        }
    }
}
