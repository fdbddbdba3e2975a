//! Progress on standard error: a line that is redrawn on a terminal, or log lines if they are asked for.

mod conversion;
mod search;

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::terminal::{self, note};
use crate::termination;
use crate::units::{on_clock, parse_seconds};
pub use conversion::convert;
pub use search::{count_cones, of_monitored_search, of_search};

/// The time between two drawings of the line. A run that is shorter than this shows nothing.
const REDRAW: Duration = Duration::from_millis(250);
const SHORTEST_PERIOD: Duration = Duration::from_millis(10);

#[derive(clap::Args)]
#[command(next_help_heading = "Progress")]
pub struct ProgressOptions {
    /// Print a line of progress on standard error every SECONDS, terminal or not
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    progress_every: Option<Duration>,

    /// Show no progress on a terminal
    #[arg(long, global = true, conflicts_with = "progress_every")]
    no_progress: bool,
}

/// How this process shows progress. It is unset if none is shown.
static REPORTER: OnceLock<Reporter> = OnceLock::new();

struct Reporter {
    began: Instant,
    /// Whether each report is a line of its own.
    is_log: bool,
    period: Duration,
    /// When the last report was made. It carries over from one activity to the next.
    last: Mutex<Instant>,
}

impl ProgressOptions {
    /// Makes these the options of the process.
    pub fn apply(self) {
        let is_terminal = io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|t| t != "dumb");
        if self.progress_every.is_some() || is_terminal && !self.no_progress {
            let (began, period) =
                (Instant::now(), self.progress_every.unwrap_or(REDRAW).max(SHORTEST_PERIOD));
            let is_log = self.progress_every.is_some();
            let _ = REPORTER.set(Reporter { began, is_log, period, last: Mutex::new(began) });
        }
    }
}

impl Reporter {
    fn report_if_due(&self, activity: &str) {
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if last.elapsed() < self.period {
            return;
        }
        *last = Instant::now();
        let line = format!("[{}] {activity}", on_clock(self.began.elapsed()));
        if self.is_log {
            note(line);
        } else {
            termination::catch_signals();
            terminal::draw_status_line(&line);
        }
    }
}

pub fn is_shown() -> bool {
    REPORTER.get().is_some()
}

/// Runs `work`, and meanwhile shows the time and `activity`.
pub fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    show(&mut || activity.to_owned(), work)
}

/// Runs `work`, and meanwhile shows the time and what `describe` says, which is asked several times
/// a second.
fn show<T>(describe: &mut (dyn FnMut() -> String + Send), work: impl FnOnce() -> T) -> T {
    let Some(reporter) = REPORTER.get() else { return work() };
    thread::scope(|scope| {
        // The thread ends when the sender is dropped. If it cannot start, only the progress is lost.
        let (_is_working, done) = mpsc::channel::<()>();
        let _ = thread::Builder::new().spawn_scoped(scope, move || {
            while done.recv_timeout(reporter.period.min(REDRAW)) == Err(RecvTimeoutError::Timeout) {
                reporter.report_if_due(&describe());
            }
            terminal::erase_status_line();
        });
        work()
    })
}
