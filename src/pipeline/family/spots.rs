//! The roots of a product of families, less those of its poles.

use super::fences::clusters;
use super::stretches::stretches;
use super::{Fit, Spot};
use crate::arith::range::{Enclosure, Goal, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::pipeline::{Field, Solver, isolate, refine, unpaired};
use crate::poly::family::Family;

/// A factor, which is exact if its radius is zero.
pub(crate) struct Factor {
    pub family: Family,
    /// With 0, its roots are poles: they are no roots of the product.
    pub multiplicity: usize,
}

/// The real roots of a real family, increasing.
pub(super) fn on_real_line(family: &Family, goal: Goal, fit: Fit, solver: &Solver) -> Result<Vec<Spot>> {
    let found = stretches(family, goal, fit, solver)?;
    let rest = family.degree() - found.iter().filter(|(_, is_root)| *is_root).count();
    let spot = |(stretch, is_root)| match Enclosure::real(stretch) {
        stretch if is_root => Spot::single(stretch, 1),
        stretch => Spot::cluster(stretch, rest).doubted(),
    };
    Ok(found.into_iter().map(spot).collect())
}

fn of_family(family: &Family, field: Field, goal: Goal, solver: &Solver) -> Result<Vec<Spot>> {
    if family.radius.is_zero() {
        let mut roots = isolate(&family.centre, field, goal, solver)?;
        refine(&mut roots, goal, &solver.control)?;
        return Ok(Vec::from_iter(
            unpaired(roots).iter().map(|root| Spot::single(root.enclosure().clone(), root.multiplicity)),
        ));
    }
    if field == Field::Real && family.is_real() {
        return on_real_line(family, goal, Fit::Loose, solver);
    }
    let (_, found) = clusters(family, goal, Fit::Loose, solver)?;
    let seen = |spot: Spot| match &spot.enclosure {
        enclosure if field == Field::Complex || enclosure.is_real() => Some(spot),
        Enclosure { re, im } => {
            im.meets(&Range::ZERO).then(|| Spot::cluster(Enclosure::real(re.clone()), spot.most).doubted())
        }
    };
    Ok(found
        .iter()
        .map(|cluster| Spot::cluster(cluster.enclosure().clone(), cluster.count()))
        .filter_map(seen)
        .collect())
}

/// A range strictly around what either holds. They meet.
fn hull(a: &Range, b: &Range) -> Range {
    let margin = a.log_width().max(b.log_width()) - 8;
    match [a, b].map(|range| if range.is_exact() && a != b { range.widened(margin) } else { range.clone() }) {
        [Range::Open(a, b), Range::Open(c, d)] => Range::Open(a.min(c), b.max(d)),
        [same, _] => same,
    }
}

/// Any that meet become one.
fn disjoint(spots: Vec<Spot>, control: &Control) -> Result<Vec<Spot>> {
    let mut apart: Vec<Spot> = Vec::new();
    for mut spot in spots {
        control.check()?;
        while let Some(index) = apart.iter().position(|other| other.enclosure.meets(&spot.enclosure)) {
            let Spot { enclosure: Enclosure { re, im }, least, most, .. } = apart.swap_remove(index);
            let enclosure =
                Enclosure { re: hull(&re, &spot.enclosure.re), im: hull(&im, &spot.enclosure.im) };
            spot = Spot { enclosure, least: least + spot.least, most: most + spot.most, is_single: false };
        }
        apart.push(spot);
    }
    Ok(apart)
}

/// Disjoint spots that hold all the roots, in no order.
pub(crate) fn spots(factors: &[Factor], field: Field, goal: Goal, solver: &Solver) -> Result<Vec<Spot>> {
    let (mut roots, mut poles) = (Vec::new(), Vec::new());
    for Factor { family, multiplicity } in factors.iter().filter(|factor| factor.family.degree() > 0) {
        let times =
            |spot: Spot| Spot { least: spot.least * multiplicity, most: spot.most * multiplicity, ..spot };
        if *multiplicity == 0 { &mut poles } else { &mut roots }
            .extend(of_family(family, field, goal, solver)?.into_iter().map(times));
    }
    let checked = |spot: Spot| {
        solver.control.check()?;
        Ok(if poles.iter().any(|pole| pole.enclosure.meets(&spot.enclosure)) { spot.doubted() } else { spot })
    };
    disjoint(roots, &solver.control)?.into_iter().map(checked).collect()
}
