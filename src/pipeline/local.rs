//! Questions about a region of the plane, answered from the roots in or along it where that is cheaper.

use std::sync::Arc;

use rug::ops::Pow;

use super::counts::Counts;
use super::locate::locate;
use super::{Field, Solver, isolate, unpaired, with_origin};
use crate::arith::range::Goal;
use crate::arith::shape::{Disc, Place, Shape};
use crate::base::error::Result;
use crate::base::limits::MOST_BITS;
use crate::complex::patches::Patchwork;
use crate::poly::Poly;
use crate::poly::function::Function;
use crate::poly::square_free::square_free_factors;
use crate::proof::isolated::Isolated;

/// The roots in and just outside the shape, and perhaps others, unless all roots are cheaper.
pub(super) fn isolate_near(
    poly: &Arc<Poly>,
    shape: &Shape,
    solver: &Solver,
) -> Result<Option<Vec<Isolated>>> {
    let zeros = poly.shift_and_stride().0;
    let rest = if zeros == 0 { poly.clone() } else { compressed(poly, zeros, 1, solver)? };
    roots_near(&rest, shape, solver)?
        .map(|roots| with_origin(poly, roots, zeros, &solver.control))
        .transpose()
}

fn compressed(poly: &Poly, zeros: usize, stride: usize, solver: &Solver) -> Result<Arc<Poly>> {
    solver.control.require_memory(poly.bytes()).map(|()| Arc::new(poly.compressed(zeros, stride)))
}

/// The constant term is not zero.
fn roots_near(poly: &Arc<Poly>, shape: &Shape, solver: &Solver) -> Result<Option<Vec<Isolated>>> {
    let (function, control) = (Function::new(poly.clone()), &solver.control);
    let Some(mut patchwork) = Patchwork::plan(&function, shape, false, control)? else { return Ok(None) };
    let factors = if patchwork.quick()? { Vec::new() } else { square_free_factors(poly, control)? };
    if factors.iter().all(|(_, multiplicity)| *multiplicity == 1) {
        return Ok(patchwork.finish()?.map(|near| near.roots));
    }
    let mut all = Vec::new();
    for (factor, multiplicity) in factors {
        let mut roots = match roots_near(&factor, shape, solver)? {
            Some(roots) => roots,
            None => isolate(&factor, Field::Complex, Goal::Isolate, solver)?,
        };
        roots.iter_mut().for_each(|root| root.multiplicity = multiplicity);
        all.append(&mut roots);
    }
    Ok(Some(all))
}

/// Counts by the default method.
pub(super) fn count(poly: &Arc<Poly>, shape: &Shape, solver: &Solver) -> Result<Counts> {
    let ((zeros, stride), mut counts) = (poly.shift_and_stride(), Counts::default());
    let (stride, for_powers) = powers_of(shape, stride).map_or((1, None), |disc| (stride, Some(disc)));
    if (zeros, stride) == (0, 1) {
        return count_without_zeros(poly, shape, solver);
    }
    if zeros > 0 {
        let x = Arc::new(Poly::real(vec![0.into(), 1.into()]));
        counts.absorb(count_all_roots(&x, shape, solver)?, 1, zeros);
    }
    let reduced = compressed(poly, zeros, stride, solver)?;
    counts.absorb(
        count_without_zeros(&reduced, for_powers.as_ref().unwrap_or(shape), solver)?,
        stride,
        stride,
    );
    Ok(counts)
}

/// The shape that x^k is in just when x is in this one, if there is one of a fair size.
fn powers_of(shape: &Shape, k: usize) -> Option<Shape> {
    let Shape::Disc(disc @ Disc { re, im, radius }) = shape else { return None };
    let bits = radius.numer().significant_bits().max(radius.denom().significant_bits()) - 1;
    let is_fit = re.is_zero() && im.is_zero() && k > 1 && i64::from(bits) * k as i64 <= MOST_BITS / 16;
    is_fit.then(|| Shape::Disc(Disc { radius: radius.clone().pow(k as u32), ..disc.clone() }))
}

/// The winding number counts with multiplicity, so each square-free factor is counted by itself.
fn count_without_zeros(poly: &Arc<Poly>, shape: &Shape, solver: &Solver) -> Result<Counts> {
    let (function, control, mut counts) = (Function::new(poly.clone()), &solver.control, Counts::default());
    let Some(patchwork) = Patchwork::plan(&function, shape, true, control)? else {
        return count_all_roots(poly, shape, solver);
    };
    let factors = square_free_factors(poly, control)?;
    if let [(_, 1)] = factors[..] {
        return count_square_free(poly, Some(patchwork), shape, solver);
    }
    for (factor, multiplicity) in factors {
        let function = Function::new(factor.clone());
        let patchwork = Patchwork::plan(&function, shape, true, control)?;
        counts.absorb(count_square_free(&factor, patchwork, shape, solver)?, 1, multiplicity);
    }
    Ok(counts)
}

/// Along the boundary, if there are patches for it and they succeed.
fn count_square_free(
    poly: &Arc<Poly>,
    patchwork: Option<Patchwork>,
    shape: &Shape,
    solver: &Solver,
) -> Result<Counts> {
    let Some(near) = patchwork.map(Patchwork::finish).transpose()?.flatten() else {
        return count_all_roots(poly, shape, solver);
    };
    let roots = unpaired(near.roots);
    let outside = poly.degree() - roots.len() - near.further;
    let mut counts = tally(poly, roots, shape, solver)?;
    counts.add(Place::Inside, near.further, near.further);
    counts.add(Place::Outside, outside, outside);
    Ok(counts)
}

fn count_all_roots(poly: &Arc<Poly>, shape: &Shape, solver: &Solver) -> Result<Counts> {
    tally(poly, unpaired(isolate(poly, Field::Complex, Goal::Isolate, solver)?), shape, solver)
}

/// Counts these roots, none of which stands for a pair.
pub(super) fn tally(poly: &Poly, mut roots: Vec<Isolated>, shape: &Shape, solver: &Solver) -> Result<Counts> {
    let mut counts = Counts::default();
    for (place, root) in locate(poly, &mut roots, shape, &solver.control)?.into_iter().zip(roots) {
        counts.add(place, 1, root.multiplicity);
    }
    Ok(counts)
}
