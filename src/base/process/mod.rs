//! What the system still lets the process have. Each system has a file of its own.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(windows)]
mod windows;

#[cfg(target_os = "linux")]
pub(super) use linux::*;
#[cfg(not(target_os = "linux"))]
pub(super) use unknown::*;
#[cfg(windows)]
pub(super) use windows::room;

/// The bytes left under the process's limits. `u64::MAX` stands for no limit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Room {
    /// Counts what is only reserved, such as a thread's stack and its arena in the allocator.
    pub addresses: u64,
    pub memory: u64,
}

impl Room {
    pub fn least(self) -> u64 {
        self.addresses.min(self.memory)
    }
}

/// A system whose limits cannot be read has none.
#[cfg(not(target_os = "linux"))]
mod unknown {
    pub type ThreadId = ();

    #[cfg(not(windows))]
    pub fn room(_wanted: u64) -> super::Room {
        super::Room { addresses: u64::MAX, memory: u64::MAX }
    }

    pub fn allocator_holds(_bytes: u64) -> bool {
        false
    }

    pub fn thread_id() -> ThreadId {}

    pub fn await_removal(_thread: ThreadId) {}
}
