//! Going to the bottom of deep clusters in one step, where jumps would each build a model at twice the precision.

use super::zoom::{self, Bottom, Cluster};
use crate::arith::big_complex::BigComplex;
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::span::Span;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::proof::findings::{Findings, Ray};
use crate::proof::flanks::{self, Flanks, Steepness};

/// So many bits beyond the radius of a cluster, its last term is thrice the others together.
const FLANK_BITS: i64 = 2;
/// The centre keeps so many bits below the radius.
const CENTRE_BITS: i64 = 8;

/// A cluster whose roots its model could not tell apart.
pub(super) struct Deep<'a> {
    pub steepness: Steepness<'a>,
    pub span: Span,
    /// About log2 |p| on the span.
    pub log_size: i64,
}

pub(super) struct Landing<'a> {
    pub findings: Findings<'a>,
    /// The part of the span that holds all its roots, unless there is none.
    pub span: Option<Span>,
    /// About log2 |p| there.
    pub log_size: i64,
}

/// Where each leap ends, if it succeeds.
pub(super) fn leap<'a>(
    ray: Ray<'a>,
    all: &[&Deep<'a>],
    control: &Control,
) -> Result<Vec<Option<Landing<'a>>>> {
    let cluster = |deep: &&Deep| Cluster {
        centre: BigComplex::real(&ray.point(&deep.span.at(&Dyadic::power_of_two(-1)))),
        log_radius: deep.span.length.top() as f64,
        count: deep.steepness.order(),
        log_value: deep.log_size,
    };
    let bottoms =
        zoom::zoom(ray.function.evaluator(), &all.iter().map(cluster).collect::<Vec<_>>(), control)?;
    let around = |(index, bottom): (usize, Option<Bottom>)| {
        let (Deep { steepness, span, .. }, bottom) = (all[index], bottom?);
        let log_radius = bottom.log_radius.ceil() as i64 + FLANK_BITS;
        let centre = ray.point(&bottom.centre.re()).round(log_radius - CENTRE_BITS, Round::Nearest);
        // A leap that does not halve the span might be taken again and again.
        let is_useful = log_radius + 2 < span.length.top() && !centre.is_zero();
        is_useful.then_some((index, Flanks { steepness, span, centre, log_radius }))
    };
    let (indices, flanks): (Vec<usize>, Vec<Flanks>) =
        bottoms.into_iter().enumerate().filter_map(around).unzip();
    let mut landings: Vec<Option<Landing>> = all.iter().map(|_| None).collect();
    for ((index, each), cut) in indices.into_iter().zip(&flanks).zip(flanks::cut(&flanks, control)?) {
        landings[index] = cut.map(|(findings, span)| Landing { findings, span, log_size: each.log_size() });
    }
    Ok(landings)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::dev::testing::poly;
    use crate::poly::function::Function;
    use crate::proof::model::Model;

    /// The model has a hundred bits, and the roots lie 2^-500 / 3 from -1/3.
    #[test]
    fn a_coarse_model_leaps_to_the_bottom() {
        let (function, control) =
            (Function::new(Arc::new(poly("(2^1000 (3x + 1)^2 - 1)(x^3 + 900)"))), Control::default());
        let ray = Ray::both(&function)[1];
        let model = Model::from_zero(ray, -1, 900, &control).unwrap();
        let span = Span { start: Dyadic::small((1 << 20) / 3, -20), length: Dyadic::power_of_two(-20) };
        let deep = Deep { steepness: Steepness::of(&model, 2).unwrap(), span, log_size: 970 };
        let landing = leap(ray, &[&deep], &control).unwrap().remove(0).unwrap();
        assert!((-500..-495).contains(&landing.span.unwrap().length.top()));
    }
}
