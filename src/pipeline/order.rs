//! Narrowing enclosures until they are disjoint and their order is well defined.

use super::isolated::Isolated;
use crate::arith::range::Range;
use crate::base::control::Control;
use crate::base::error::Result;

/// A place in the final order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub index: u32,
    /// It is the mirror image of that root.
    pub mirrored: bool,
}

/// Sorts and separates the roots, and gives the order with mirror images included.
/// Those that are not real have to be clear of the real axis.
pub(crate) fn arrange(roots: &mut [Isolated], control: &Control) -> Result<Vec<Entry>> {
    loop {
        match try_order(roots) {
            Ok(entries) => return Ok(entries),
            Err(crowded) => crowded.into_iter().try_for_each(|index| roots[index].tighten(control))?,
        }
    }
}

/// Sorts the roots, and gives their order or else the indices of those that have to be narrowed first.
///
/// Roots whose real ranges are chained by overlaps form a column. It can go bottom to top only if all its
/// real ranges overlap. Narrowing achieves that, since equal parts always overlap and others part in the end.
pub(super) fn try_order(roots: &mut [Isolated]) -> Result<Vec<Entry>, Vec<usize>> {
    let kind = |root: &Isolated| !root.enclosure.is_real();
    roots.sort_unstable_by(|a, b| {
        kind(a).cmp(&kind(b)).then_with(|| a.enclosure.re.low().compare(b.enclosure.re.low()))
    });
    let (mut entries, mut crowded, mut first) = (Vec::with_capacity(2 * roots.len()), Vec::new(), 0);
    while first < roots.len() {
        let (mut end, mut shortest, mut longest) =
            (first + 1, &roots[first].enclosure.re, &roots[first].enclosure.re);
        let mut last = longest;
        while let Some(next) = roots
            .get(end)
            .filter(|next| kind(next) == kind(&roots[first]) && !longest.precedes(&next.enclosure.re))
        {
            let by_high = |a: &&Range, b: &&Range| a.high().compare(b.high());
            (last, end) = (&next.enclosure.re, end + 1);
            (shortest, longest) =
                (std::cmp::min_by(shortest, last, by_high), std::cmp::max_by(longest, last, by_high));
        }
        let upright = end == first + 1 || !shortest.precedes(last);
        let column = &mut roots[first..end];
        column.sort_unstable_by(|a, b| a.enclosure.im.low().compare(b.enclosure.im.low()));
        let touches = |index: usize| {
            index > 0
                && index < column.len()
                && !column[index - 1].enclosure.im.precedes(&column[index].enclosure.im)
        };
        crowded.extend(
            (0..column.len())
                .filter(|&index| !upright || touches(index) || touches(index + 1))
                .map(|index| first + index),
        );
        let entry = |mirrored| move |index: usize| Entry { index: index as u32, mirrored };
        entries.extend((first..end).rev().filter(|&index| roots[index].paired).map(entry(true)));
        entries.extend((first..end).map(entry(false)));
        first = end;
    }
    if crowded.is_empty() { Ok(entries) } else { Err(crowded) }
}
