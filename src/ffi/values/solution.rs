//! The image of roots: the question that they answer, and the refinements since. The same calls give the same
//! bytes, so that is their whole value.
//!
//! After the journal come the first stamp, whether only real roots were asked for, the length of the polynomial,
//! the settings, the polynomial and the region, if there is one.

use std::sync::Arc;

use super::cache::{self, Shelf};
use super::encoding;
use crate::ffi::image::{Image, Kind, compose, new_stamp};
use crate::ffi::roots::isoroot_roots;
use crate::ffi::{journal, settings};
use crate::{Options, Result, Roots};

/// The bodies of its images.
pub(super) struct Question<'a> {
    pub real_only: bool,
    pub settings: &'a [u64],
    pub poly: &'a [u64],
    /// Empty for the whole plane.
    pub region: &'a [u64],
}

impl<'a> Question<'a> {
    /// With the stamp that the answer had before any refinement.
    fn of(image: &'a Image) -> (u64, Self) {
        let (head, rest) = journal::read(image.body()).1.split_at(3);
        let (settings, rest) = rest.split_at(settings::WORDS);
        let (poly, region) = rest.split_at(head[2] as usize);
        (head[0], Self { real_only: head[1] != 0, settings, poly, region })
    }

    fn solve(&self, options: &Options) -> Result<Roots> {
        let poly = encoding::poly(self.poly)?;
        match (self.region, self.real_only) {
            ([], true) => poly.real_roots(options),
            ([], false) => poly.complex_roots(options),
            (region, true) => poly.real_roots_in(&encoding::region(region)?, options),
            (region, false) => poly.complex_roots_in(&encoding::region(region)?, options),
        }
    }

    /// Gives the image of the roots.
    pub fn answer(&self) -> Result<Vec<u64>> {
        let roots = self.solve(&settings::decode(self.settings)?.0)?;
        let stamp = new_stamp();
        let head = [stamp, self.real_only.into(), self.poly.len() as u64];
        let body = [&journal::blank(roots.len())[..], &head, self.settings, self.poly, self.region].concat();
        let image = compose(Kind::Roots, roots.len(), stamp, &body);
        cache::keep(stamp, Arc::new(isoroot_roots(roots, None)), image.len(), Shelf::Made);
        Ok(image)
    }
}

/// The roots that an image stands for.
pub(super) fn recall(image: Image) -> Result<Arc<isoroot_roots>> {
    if let Some(roots) = cache::find(image.stamp()) {
        return Ok(roots);
    }
    let (first_stamp, question) = Question::of(&image);
    let (limited, _) = settings::decode(question.settings)?;
    // All this was done once, and the program does not know that it is done again, so nothing may cut it short.
    let mut options = limited.clone();
    options.set_timeout(None).clear_progress();
    let (mut roots, shelf) = match cache::find(first_stamp) {
        Some(unrefined) => (unrefined.0.clone(), Shelf::Made),
        None => (question.solve(&options)?, Shelf::SolvedAgain),
    };
    roots.set_limits(&limited);
    options.set_memory_limit(u64::MAX);
    for (index, goal) in journal::read(image.body()).0 {
        options.goal = goal;
        match index {
            Some(index) => roots.refine(index, &options)?,
            None => roots.refine_all(&options)?,
        }
    }
    let roots = Arc::new(isoroot_roots(roots, None));
    cache::keep(image.stamp(), roots.clone(), image.words().len(), shelf);
    Ok(roots)
}

pub(super) fn release(image: Image) {
    cache::release(Question::of(&image).0);
    cache::release(image.stamp());
}
