//! What one long computation may use: work, memory and threads, until its monitor stops it.
//!
//! Work is counted, not timed, so that a run repeats. Its unit is about a nanosecond.

use std::fmt;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::threads::{cores, current_threads, lock, pool};
use super::{Error, Monitor};

/// Less work than this is not worth waking another thread for.
const SHARED_WORK: usize = 60_000;

/// Why a computation has ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interrupt {
    /// [`Monitor::stop`] was called.
    Stopped,
    /// The work of a [`Budget::limited`] has run out.
    OutOfWork,
    /// Its memory has.
    OutOfMemory,
}

impl From<Interrupt> for Error {
    fn from(interrupt: Interrupt) -> Error {
        debug_assert_eq!(interrupt, Interrupt::Stopped, "whoever limits a budget handles its exhaustion");
        Error::Stopped
    }
}

/// The result of a computation that runs under a [`Budget`].
pub(crate) type Budgeted<T> = Result<T, Interrupt>;

#[derive(Clone, Debug)]
enum Threads {
    One,
    /// Those of the rayon pool in which the caller runs.
    Current,
    /// The caller's own, and those of this pool.
    Helped(Arc<rayon::ThreadPool>),
}

/// The limits of a computation, and the work that it has done.
#[derive(Debug)]
pub(crate) struct Budget {
    monitor: Option<Monitor>,
    threads: Threads,
    spent: AtomicU64,
    work: u64,
    bytes: usize,
}

impl Budget {
    /// No limits, on the threads of the current rayon pool, until `monitor` is stopped.
    pub fn new(monitor: Option<&Monitor>) -> Budget {
        let (monitor, spent) = (monitor.cloned(), AtomicU64::new(0));
        Budget { monitor, threads: Threads::Current, spent, work: u64::MAX, bytes: usize::MAX }
    }

    /// Runs `computation` with no limits and no monitor, on this thread.
    pub fn unlimited<T>(computation: impl FnOnce(&Budget) -> Budgeted<T>) -> T {
        let result = computation(&Budget { threads: Threads::One, ..Budget::new(None) });
        result.unwrap_or_else(|_| unreachable!("nothing interrupts this budget"))
    }

    /// The same on this many threads. Zero stands for all cores.
    pub fn on_threads(self, count: usize) -> crate::Result<Budget> {
        let threads = match if count == 0 { cores() } else { count } {
            1 => Threads::One,
            count => Threads::Helped(Arc::new(pool(count - 1, count)?)),
        };
        Ok(Budget { threads, ..self })
    }

    /// A budget with the same monitor and threads, of which nothing is spent yet.
    pub fn limited(&self, work: u64, bytes: usize) -> Budget {
        Budget { threads: self.threads.clone(), work, bytes, ..Budget::new(self.monitor.as_ref()) }
    }

    /// An unlimited budget for one of this many tasks of [`Budget::map`]. Only a lone task has the threads.
    pub fn for_task(&self, tasks: usize) -> Budget {
        let threads = if tasks > 1 { Threads::One } else { self.threads.clone() };
        Budget { threads, ..Budget::new(self.monitor.as_ref()) }
    }

    /// Counts `work` that cannot be interrupted.
    pub fn charge(&self, work: usize) {
        self.spent.fetch_add(work as u64, Ordering::Relaxed);
    }

    /// Counts `work`. A long loop calls this every millisecond or so.
    #[inline]
    pub fn spend(&self, work: usize) -> Budgeted<()> {
        let before = self.spent.fetch_add(work as u64, Ordering::Relaxed);
        if self.monitor.as_ref().is_some_and(Monitor::is_stopping) {
            Err(Interrupt::Stopped)
        } else if before.saturating_add(work as u64) > self.work {
            Err(Interrupt::OutOfWork)
        } else {
            Ok(())
        }
    }

    /// Asks whether the computation may hold this much memory in all.
    pub fn hold(&self, bytes: usize) -> Budgeted<()> {
        if bytes > self.bytes { Err(Interrupt::OutOfMemory) } else { Ok(()) }
    }

    /// The work counted so far.
    pub fn spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    /// Sets what [`Monitor::activity`] shows.
    pub fn announce(&self, activity: fmt::Arguments<'_>) {
        if let Some(monitor) = &self.monitor {
            monitor.set_activity(Some(activity.to_string()));
        }
    }

    /// The number of threads that [`Budget::map`] uses.
    pub fn threads(&self) -> usize {
        match &self.threads {
            Threads::One => 1,
            Threads::Current => current_threads(),
            Threads::Helped(pool) => 1 + pool.current_num_threads(),
        }
    }

    /// The results of `task` for `0..count`. The threads share the tasks if their estimated `work` pays
    /// for that.
    pub fn map<T: Send>(
        &self,
        count: usize,
        work: usize,
        task: impl Fn(usize) -> Budgeted<T> + Sync,
    ) -> Budgeted<Vec<T>> {
        let results: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
        self.share(count, work, &|index| task(index).map(|result| *lock(&results[index]) = Some(result)))?;
        let result = |cell: Mutex<Option<T>>| cell.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(results.into_iter().filter_map(result).collect())
    }

    /// Runs `task` for `0..count`. It is not generic, so that rayon's code is compiled once.
    fn share(
        &self,
        count: usize,
        work: usize,
        task: &(dyn Fn(usize) -> Budgeted<()> + Sync),
    ) -> Budgeted<()> {
        if count < 2 || work < SHARED_WORK || self.threads() == 1 {
            return (0..count).try_for_each(task);
        }
        let (next, outcome) = (AtomicUsize::new(0), Mutex::new(Ok(())));
        let run = || {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            if let Err(interrupt) = indices.take_while(|&index| index < count).try_for_each(task) {
                next.store(count, Ordering::Relaxed);
                *lock(&outcome) = Err(interrupt);
            }
        };
        let helpers = self.threads().min(count) - 1;
        match &self.threads {
            Threads::Helped(pool) => pool.in_place_scope(|scope| with_helpers(scope, helpers, &run)),
            _ => rayon::in_place_scope(|scope| with_helpers(scope, helpers, &run)),
        }
        *lock(&outcome)
    }
}

fn with_helpers<'a>(scope: &rayon::Scope<'a>, helpers: usize, run: &'a (dyn Fn() + Sync)) {
    (0..helpers).for_each(|_| scope.spawn(move |_| run()));
    run();
}
