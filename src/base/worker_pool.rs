//! The threads of a search, and how they share tasks.
//!
//! A worker keeps its work to itself until another is idle, so sharing costs one read of a counter
//! for each step. The calling thread is one of the workers.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use crossbeam::channel::{self, Sender};
use crossbeam::utils::CachePadded;

use super::Result;
use super::threads::pool;

pub(crate) struct WorkerPool {
    /// The threads besides the caller's.
    pool: Option<rayon::ThreadPool>,
}

/// A worker's way to hand tasks to the others.
pub(crate) struct Share<T> {
    /// `None` tells a worker that all is done.
    queue: Sender<Option<T>>,
    /// The tasks that are queued or running.
    open: CachePadded<AtomicUsize>,
    workers: usize,
}

impl<T> Share<T> {
    /// Whether some worker has nothing to do.
    #[inline]
    pub fn is_wanted(&self) -> bool {
        self.open.load(Ordering::Relaxed) < self.workers
    }

    pub fn give(&self, task: T) {
        self.open.fetch_add(1, Ordering::AcqRel);
        self.send(Some(task));
    }

    fn send(&self, message: Option<T>) {
        // The receiver outlives every sender, so this cannot fail.
        let _ = self.queue.send(message);
    }
}

/// Closes a task when dropped, even if its worker panics, so that the others do not wait for ever.
struct Running<'a, T>(&'a Share<T>, &'a AtomicBool);

impl<T> Drop for Running<'_, T> {
    fn drop(&mut self) {
        let Running(share, halt) = self;
        if std::thread::panicking() {
            halt.store(true, Ordering::Relaxed);
        }
        if share.open.fetch_sub(1, Ordering::AcqRel) == 1 {
            (0..share.workers).for_each(|_| share.send(None));
        }
    }
}

impl WorkerPool {
    pub fn new(threads: usize) -> Result<WorkerPool> {
        Ok(WorkerPool { pool: (threads > 1).then(|| pool(threads - 1, threads)).transpose()? })
    }

    pub fn threads(&self) -> usize {
        1 + self.pool.as_ref().map_or(0, rayon::ThreadPool::current_num_threads)
    }

    /// Has `workers`, one for each thread, `run` the `tasks` and all that they give each other.
    /// `halt` is set if one of them panics.
    pub fn share<T: Send, W: Send>(
        &self,
        tasks: impl IntoIterator<Item = T>,
        workers: &mut [W],
        halt: &AtomicBool,
        run: impl Fn(&mut W, T, &Share<T>) + Sync,
    ) {
        let (queue, receiver) = channel::unbounded();
        let share = Share { queue, open: CachePadded::default(), workers: workers.len() };
        tasks.into_iter().for_each(|task| share.give(task));
        let work = |worker: &mut W| {
            while let Ok(Some(task)) = receiver.recv() {
                let _running = Running(&share, halt);
                run(worker, task, &share);
            }
        };
        match (workers, &self.pool) {
            _ if receiver.is_empty() => {}
            ([], _) => {}
            ([own, others @ ..], Some(pool)) => pool.in_place_scope(|scope| {
                others.iter_mut().for_each(|worker| scope.spawn(|_| work(worker)));
                work(own);
            }),
            ([own, ..], None) => work(own),
        }
    }
}
