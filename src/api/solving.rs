//! The questions about its roots that a polynomial answers.

use crate::api::options::Options;
use crate::api::polynomial::Polynomial;
use crate::api::region::Region;
use crate::api::roots::Roots;
use crate::arith::shape::Bound;
use crate::base::error::{Error, ErrorKind, Result};
use crate::classic::interval_tests;
use crate::pipeline::counts::{Counts, Stability};
use crate::pipeline::order::Placed;
use crate::pipeline::{self, Field, Solver};
use crate::poly::gcd::real_divisor;
use crate::proof::isolated::Isolated;

impl Polynomial {
    /// The real roots.
    pub fn real_roots(&self, options: &Options) -> Result<Roots> {
        self.roots(Field::Real, options)
    }

    /// All roots. Those of an inexact polynomial come in clusters.
    pub fn complex_roots(&self, options: &Options) -> Result<Roots> {
        self.roots(Field::Complex, options)
    }

    fn roots(&self, field: Field, options: &Options) -> Result<Roots> {
        let solver = options.solver();
        match self.family() {
            Some(family) => {
                Roots::of_family(self.degree(), family.roots(field, options.goal, &solver)?, &solver.control)
            }
            None => Roots::new(
                self.degree(),
                pipeline::isolate(&self.poly, field, options.goal, &solver)?,
                options,
                &solver.control,
            ),
        }
    }

    fn isolate_in(&self, field: Option<Field>, region: &Region, solver: &Solver) -> Result<Vec<Isolated>> {
        pipeline::isolate_in(
            self.exact("a region")?,
            field.unwrap_or(solver.field_for(&region.0)),
            &region.0,
            solver,
        )
    }

    /// The real roots in a closed region. The others are not refined.
    pub fn real_roots_in(&self, region: &Region, options: &Options) -> Result<Roots> {
        let solver = options.solver();
        Roots::new(
            self.degree(),
            self.isolate_in(Some(Field::Real), region, &solver)?,
            options,
            &solver.control,
        )
    }

    /// The roots in a closed region. The others are not refined.
    pub fn complex_roots_in(&self, region: &Region, options: &Options) -> Result<Roots> {
        let solver = options.solver();
        Roots::new(self.degree(), self.isolate_in(None, region, &solver)?, options, &solver.control)
    }

    /// Encloses the root in a closed region, after checking that it holds exactly one distinct root.
    pub fn refine(&self, region: &Region, options: &Options) -> Result<Roots> {
        let solver = options.solver();
        let roots = self.isolate_in(None, region, &solver)?;
        match roots.iter().flat_map(Placed::listed).filter(|&listed| listed).count() {
            1 => Roots::new(self.degree(), roots, options, &solver.control),
            count => Err(Error::new(
                ErrorKind::NotIsolating,
                format!("the region holds {count} distinct roots, not exactly one"),
            )),
        }
    }

    /// The number of distinct real roots. For an inexact polynomial it has to be certain, and the same for all members.
    pub fn count_real(&self, options: &Options) -> Result<usize> {
        if self.is_exact() {
            return Ok(pipeline::count_real(&self.poly, &options.solver())?.0);
        }
        let roots = self.real_roots(options)?;
        match roots.undecided().len() {
            0 => Ok(roots.len()),
            _ => Err(Error::new(
                ErrorKind::Undecided,
                "the ranges of the coefficients leave the number of real roots open",
            )),
        }
    }

    /// How many roots lie inside a region, on its boundary, and anywhere else in the plane.
    pub fn count_in(&self, region: &Region, options: &Options) -> Result<Counts> {
        pipeline::count_in(self.exact("counting in a region")?, &region.0, &options.solver())
    }

    /// Stability in continuous time: the stable region is the left half-plane.
    pub fn hurwitz_stability(&self, options: &Options) -> Result<Stability> {
        let left =
            Region::rectangle((Bound::NegativeInfinity, 0), (Bound::NegativeInfinity, Bound::Infinity))?;
        Ok(self.count_in(&left, options)?.stability())
    }

    /// Stability in discrete time: the stable region is the unit disc.
    pub fn schur_stability(&self, options: &Options) -> Result<Stability> {
        Ok(self.count_in(&Region::disk(0, 0, 1)?, options)?.stability())
    }

    /// Descartes' bound on a real polynomial's roots inside an interval, counted with multiplicity.
    /// It is too high by an even number.
    pub fn descartes_bound(&self, interval: &Region, options: &Options) -> Result<usize> {
        interval_tests::descartes_bound(
            self.exact_real("Descartes' bound")?,
            interval.as_interval()?,
            &options.control(),
        )
    }

    /// The Budan-Fourier bound on a real polynomial's roots inside an interval, counted with multiplicity.
    /// It is too high by an even number.
    pub fn budan_fourier_bound(&self, interval: &Region, options: &Options) -> Result<usize> {
        interval_tests::budan_fourier_bound(
            self.exact_real("the Budan-Fourier bound")?,
            interval.as_interval()?,
            &options.control(),
        )
    }

    /// Whether a closed interval holds a root. It stops at the first that it finds.
    pub fn has_real_root(&self, interval: &Region, options: &Options) -> Result<bool> {
        let control = options.control();
        interval_tests::has_root(
            &real_divisor(self.exact("a region")?, &control)?,
            interval.as_interval()?,
            &control,
        )
    }
}
