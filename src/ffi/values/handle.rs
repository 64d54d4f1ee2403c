//! A handle of any kind, made from an image.

use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use super::{encoding, solution};
use crate::Result;
use crate::ffi::image::{Home, Image, Kind};
use crate::ffi::options::isoroot_options;
use crate::ffi::poly::isoroot_poly;
use crate::ffi::region::isoroot_region;
use crate::ffi::roots::isoroot_roots;

#[derive(Clone)]
pub(super) enum Handle {
    Poly(Arc<isoroot_poly>),
    Region(Arc<isoroot_region>),
    Options(Arc<isoroot_options>),
    Roots(Arc<isoroot_roots>),
}

impl Handle {
    /// One that nobody shares, and whose changes reach the image. It comes with the stamp of its value.
    pub fn own(image: Image) -> Result<(Self, Arc<AtomicU64>)> {
        let home = Home::new(image);
        let stamp = home.stamp.clone();
        let handle = match image.kind() {
            Kind::Poly => Self::Poly(isoroot_poly(encoding::poly(image.body())?).into()),
            Kind::Region => Self::Region(isoroot_region(encoding::region(image.body())?).into()),
            Kind::Options => Self::Options(isoroot_options::at_home(image.body(), home)?.into()),
            Kind::Roots => Self::Roots(isoroot_roots(solution::recall(image)?.0.clone(), Some(home)).into()),
        };
        Ok((handle, stamp))
    }

    /// As `own`, but roots are shared, since a copy would take time in proportion to their number.
    pub fn lent(image: Image) -> Result<Self> {
        Ok(if image.kind() == Kind::Roots {
            Self::Roots(solution::recall(image)?)
        } else {
            Self::own(image)?.0
        })
    }

    pub fn address(&self) -> *mut c_void {
        match self {
            Self::Poly(poly) => Arc::as_ptr(poly) as _,
            Self::Region(region) => Arc::as_ptr(region) as _,
            Self::Options(options) => Arc::as_ptr(options) as _,
            Self::Roots(roots) => Arc::as_ptr(roots) as _,
        }
    }

    /// # Safety
    /// `address` is that of a forgotten handle of this kind.
    pub unsafe fn remembered(kind: Kind, address: *mut c_void) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            match kind {
                Kind::Poly => Self::Poly(Arc::from_raw(address.cast())),
                Kind::Region => Self::Region(Arc::from_raw(address.cast())),
                Kind::Options => Self::Options(Arc::from_raw(address.cast())),
                Kind::Roots => Self::Roots(Arc::from_raw(address.cast())),
            }
        }
    }
}
