//! Progress on standard error: a line that is redrawn on a terminal, or log lines if they are asked for.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, Weak};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use grofan::{Monitor, Phase, Sampling};
use indicatif::{FormattedDuration, HumanCount, ProgressBar, ProgressStyle};
use num_traits::ToPrimitive;

use crate::failure::note;
use crate::output::Output;
use crate::run::HEADING;
use crate::units::{in_words, parse_seconds};

/// Clears the line that the cursor is in.
pub const ERASE: &str = "\r\x1b[K";
/// A run that is shorter than this shows nothing.
pub const REDRAW: Duration = Duration::from_millis(250);
const SHORTEST_PERIOD: Duration = Duration::from_millis(10);
/// The size of the fan is estimated after this long, and then each time the run is `GROWTH` times as
/// old. One thread spends a `SHARE`th of that age on it at most.
const FIRST_ESTIMATE: Duration = Duration::from_secs(2);
const GROWTH: u32 = 4;
const SHARE: u32 = 30;
const LONGEST_ESTIMATE: Duration = Duration::from_secs(120);

#[derive(clap::Args)]
pub struct ProgressOptions {
    /// Print a line of progress on standard error every SECONDS, terminal or not
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = HEADING)]
    progress_every: Option<Duration>,

    /// Show no progress on a terminal
    #[arg(long, conflicts_with = "progress_every", help_heading = HEADING)]
    no_progress: bool,
}

impl ProgressOptions {
    pub fn is_shown(&self) -> bool {
        self.progress_every.is_some() || !self.no_progress && io::stderr().is_terminal()
    }

    /// Shows the search of `monitor`, if these options want that, until the display is dropped.
    pub fn show(&self, monitor: Option<&Monitor>) -> io::Result<Display> {
        let Some(monitor) = monitor.filter(|_| self.is_shown()) else { return Ok(Display::default()) };
        let (open, closed) = mpsc::channel();
        let (log, mut status) = (self.progress_every, Status::new(monitor));
        let period = log.unwrap_or(REDRAW).max(SHORTEST_PERIOD);
        let thread = thread::Builder::new().spawn(move || {
            let (mut spinner, mut last) = (None, Instant::now());
            while closed.recv_timeout(period.min(REDRAW)) == Err(RecvTimeoutError::Timeout) {
                status.update();
                if log.is_none() {
                    spinner.get_or_insert_with(new_spinner).set_message(status.line());
                    spinner.iter().for_each(ProgressBar::tick);
                } else if last.elapsed() >= period {
                    note(status.line());
                    last = Instant::now();
                }
            }
            spinner.iter().for_each(ProgressBar::finish_and_clear);
        })?;
        Ok(Display { shown: Cell::new(Some((open, thread))), is_log: log.is_some() })
    }
}

fn new_spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {wide_msg}");
    ProgressBar::new_spinner().with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
}

/// Clears the terminal's line, for a process that ends without dropping its display.
pub fn erase() {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "{ERASE}");
    }
}

#[derive(Default)]
pub struct Display {
    /// The thread ends when the sender is dropped.
    shown: Cell<Option<(Sender<()>, JoinHandle<()>)>>,
    is_log: bool,
}

impl Display {
    pub fn hide(&self) {
        if let Some((open, thread)) = self.shown.take() {
            drop(open);
            let _ = thread.join();
        }
    }

    /// Hides a line that is redrawn if `output` is about to write to the terminal.
    pub fn make_way_for(&self, output: &Output) {
        if !self.is_log && output.file().is_none() && io::stdout().is_terminal() {
            self.hide();
        }
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        self.hide();
    }
}

struct Status {
    monitor: Monitor,
    began: Instant,
    /// When the search was first seen to visit cones, and how many it had by then.
    searching: Option<(Instant, u64)>,
    /// The estimated number of all bases.
    total: Arc<Mutex<Option<f64>>>,
}

impl Status {
    fn new(monitor: &Monitor) -> Status {
        Status { monitor: monitor.clone(), began: Instant::now(), searching: None, total: Arc::default() }
    }

    fn update(&mut self) {
        if self.searching.is_none() && self.monitor.phase() == Phase::Searching {
            self.searching = Some((Instant::now(), self.monitor.bases()));
            let (monitor, total) = (self.monitor.clone(), Arc::downgrade(&self.total));
            // Without this thread, the line only lacks its estimate.
            let _ = thread::Builder::new().spawn(move || keep_estimating(&monitor, &total));
        }
    }

    fn line(&self) -> String {
        let (elapsed, bases) = (FormattedDuration(self.began.elapsed()), self.monitor.bases());
        let mut line = format!("[{elapsed}] {} bases", HumanCount(bases));
        match (self.monitor.phase(), self.searching) {
            (Phase::Finished, _) => line.push_str(", writing the result"),
            (_, None) => line = format!("[{elapsed}] finding or loading the first basis"),
            (_, Some((since, before))) if bases > before && since.elapsed() >= REDRAW => {
                let rate = (bases - before) as f64 / since.elapsed().as_secs_f64();
                line.push_str(&describe(bases as f64, rate, self.total.lock().ok().and_then(|total| *total)));
            }
            _ => {}
        }
        line
    }
}

fn describe(bases: f64, rate: f64, total: Option<f64>) -> String {
    let speed = if rate < 10.0 { format!("{rate:.2}") } else { HumanCount(rate as u64).to_string() };
    match total.filter(|&total| total > bases) {
        Some(total) => {
            let (percent, left) = ((100.0 * bases / total).floor(), in_words((total - bases) / rate));
            format!(", {speed}/s, roughly {percent}% done and {left} left")
        }
        None => format!(", {speed}/s"),
    }
}

/// Ends when the display has gone.
fn keep_estimating(monitor: &Monitor, total: &Weak<Mutex<Option<f64>>>) -> Option<()> {
    let (began, mut age) = (Instant::now(), FIRST_ESTIMATE);
    while age / SHARE <= LONGEST_ESTIMATE {
        thread::sleep(age.saturating_sub(began.elapsed()));
        let total = total.upgrade().filter(|_| monitor.phase() == Phase::Searching)?;
        let estimate = monitor.estimate(&Sampling::default().time_limit(age / SHARE))?;
        if estimate.high().is_some() {
            *total.lock().ok()? = estimate.bases().to_f64();
        }
        age *= GROWTH;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::describe;

    #[test]
    fn the_time_left_follows_from_the_rate_and_the_estimate() {
        assert_eq!(describe(1e6, 2500.0, Some(4e6)), ", 2,500/s, roughly 25% done and 20 minutes left");
        assert_eq!(describe(30.0, 0.5, Some(20.0)), ", 0.50/s");
    }
}
