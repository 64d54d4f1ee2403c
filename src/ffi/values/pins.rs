//! Handles that last as long as their images, by the images' addresses. No two live images share one, and a
//! stamp tells an image from an earlier one at its address.
//!
//! An image may go without being released. Its pin then goes when another image takes its address, or some time
//! after the caller's variable is seen with another image.

use std::collections::{BTreeMap, VecDeque};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::handle::Handle;
use crate::Result;
use crate::ffi::image::Image;

/// The variable may have been a compiler's temporary, which several live images pass through in one statement.
const MOST_DISPLACED: usize = 64;

struct Pin {
    handle: Handle,
    stamp: Arc<AtomicU64>,
    variable: usize,
}

struct Pins {
    by_image: BTreeMap<usize, Pin>,
    image_in_variable: BTreeMap<usize, usize>,
    /// Images whose variables have gone on to others, oldest first.
    displaced: VecDeque<usize>,
}

fn pins() -> MutexGuard<'static, Pins> {
    static PINS: Mutex<Pins> = Mutex::new(Pins {
        by_image: BTreeMap::new(),
        image_in_variable: BTreeMap::new(),
        displaced: VecDeque::new(),
    });
    PINS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pins {
    fn current(&self, image: Image) -> Option<&Pin> {
        self.by_image.get(&image.address()).filter(|pin| pin.stamp.load(Relaxed) == image.stamp())
    }

    fn remove(&mut self, address: usize) -> Option<Pin> {
        let pin = self.by_image.remove(&address)?;
        if self.image_in_variable.get(&pin.variable) == Some(&address) {
            self.image_in_variable.remove(&pin.variable);
        } else {
            self.displaced.retain(|&displaced| displaced != address);
        }
        Some(pin)
    }

    fn insert(&mut self, address: usize, pin: Pin) {
        self.remove(address);
        self.displaced.extend(self.image_in_variable.insert(pin.variable, address));
        self.by_image.insert(address, pin);
        if self.displaced.len() > MOST_DISPLACED {
            self.remove(self.displaced[0]);
        }
    }

    /// The image's handle, if it has one, which is now known to be in this variable.
    fn renew(&mut self, image: Image, variable: usize) -> Option<Handle> {
        let handle = self.current(image)?.handle.clone();
        let pin = self.remove(image.address())?;
        self.insert(image.address(), Pin { variable, ..pin });
        Some(handle)
    }
}

pub(super) fn find(image: Image) -> Option<Handle> {
    pins().current(image).map(|pin| pin.handle.clone())
}

pub(super) fn pin(image: Image, variable: usize) -> Result<Handle> {
    if let Some(handle) = pins().renew(image, variable) {
        return Ok(handle);
    }
    // This may take long, so the lock is not held, and another thread may be first.
    let (handle, stamp) = Handle::own(image)?;
    let mut pins = pins();
    Ok(pins.renew(image, variable).unwrap_or_else(|| {
        pins.insert(image.address(), Pin { handle: handle.clone(), stamp, variable });
        handle
    }))
}

/// Gives the handle, if it has the image's value.
pub(super) fn release(image: Image) -> Option<Handle> {
    let pin = pins().remove(image.address())?;
    (pin.stamp.load(Relaxed) == image.stamp()).then_some(pin.handle)
}
