//! What every layer that uses threads needs.

use std::io;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The number of cores that this process may use.
pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

/// The number of threads of the rayon pool in which the caller runs, or else of the global one. A forked
/// process inherits the global pool without its threads, so there the caller is alone.
pub(crate) fn current_threads() -> usize {
    /// The process that started the global pool, or zero.
    static OWNER: AtomicU32 = AtomicU32::new(0);
    let is_inherited = || {
        let this = std::process::id();
        OWNER
            .compare_exchange(0, this, Ordering::Relaxed, Ordering::Relaxed)
            .is_err_and(|owner| owner != this)
    };
    if rayon::current_thread_index().is_none() && is_inherited() { 1 } else { rayon::current_num_threads() }
}

/// A pool of `size` threads, for a caller that has asked for `wanted` in all.
pub(crate) fn pool(size: usize, wanted: usize) -> io::Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(size).build();
    pool.map_err(|error| {
        // A thread fails to start for lack of memory for its stack, or at a limit on processes.
        io::Error::new(io::ErrorKind::OutOfMemory, format!("cannot start {wanted} threads: {error}"))
    })
}

/// Locks `mutex` even if a thread has panicked with it. That panic reaches the caller on its own.
#[inline]
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
