//! Questions about coefficients that can be had to any precision. Each is asked of narrower and narrower families,
//! until the answer is certain or the precision reaches its cap.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, Mutex, PoisonError};

use super::spots::{Factor, spots};
use super::tally::CountBounds;
use super::{Answer, Spot};
use crate::arith::range::{Enclosure, Goal, Range};
use crate::arith::shape::Shape;
use crate::base::control::Control;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::limits::check_precision;
use crate::base::precision::{Precisions, first_decided};
use crate::pipeline::order::{Placed, try_order};
use crate::pipeline::{Field, Solver};
use crate::proof::places::Places;

/// Enough for one climb from the first precision to the cap, which each root may ask for in turn.
const MOST_RUNGS_KEPT: usize = 12;

pub(crate) trait Source: Debug + Send + Sync + RefUnwindSafe {
    /// Families that hold the factors of the polynomial, and its poles. `Undecided` asks for a higher precision.
    fn factors(&self, precision: i64, control: &Control) -> Result<Vec<Factor>>;
}

/// The roots of one polynomial at rising precisions.
#[derive(Debug)]
pub(crate) struct Ladder {
    source: Arc<dyn Source>,
    field: Field,
    /// The spots at each precision, which depend on nothing else.
    rungs: Mutex<VecDeque<(i64, Arc<[Spot]>)>>,
}

impl Placed for Spot {
    const CAN_NARROW: bool = false;

    fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }

    fn listed(&self) -> [bool; 2] {
        [true, false]
    }

    fn resolve(_: &mut Vec<Self>, _: &[usize], _: &Control) -> Result<()> {
        unreachable!("spots are ordered at a higher precision instead")
    }
}

/// Sorts out the spots that have the whole guarantee.
fn answer(spots: &[Spot], shape: Option<&Shape>, goal: Goal) -> Answer {
    let is_root = |spot: &Spot| {
        let is_settled = |range: &Range| range.is_zero() || !range.meets(&Range::ZERO);
        spot.is_single
            && is_settled(&spot.enclosure.re)
            && is_settled(&spot.enclosure.im)
            && goal.unmet_by(&spot.enclosure).is_none()
    };
    let (mut roots, mut undecided): (Vec<Spot>, Vec<Spot>) =
        spots.iter().filter_map(|spot| spot.clone().within(shape)).partition(is_root);
    while let Err(mut conflict) = try_order(&mut roots) {
        conflict.sort_unstable();
        undecided.extend(conflict.into_iter().rev().map(|index| roots.remove(index)));
    }
    undecided.sort_by(|a, b| {
        let (a, b) = (&a.enclosure, &b.enclosure);
        a.re.low().compare(b.re.low()).then_with(|| a.im.low().compare(b.im.low()))
    });
    Answer { roots, undecided }
}

/// What both say of a part that they both hold.
fn intersection(a: &Range, b: &Range) -> Range {
    match (a, b) {
        (Range::Open(a, b), Range::Open(c, d)) => Range::Open(a.max(c).clone(), b.min(d).clone()),
        _ => if a.is_exact() { a } else { b }.clone(),
    }
}

/// The relative precision that `goal` comes to, for roots below 2^log_size.
pub(crate) fn bits_for(goal: Goal, log_size: i64) -> i64 {
    match goal {
        Goal::Isolate => 0,
        Goal::Bits(bits) => bits,
        Goal::LogWidth(log_width) => (log_size - log_width).max(0),
    }
}

impl Ladder {
    pub fn new(source: Arc<dyn Source>, field: Field) -> Self {
        Self { source, field, rungs: Mutex::default() }
    }

    fn rung(&self, precision: i64, solver: &Solver) -> Result<Arc<[Spot]>> {
        let rungs = || self.rungs.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = rungs().iter().find(|rung| rung.0 == precision) {
            return Ok(known.clone());
        }
        let factors = self.source.factors(precision, &solver.control)?;
        let found: Arc<[Spot]> = spots(&factors, self.field, Goal::Bits(precision), solver)?.into();
        let mut rungs = rungs();
        rungs.push_front((precision, found.clone()));
        rungs.truncate(MOST_RUNGS_KEPT);
        Ok(found)
    }

    /// The first finding that is final, or else the last.
    fn climb<T>(
        &self,
        bits: i64,
        solver: &Solver,
        mut judge: impl FnMut(&[Spot]) -> Result<(T, bool)>,
    ) -> Result<T> {
        check_precision(bits)?;
        let mut last = None;
        let outcome = first_decided(Precisions::new(bits, solver.precision_cap), |precision| {
            let (finding, is_final) = judge(&self.rung(precision, solver)?)?;
            last = Some(finding);
            if is_final { Ok(()) } else { Err(Error::new(ErrorKind::Undecided, "")) }
        });
        match (outcome, last) {
            (Err(error), last) if last.is_none() || error.kind() != ErrorKind::Undecided => Err(error),
            (_, last) => Ok(last.expect("it was just seen")),
        }
    }

    /// `bits` is what `goal` comes to.
    pub fn roots(&self, shape: Option<&Shape>, goal: Goal, bits: i64, solver: &Solver) -> Result<Answer> {
        self.climb(bits, solver, |spots| {
            let answer = answer(spots, shape, goal);
            let is_final = answer.undecided.is_empty();
            Ok((answer, is_final))
        })
    }

    /// Climbs until the bounds are `enough`.
    pub fn count(
        &self,
        shape: &Shape,
        enough: impl Fn(&CountBounds) -> bool,
        solver: &Solver,
    ) -> Result<CountBounds> {
        self.climb(0, solver, |spots| {
            let mut bounds = CountBounds::default();
            spots.iter().for_each(|spot| bounds.add_spot(Places::of(&spot.enclosure, shape), spot));
            Ok((bounds, enough(&bounds)))
        })
    }

    /// Narrows the enclosure of one root until `read` makes something of it, which should take about so many bits.
    /// The root lies in one of the spots, so if only one meets its enclosure, it lies in that.
    pub fn narrow<T>(
        &self,
        enclosure: &mut Enclosure,
        bits: i64,
        solver: &Solver,
        mut read: impl FnMut(&Enclosure) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        if let Some(found) = read(enclosure)? {
            return Ok(Some(found));
        }
        self.climb(bits, solver, |spots| {
            match Vec::from_iter(
                spots.iter().map(|spot| &spot.enclosure).filter(|spot| spot.meets(enclosure)),
            )[..]
            {
                [] => return Err(Error::argument("the coefficients contradict those at another precision")),
                [Enclosure { re, im }] => {
                    *enclosure =
                        Enclosure { re: intersection(&enclosure.re, re), im: intersection(&enclosure.im, im) }
                }
                _ => {}
            }
            read(enclosure).map(|found| (found.is_some(), found)).map(|(is_final, found)| (found, is_final))
        })
    }
}
