//! Windows grants no memory that it cannot back, so an allocation fails when the limit on commitments is reached.

use super::Room;

/// MEMORYSTATUSEX.
#[derive(Default)]
#[repr(C)]
struct Status {
    length: u32,
    load: u32,
    physical: Amount,
    commitments: Amount,
    addresses: Amount,
    extended: u64,
}

#[derive(Default)]
#[repr(C)]
struct Amount {
    total: u64,
    available: u64,
}

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GlobalMemoryStatusEx(status: *mut Status) -> i32;
}

pub(in crate::base) fn room(_wanted: u64) -> Room {
    let mut status = Status { length: size_of::<Status>() as u32, ..Status::default() };
    // SAFETY: the structure has the length that it states.
    if unsafe { GlobalMemoryStatusEx(&raw mut status) } == 0 {
        return Room { addresses: u64::MAX, memory: u64::MAX };
    }
    Room { addresses: status.addresses.available, memory: status.commitments.available }
}
