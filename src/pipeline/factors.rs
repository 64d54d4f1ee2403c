//! Choosing a solver, and splitting the polynomial only when that solver cannot do without.

use std::sync::Arc;

use rug::Rational;

use super::{Field, Solver};
use crate::arith::range::{Enclosure, Goal, Range};
use crate::arith::scope::Scope;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::Poly;
use crate::poly::function::Function;
use crate::poly::rational_roots::split_rational_roots;
use crate::poly::short::with_capacity;
use crate::poly::square_free::square_free_factors;
use crate::proof::census::Distinct;
use crate::proof::isolated::Isolated;
use crate::proof::{short_complex, short_real};
use crate::real::Detail;
use crate::{complex, real};

#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub field: Field,
    /// Real roots outside it may be left out. For the plane it is everything.
    pub scope: &'a Scope,
    pub detail: Detail,
    pub goal: Goal,
    pub solver: &'a Solver,
}

type Factors = Vec<(Arc<Poly>, usize)>;
/// Takes a factor, its multiplicity and all its roots in the field, which are simple ones of the factor.
pub(super) type Report<'a> = dyn FnMut(&Arc<Poly>, usize, Vec<Isolated>) -> Result<()> + 'a;

enum Outcome {
    Roots(Vec<Isolated>),
    Repeated(Factors),
}

/// The constant term of `poly` is not zero. For real roots, `poly` is real.
pub(super) fn solve(poly: &Arc<Poly>, job: Job, report: &mut Report) -> Result<()> {
    let outcome = match job.solver.classic() {
        Some(_) => Outcome::Repeated(square_free_factors(poly, &job.solver.control)?),
        None => attempt(poly, false, job)?,
    };
    match outcome {
        Outcome::Roots(roots) => report(poly, 1, roots),
        Outcome::Repeated(factors) => factors.iter().try_for_each(|(factor, multiplicity)| {
            report(factor, *multiplicity, square_free_roots(factor, job)?)
        }),
    }
}

fn square_free_roots(poly: &Arc<Poly>, job: Job) -> Result<Vec<Isolated>> {
    match attempt(poly, true, job)? {
        Outcome::Roots(roots) => Ok(roots),
        Outcome::Repeated(_) => unreachable!("a square-free polynomial is not split again"),
    }
}

/// A finished proof shows that the roots are simple, so the gcd waits until a solver stalls.
fn attempt(poly: &Arc<Poly>, mut square_free: bool, job: Job) -> Result<Outcome> {
    let (factor, control) = (Function::new(poly.clone()), &job.solver.control);
    let by_exact_method = |enclosure| Isolated::by_exact_method(enclosure, &factor, control);
    if poly.degree() < 2 {
        return Ok(Outcome::Roots(
            linear_root(poly, control)?.map(by_exact_method).into_iter().collect::<Result<_>>()?,
        ));
    }
    if let Some(classic) = job.solver.classic() {
        return classic
            .isolate(poly, job.goal)?
            .into_iter()
            .map(by_exact_method)
            .collect::<Result<_>>()
            .map(Outcome::Roots);
    }
    if let Some(roots) = with_capacity!(poly.degree() + 1, N => short_roots::<N>(&factor, job)) {
        return Ok(Outcome::Roots(roots));
    }
    let repeated = |square_free: bool| -> Result<Option<Factors>> {
        let factors = if square_free { None } else { Some(square_free_factors(poly, control)?) };
        Ok(factors.filter(|factors| factors.iter().any(|(_, multiplicity)| *multiplicity > 1)))
    };

    let mut known = Distinct::none(&factor);
    if poly.is_real() {
        let search = real::Search::start(&factor, job.scope, job.detail, control)?;
        if !search.is_complete() {
            if let Some(factors) = repeated(std::mem::replace(&mut square_free, true))? {
                return Ok(Outcome::Repeated(factors));
            }
            if search.is_broad()
                && let Some((rationals, rest)) = split_rational_roots(poly, control)?
            {
                let mut roots = square_free_roots(&Arc::new(rest), job)?;
                for root in rationals {
                    roots.push(by_exact_method(Enclosure::real(Range::exact(root)))?);
                }
                return Ok(Outcome::Roots(roots));
            }
        }
        if job.field == Field::Real {
            return search.finish().map(Outcome::Roots);
        }
        known = search.census()?.into_distinct();
    }
    let mut rough = complex::sweep::sweep(&mut known, job.goal, control)?;
    // Beside a search for most of the roots, the gcd costs little.
    if known.missing() - (rough.len() << usize::from(poly.is_real())) > poly.degree() / 2 {
        if let Some(factors) = repeated(std::mem::replace(&mut square_free, true))? {
            return Ok(Outcome::Repeated(factors));
        }
        rough = complex::from_centre(&mut known, job.goal, control)?.unwrap_or(rough);
    }
    let census = match known.into_census() {
        Ok(census) => census,
        Err(known) => {
            let mut search = complex::Search::new(known, &rough, control);
            if !square_free
                && !search.quick()?
                && let Some(factors) = repeated(false)?
            {
                return Ok(Outcome::Repeated(factors));
            }
            search.finish()?
        }
    };
    Ok(Outcome::Roots(census.about(&factor, job.field)))
}

fn linear_root(poly: &Poly, control: &Control) -> Result<Option<Enclosure>> {
    if poly.degree() != 1 {
        return Ok(None);
    }
    let monic = poly.checked_normalised(control)?;
    let part = |part| Range::exact(-Rational::from((part, &monic.re()[1])));
    Ok(Some(Enclosure { re: part(monic.term(0).0), im: part(monic.term(0).1) }))
}

/// Not inlined, so that a tiny polynomial does not get the stack of the largest.
#[inline(never)]
fn short_roots<const N: usize>(factor: &Arc<Function>, job: Job) -> Option<Vec<Isolated>> {
    let census = match job.field {
        Field::Real => short_real::census::<real::small::Halley, N>(factor),
        Field::Complex => short_complex::census::<N>(factor, complex::small::guesses),
    };
    Some(census?.about(factor, job.field))
}
