//! From a polynomial to its roots: strip zero roots, substitute x^k, split by multiplicity, isolate,
//! refine, separate, order.

mod factors;
pub(crate) mod isolated;
pub(crate) mod order;
mod powers;
pub(crate) mod rounding;
mod snap;

use std::sync::Arc;

use factors::Job;
use isolated::{Factor, Isolated};

use crate::arith::range::{Enclosure, Goal, Range};
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_precision;
use crate::poly::Poly;
use crate::poly::gcd::{gcd, real_divisor};
use crate::poly::line::Part;
use crate::real::Detail;
use crate::region::{Counts, Place, Region, Shape};

/// Which roots are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Real,
    Complex,
}

/// The polynomial as x^zeros q(x^stride). For real roots, q is real.
struct Reduced {
    zeros: usize,
    stride: usize,
    poly: Arc<Poly>,
}

impl Reduced {
    fn new(poly: &Arc<Poly>, field: Field, control: &Control) -> Result<Self> {
        let poly = if field == Field::Real && !poly.is_real() {
            Arc::new(real_divisor(poly, control)?)
        } else {
            poly.clone()
        };
        let (zeros, stride) = poly.shift_and_stride();
        let poly = if (zeros, stride) == (0, 1) { poly } else { Arc::new(poly.compressed(zeros, stride)) };
        Ok(Self { zeros, stride, poly })
    }
}

/// Each distinct root, or mirrored pair, in no particular order. Those of different factors may overlap.
/// `goal` is only a hint of what `refine` will be asked for.
pub(crate) fn isolate(
    poly: &Arc<Poly>,
    field: Field,
    goal: Goal,
    control: &Control,
) -> Result<Vec<Isolated>> {
    let Reduced { zeros, stride, poly: reduced } = Reduced::new(poly, field, control)?;
    let mut roots = Vec::new();
    factors::solve(
        &reduced,
        Job { field, detail: Detail::Enclose, control },
        &mut |factor, multiplicity, mut found| {
            if stride > 1 {
                found = powers::lift(factor, found, stride, field, goal, control)?;
            }
            found.iter_mut().for_each(|root| root.multiplicity = multiplicity);
            if roots.is_empty() {
                roots = found
            } else {
                roots.append(&mut found)
            }
            Ok(())
        },
    )?;
    if !poly.is_real() {
        // A real factor of a Gaussian polynomial gives pairs, which have to be told from the other roots.
        roots = unpaired(roots);
        for root in &mut roots {
            root.compare(Part::Im, &Default::default(), control)?;
        }
    }
    if zeros > 0 {
        roots.push(Isolated {
            multiplicity: zeros,
            ..Isolated::new(Enclosure::real(Range::ZERO), &Factor::new(poly.clone()))
        });
    }
    Ok(roots)
}

fn unpaired(roots: Vec<Isolated>) -> Vec<Isolated> {
    roots.into_iter().flat_map(Isolated::unpair).collect()
}

/// The roots in a closed region, as `isolate` gives them.
pub(crate) fn isolate_in(
    poly: &Arc<Poly>,
    field: Field,
    region: &Region,
    control: &Control,
) -> Result<Vec<Isolated>> {
    let mut kept = Vec::new();
    for root in isolate(poly, field, Goal::Isolate, control)? {
        let mut within = Vec::new();
        for mut root in root.unpair() {
            if region.locate(&mut root, control)? != Place::Outside {
                within.push(root);
            }
        }
        // Where both of a pair stay, the one that was narrowed further stands for both again.
        let paired = within.len() == 2;
        let narrowest = within.into_iter().min_by_key(|root| (root.open_parts(), root.enclosure.log_width()));
        kept.extend(narrowest.map(|root| if paired { root.into_pair() } else { root }));
    }
    Ok(kept)
}

/// The real roots: distinct, and with multiplicity.
pub(crate) fn count_real(poly: &Arc<Poly>, control: &Control) -> Result<(usize, usize)> {
    let Reduced { zeros, stride, poly } = Reduced::new(poly, Field::Real, control)?;
    let mut counts = (zeros.min(1), zeros);
    factors::solve(
        &poly,
        Job { field: Field::Real, detail: Detail::Count, control },
        &mut |_, multiplicity, found| {
            let positive = found.iter().filter(|root| Range::ZERO.precedes(&root.enclosure.re)).count();
            let count = if stride % 2 == 0 { 2 * positive } else { found.len() };
            counts = (counts.0 + count, counts.1 + count * multiplicity);
            Ok(())
        },
    )?;
    Ok(counts)
}

pub(crate) fn count_in(poly: &Arc<Poly>, region: &Region, control: &Control) -> Result<Counts> {
    let mut counts = Counts::default();
    if matches!(&region.0, Shape::Interval(extent) if extent.is_everything()) {
        let (distinct, with_multiplicity) = count_real(poly, control)?;
        counts.add(Place::Inside, distinct, with_multiplicity);
    } else {
        for mut root in unpaired(isolate(poly, region.field(), Goal::Isolate, control)?) {
            counts.add(region.locate(&mut root, control)?, 1, root.multiplicity);
        }
    }
    if region.field() == Field::Real {
        let Reduced { zeros, stride, poly: reduced } = Reduced::new(poly, Field::Complex, control)?;
        let repeated = gcd(&reduced, &reduced.derivative(), control)?.divisor.degree();
        let distinct = zeros.min(1) + stride * (reduced.degree() - repeated);
        let rest =
            |all: usize, count: crate::region::Count| all - count.inside - count.boundary - count.outside;
        counts.add(
            Place::Outside,
            rest(distinct, counts.distinct),
            rest(poly.degree(), counts.with_multiplicity),
        );
    }
    Ok(counts)
}

/// Narrows each root to `goal`, and makes short rational ones exact on the way.
pub(crate) fn refine(roots: &mut [Isolated], goal: Goal, control: &Control) -> Result<()> {
    let (mut unfinished, mut work) = (Vec::new(), 0.0);
    for root in roots {
        snap::to_exact(root, control)?;
        if let Some(log_width) = goal.unmet_by(&root.enclosure) {
            let bits = root.enclosure.log_size() - log_width;
            check_precision(bits)?;
            work += root.factor.function.poly.degree() as f64 * (1000.0 + bits as f64);
            unfinished.push(root);
        }
    }
    let narrow = |root: &mut Isolated| {
        if snap::ENOUGH.unmet_by(&root.enclosure).is_some()
            && goal.unmet_by(&root.enclosure) < snap::ENOUGH.unmet_by(&root.enclosure)
        {
            root.narrow_to(snap::ENOUGH, control)?;
            snap::to_exact(root, control)?;
        }
        root.narrow_to(goal, control)?;
        snap::to_exact(root, control)
    };
    control.map(unfinished, work, narrow).map(drop)
}
