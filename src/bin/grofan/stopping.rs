//! Signals and the time limit of a run that keeps a checkpoint.
//!
//! They ask the search to save and stop. Before and after the search there is nothing to save, so the
//! process just ends: its checkpoint is sound at every instant.
//!
//! The status is 3 only if this run has got further and saved that, so a loop that restarts on 3 ends.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use grofan::{Monitor, Phase};
use signal_hook::{consts, flag};

use crate::failure::{FAILED, Failure, STOPPED, note};
use crate::termination;

#[cfg(unix)]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGUSR1];
#[cfg(not(unix))]
const SIGNALS: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

const POLL: Duration = Duration::from_millis(10);
/// How long a run may take to end by itself after a signal. Launchers repeat a signal within this time.
const SIGNAL_GRACE: Duration = Duration::from_millis(500);
/// How long after the time limit a run may still begin its search, and so have something to save.
const TIME_LIMIT_GRACE: Duration = Duration::from_secs(2);

/// Watches for signals and the time limit until it is dropped. After that it never ends the process.
pub struct StopGuard {
    watcher: Arc<Mutex<Option<StopWatcher>>>,
}

impl StopGuard {
    pub fn start(monitor: &Monitor, time_limit: Option<Duration>) -> io::Result<StopGuard> {
        let is_interrupted = Arc::default();
        flag::register(consts::SIGINT, Arc::clone(&is_interrupted))?;
        let watcher = StopWatcher {
            monitor: monitor.clone(),
            signal: catch_signals()?,
            is_interrupted,
            deadline: time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            asked: None,
        };
        let guard = StopGuard { watcher: Arc::new(Mutex::new(Some(watcher))) };
        let shared = Arc::clone(&guard.watcher);
        thread::Builder::new().spawn(move || {
            while shared.lock().is_ok_and(|mut watcher| watcher.as_mut().map(StopWatcher::look).is_some()) {
                thread::sleep(POLL);
            }
        })?;
        Ok(guard)
    }

    /// Stops watching. A run that was stopped without having saved anything new ends here.
    pub fn conclude(self, outcome: &Result<(), Failure>) {
        let watcher = self.take_watcher().filter(|_| matches!(outcome, Err(Failure::Stopped)));
        if let Some(watcher) = watcher.filter(|watcher| !watcher.monitor.has_saved()) {
            watcher.end("stopped before anything new was saved");
        }
    }

    fn take_watcher(&self) -> Option<StopWatcher> {
        self.watcher.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

impl Drop for StopGuard {
    fn drop(&mut self) {
        self.take_watcher();
    }
}

/// Keeps a rank alive through the signals that a launcher sends to all, until rank 0 has saved.
pub fn leave_to_rank_zero() -> io::Result<()> {
    catch_signals().map(drop)
}

/// Returns a cell that holds the number of the last signal, or zero.
fn catch_signals() -> io::Result<Arc<AtomicUsize>> {
    let last = Arc::default();
    for signal in SIGNALS {
        flag::register_usize(signal, Arc::clone(&last), signal as usize)?;
    }
    Ok(last)
}

struct StopWatcher {
    monitor: Monitor,
    signal: Arc<AtomicUsize>,
    /// Whether Ctrl-C has been pressed since the last look.
    is_interrupted: Arc<AtomicBool>,
    deadline: Option<Instant>,
    /// When the first signal or the time limit came.
    asked: Option<Instant>,
}

impl StopWatcher {
    fn signal(&self) -> Option<c_int> {
        Some(self.signal.load(Ordering::Relaxed) as c_int).filter(|&signal| signal != 0)
    }

    fn look(&mut self) {
        let is_signalled = self.signal().is_some();
        if !is_signalled && self.deadline.is_none_or(|deadline| Instant::now() < deadline) {
            return;
        }
        let (phase, is_interrupted) =
            (self.monitor.phase(), self.is_interrupted.swap(false, Ordering::Relaxed));
        // The first basis is not stopped, since it is saved if it is found within the grace.
        if phase != Phase::Preparing {
            self.monitor.stop();
        }
        let grace = if is_signalled { SIGNAL_GRACE } else { TIME_LIMIT_GRACE };
        match phase {
            _ if self.asked.get_or_insert_with(Instant::now).elapsed() < grace => {}
            Phase::Preparing => {
                self.end("stopped before the search had begun, so this run has added nothing")
            }
            // The time limit spares this phase, or a short one would never let the run end.
            Phase::Finished if is_signalled => {
                self.end("stopped after the search; the same command writes its result")
            }
            Phase::Searching if is_interrupted => {
                self.end("stopped at once; the same command goes on from the last checkpoint")
            }
            _ => {}
        }
    }

    fn end(&self, message: &str) -> ! {
        if self.monitor.has_saved() {
            note(message);
            termination::exit(STOPPED)
        } else if let Some(signal) = self.signal() {
            note(message);
            termination::die(signal)
        }
        note(format_args!(
            "error: {message}\n  = hint: give a longer --time-limit, or none. The first basis cannot be saved \
             part way"
        ));
        termination::exit(FAILED)
    }
}
