//! The refinements that roots have had, at the start of their image's body: its room, its length, and the steps.
//!
//! An image cannot grow. So a full journal drops each step that another makes needless, after which a replay
//! gives enclosures that meet every request, though not always with the same ends.

use std::collections::BTreeMap;

use super::image::{goal_code, goal_of};
use crate::arith::range::Goal;

const STEPS: usize = 2;
/// The index of a root takes the low bits of a step, and its goal the rest.
const INDEX_BITS: u32 = 24;
const ALL_ROOTS: u64 = (1 << INDEX_BITS) - 1;

/// The root, or none for all of them, and how narrow it was made.
pub(super) type Step = (Option<usize>, Goal);

/// A number of bits and a width for each root and for all may be needed. The rest makes tidying rare.
pub(super) fn blank(roots: usize) -> Vec<u64> {
    let room = 3 * roots + 16;
    let mut words = vec![0; STEPS + room];
    words[0] = room as u64;
    words
}

fn step_of(word: u64) -> Step {
    let index = word & ALL_ROOTS;
    ((index != ALL_ROOTS).then_some(index as usize), goal_of(word as i64 >> INDEX_BITS))
}

/// The steps, and what follows the journal.
pub(super) fn read(body: &[u64]) -> (impl Iterator<Item = Step>, &[u64]) {
    let (steps, rest) = body[STEPS..].split_at(body[0] as usize);
    (steps[..body[1] as usize].iter().copied().map(step_of), rest)
}

/// Keeps the most bits and the least width for each index.
fn tidy(body: &mut [u64]) {
    let mut tightest = BTreeMap::new();
    for &word in &body[STEPS..][..body[1] as usize] {
        let (key, demand) = match step_of(word) {
            (_, Goal::Isolate) => continue,
            (index, Goal::Bits(bits)) => ((index, false), bits),
            (index, Goal::LogWidth(log_width)) => ((index, true), -log_width),
        };
        let kept = tightest.entry(key).or_insert((demand, word));
        *kept = (demand, word).max(*kept);
    }
    body[1] = tightest.len() as u64;
    body[STEPS..].iter_mut().zip(tightest.into_values()).for_each(|(place, (_, word))| *place = word);
}

pub(super) fn append(body: &mut [u64], (index, goal): Step) {
    if body[1] == body[0] {
        tidy(body);
    }
    body[STEPS + body[1] as usize] =
        (goal_code(goal) << INDEX_BITS) as u64 | index.map_or(ALL_ROOTS, |index| index as u64);
    body[1] += 1;
}
