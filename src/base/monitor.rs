//! A window on a running search, for another thread.

use std::any::Any;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

use crossbeam::utils::CachePadded;

use super::threads::lock;

/// Threads count on separate cache lines, up to this many.
const METERS: usize = 32;

/// Shows how far a search has got, and can stop it. Its clones watch the same search.
///
/// ```
/// use grofan::{Ideal, Monitor, Phase, Search};
///
/// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
/// let monitor = Monitor::new();
/// Search::new(&ideal).monitor(&monitor).count()?;
/// assert_eq!((monitor.phase(), monitor.bases()), (Phase::Finished, 7));
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Monitor {
    shared: Arc<Shared>,
    /// Whether this clone takes no notice of [`Monitor::stop`].
    heeds_only_cancel: bool,
}

/// What a search is doing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// It computes the first basis, or reads its checkpoint.
    #[default]
    Preparing,
    /// It visits cones.
    Searching,
    /// It has visited them all, and at most puts its result together.
    Finished,
}

#[derive(Debug, Default)]
struct Shared {
    meters: [CachePadded<AtomicU64>; METERS],
    is_stopping: AtomicBool,
    is_cancelled: AtomicBool,
    has_saved: AtomicBool,
    stage: Mutex<Stage>,
    activity: Mutex<Option<String>>,
}

#[derive(Debug, Default)]
struct Stage {
    phase: Phase,
    /// Where the traversal began. Its type belongs to a higher layer.
    origin: Option<Arc<dyn Any + Send + Sync>>,
    resumed: u64,
}

impl Monitor {
    /// A monitor for one search at a time.
    pub fn new() -> Monitor {
        Monitor::default()
    }

    /// What the search is doing.
    pub fn phase(&self) -> Phase {
        self.stage().phase
    }

    /// While one basis is being computed, a line that says how, such as `F4 for grevlex, degree 12`.
    /// It is meant for people, and its wording may change.
    pub fn activity(&self) -> Option<String> {
        lock(&self.shared.activity).clone()
    }

    /// The number of bases found so far, or `u64::MAX` if there are more. It counts every member of
    /// an orbit, and what earlier runs have left in the checkpoint.
    pub fn bases(&self) -> u64 {
        let meters = self.shared.meters.iter().map(|meter| meter.load(Ordering::Relaxed));
        meters.fold(self.resumed(), u64::saturating_add)
    }

    /// How many of the [`Monitor::bases`] were found by earlier runs.
    pub fn resumed(&self) -> u64 {
        self.stage().resumed
    }

    /// Whether the search has saved a checkpoint that is further on than the one that it began with.
    pub fn has_saved(&self) -> bool {
        self.shared.has_saved.load(Ordering::Relaxed)
    }

    /// Has the search save its checkpoint, if it has one, and end with
    /// [`Error::Stopped`](crate::Error::Stopped). A search that is nearly done may finish instead.
    ///
    /// It does not interrupt a flip, nor the first basis of a search that has a checkpoint, so such a
    /// search always gets further. It is never taken back.
    pub fn stop(&self) {
        self.shared.is_stopping.store(true, Ordering::Relaxed);
    }

    /// As [`Monitor::stop`], but also gives up a first basis that a checkpoint is waiting for.
    pub fn cancel(&self) {
        self.shared.is_cancelled.store(true, Ordering::Relaxed);
        self.stop();
    }

    /// A clone for work that only [`Monitor::cancel`] may interrupt.
    pub(crate) fn until_cancelled(&self) -> Monitor {
        Monitor { heeds_only_cancel: true, ..self.clone() }
    }

    pub(crate) fn set_activity(&self, activity: Option<String>) {
        *lock(&self.shared.activity) = activity;
    }

    /// Whether [`Monitor::stop`] has been called.
    pub fn is_stopping(&self) -> bool {
        let flag = if self.heeds_only_cancel { &self.shared.is_cancelled } else { &self.shared.is_stopping };
        flag.load(Ordering::Relaxed)
    }

    pub(crate) fn origin<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        self.stage().origin.clone()?.downcast().ok()
    }

    pub(crate) fn begin(&self, origin: Option<Arc<dyn Any + Send + Sync>>, resumed: u64) {
        self.shared.meters.iter().for_each(|meter| meter.store(0, Ordering::Relaxed));
        *self.stage() = Stage { phase: Phase::Searching, origin, resumed };
    }

    pub(crate) fn note_saved(&self) {
        self.shared.has_saved.store(true, Ordering::Relaxed);
    }

    pub(crate) fn finish(&self) {
        self.stage().phase = Phase::Finished;
    }

    pub(crate) fn meter(&self, thread: usize) -> &AtomicU64 {
        &self.shared.meters[thread % METERS]
    }

    pub(crate) fn advance(meter: &AtomicU64, cones: u64) {
        if meter.fetch_add(cones, Ordering::Relaxed).checked_add(cones).is_none() {
            meter.store(u64::MAX, Ordering::Relaxed);
        }
    }

    fn stage(&self) -> MutexGuard<'_, Stage> {
        lock(&self.shared.stage)
    }
}
