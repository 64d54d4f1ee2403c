//! Roots by the stamps of their images, so that reading them seldom means solving again.
//!
//! Some compilers never tell that an image has gone, so each shelf is bounded and forgets what was used least lately.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Part;
use crate::ffi::roots::isoroot_roots;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shelf {
    /// Nothing is known of their images.
    Made,
    /// They were forgotten and then needed, which shows that the program keeps many.
    SolvedAgain,
    /// An image of theirs has gone, but a copy may live on, as that of a function's result does.
    Released,
}

/// The most entries and bytes on each shelf.
const ROOM: [(usize, usize); 3] = [(512, 64 << 20), (1 << 20, 256 << 20), (64, 16 << 20)];
/// So many stay whatever their size.
const FEWEST_KEPT: [usize; 3] = [4, 4, 1];

struct Entry {
    roots: Arc<isoroot_roots>,
    shelf: Shelf,
    bytes: usize,
    last_use: u64,
}

struct Cache {
    entries: BTreeMap<u64, Entry>,
    /// For each shelf, the stamps by their last use, and the bytes in all.
    shelves: [(BTreeMap<u64, u64>, usize); 3],
    clock: u64,
}

fn cache() -> MutexGuard<'static, Cache> {
    static CACHE: Mutex<Cache> = Mutex::new(Cache {
        entries: BTreeMap::new(),
        shelves: [const { (BTreeMap::new(), 0) }; 3],
        clock: 0,
    });
    CACHE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Cache {
    fn take(&mut self, stamp: u64) -> Option<Entry> {
        let entry = self.entries.remove(&stamp)?;
        let (stamps, bytes) = &mut self.shelves[entry.shelf as usize];
        stamps.remove(&entry.last_use);
        *bytes -= entry.bytes;
        Some(entry)
    }

    fn put(&mut self, stamp: u64, entry: Entry) {
        self.take(stamp);
        self.clock += 1;
        let shelf = entry.shelf as usize;
        self.shelves[shelf].0.insert(self.clock, stamp);
        self.shelves[shelf].1 += entry.bytes;
        self.entries.insert(stamp, Entry { last_use: self.clock, ..entry });
        while let Some(oldest) = self.excess(shelf) {
            self.take(oldest);
        }
    }

    fn excess(&self, shelf: usize) -> Option<u64> {
        let ((stamps, bytes), (most_entries, most_bytes)) = (&self.shelves[shelf], ROOM[shelf]);
        let is_full =
            stamps.len() > most_entries || (*bytes > most_bytes && stamps.len() > FEWEST_KEPT[shelf]);
        stamps.values().next().copied().filter(|_| is_full)
    }
}

/// A rough size, which takes the first root as typical, and the polynomial as a few times its image.
fn estimate(roots: &isoroot_roots, image_words: usize) -> usize {
    let bits = roots.0.iter().next().map_or(0, |root| root.ends(Part::Re).0.numer().significant_bits());
    1024 + 24 * image_words + 64 * roots.0.degree() + roots.0.len() * (256 + bits as usize / 2)
}

pub(super) fn keep(stamp: u64, roots: Arc<isoroot_roots>, image_words: usize, shelf: Shelf) {
    let entry = Entry { bytes: estimate(&roots, image_words), roots, shelf, last_use: 0 };
    cache().put(stamp, entry);
}

pub(super) fn find(stamp: u64) -> Option<Arc<isoroot_roots>> {
    let mut cache = cache();
    let entry = cache.take(stamp)?;
    let (roots, shelf) =
        (entry.roots.clone(), if entry.shelf == Shelf::Released { Shelf::Made } else { entry.shelf });
    cache.put(stamp, Entry { shelf, ..entry });
    Some(roots)
}

pub(super) fn release(stamp: u64) {
    let mut cache = cache();
    if let Some(entry) = cache.take(stamp) {
        cache.put(stamp, Entry { shelf: Shelf::Released, ..entry });
    }
}
