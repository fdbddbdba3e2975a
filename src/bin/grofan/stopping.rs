//! Signals and the time limit of a run that keeps a checkpoint.
//!
//! They ask the search to save and stop. Before and after the search there is nothing to save and
//! no one to ask, so the process just exits: its checkpoint is sound at every instant.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use grofan::{Monitor, Phase};
use signal_hook::consts;

use crate::failure::{STOPPED, note};
use crate::termination;

#[cfg(unix)]
const SIGNALS: [i32; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGUSR1];
#[cfg(not(unix))]
const SIGNALS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

const POLL: Duration = Duration::from_millis(10);
/// How long a run may take to end by itself. Launchers repeat a signal within this time.
const GRACE: Duration = Duration::from_millis(500);

/// Watches until it is dropped. After that it never ends the process.
pub struct Guard {
    is_watching: Arc<Mutex<bool>>,
}

impl Guard {
    pub fn start(monitor: &Monitor, time_limit: Option<Duration>) -> io::Result<Guard> {
        let mut watcher = Watcher {
            monitor: monitor.clone(),
            signalled: catch(&SIGNALS)?,
            interrupted: catch(&[consts::SIGINT])?,
            deadline: time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            asked: None,
        };
        let guard = Guard { is_watching: Arc::new(Mutex::new(true)) };
        let is_watching = Arc::clone(&guard.is_watching);
        thread::Builder::new().spawn(move || {
            while is_watching.lock().is_ok_and(|is_watching| *is_watching && watcher.look()) {
                thread::sleep(POLL);
            }
        })?;
        Ok(guard)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        *self.is_watching.lock().unwrap_or_else(PoisonError::into_inner) = false;
    }
}

/// Keeps a rank alive through the signals that a launcher sends to all, until rank 0 has saved.
pub fn leave_to_rank_zero() -> io::Result<()> {
    catch(&SIGNALS).map(drop)
}

fn catch(signals: &[i32]) -> io::Result<Arc<AtomicBool>> {
    let flag = Arc::default();
    for &signal in signals {
        signal_hook::flag::register(signal, Arc::clone(&flag))?;
    }
    Ok(flag)
}

struct Watcher {
    monitor: Monitor,
    signalled: Arc<AtomicBool>,
    /// Whether Ctrl-C has been pressed since the last look.
    interrupted: Arc<AtomicBool>,
    deadline: Option<Instant>,
    /// When the search was asked to stop.
    asked: Option<Instant>,
}

impl Watcher {
    /// Returns whether to look again.
    fn look(&mut self) -> bool {
        let (is_signalled, is_interrupted) =
            (self.signalled.load(Ordering::Relaxed), self.interrupted.swap(false, Ordering::Relaxed));
        if !is_signalled && self.deadline.is_none_or(|deadline| Instant::now() < deadline) {
            return true;
        }
        self.monitor.stop();
        if self.asked.get_or_insert_with(Instant::now).elapsed() < GRACE {
            return true;
        }
        let message = match self.monitor.phase() {
            Phase::Preparing => "stopped before the search had begun, so this run has added nothing",
            // The time limit spares this phase, or a short one would never let the run end.
            Phase::Finished if is_signalled => "stopped after the search; the same command writes its result",
            Phase::Searching if is_interrupted => {
                "stopped at once; the same command goes on from the last checkpoint"
            }
            _ => return true,
        };
        note(message);
        termination::exit(STOPPED)
    }
}
