//! The threads of one call. None is left when it returns, so none is missed after `fork` or `dlclose`.

use std::thread::{self, JoinHandle};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::process::{self, ThreadId};

pub(crate) const THREAD_NAME: &str = "isoroot";

const STACK_BYTES: u64 = 2 << 20;
/// The addresses that glibc reserves for each thread's allocations.
const ARENA_BYTES: u64 = 64 << 20;
/// Threads take at most one part in so many of the room that the process has left.
const ROOM_SHARE: u64 = 4;

/// Waits for its threads when it is dropped.
struct Workers(Vec<JoinHandle<ThreadId>>);

impl Drop for Workers {
    fn drop(&mut self) {
        let ended: Vec<ThreadId> = self.0.drain(..).filter_map(|worker| worker.join().ok()).collect();
        ended.into_iter().for_each(process::await_removal);
    }
}

pub(super) struct Pool {
    /// Dropped first, which tells the workers to end.
    pub threads: ThreadPool,
    _workers: Workers,
}

impl Pool {
    /// Up to `wanted` threads, or one for each core if it is 0. Nothing if there is no room for two.
    /// They inherit the floating-point environment that the entry point has set.
    pub fn start(wanted: usize) -> Option<Self> {
        let wanted = if wanted == 0 { thread::available_parallelism().ok()?.get() } else { wanted } as u64;
        let room = process::room(wanted * STACK_BYTES * ROOM_SHARE);
        let affordable = (room.addresses / (STACK_BYTES + ARENA_BYTES)).min(room.memory / STACK_BYTES);
        let count = Some(wanted.min(affordable / ROOM_SHARE)).filter(|&count| count > 1)?;
        let mut workers = Workers(Vec::new());
        let builder = ThreadPoolBuilder::new().num_threads(count as usize).spawn_handler(|worker| {
            let builder = thread::Builder::new().name(THREAD_NAME.into()).stack_size(STACK_BYTES as usize);
            workers.0.push(builder.spawn(|| {
                worker.run();
                process::thread_id()
            })?);
            Ok(())
        });
        let threads = builder.build().ok()?;
        Some(Self { threads, _workers: workers })
    }
}
