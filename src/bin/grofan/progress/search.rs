//! The progress of a search: the number of bases, their rate, and an estimate of what is left.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Weak};
use std::thread;
use std::time::{Duration, Instant};

use grofan::{Monitor, Phase, Sampling, Search};
use num_traits::ToPrimitive;

use super::REDRAW;
use crate::units::{in_words, with_commas};

/// The size of the fan is estimated after this long, and then each time the run is `GROWTH` times as
/// old. One thread spends a `SHARE`th of that age on it at most.
const FIRST_ESTIMATE: Duration = Duration::from_secs(2);
const GROWTH: u32 = 4;
const SHARE: u32 = 30;
const LONGEST_ESTIMATE: Duration = Duration::from_secs(120);

static COUNTS_CONES: AtomicBool = AtomicBool::new(false);

/// Has the searches of this process speak of cones, as a tropical one does, and not of bases.
pub fn count_cones() {
    COUNTS_CONES.store(true, Ordering::Relaxed);
}

/// Has `run` run `search`, and shows how far it has got.
pub fn of_search<T>(search: Search<'_>, run: impl FnOnce(Search<'_>) -> T) -> T {
    if !super::is_shown() {
        return run(search);
    }
    let monitor = Monitor::new();
    of_monitored_search(&monitor, || run(search.monitor(&monitor)))
}

/// Runs `work`, and shows how far the search of `monitor` has got.
pub fn of_monitored_search<T>(monitor: &Monitor, work: impl FnOnce() -> T) -> T {
    let mut status = SearchStatus { monitor: monitor.clone(), searching: None, total: Arc::default() };
    super::show(&mut || status.line(), work)
}

struct SearchStatus {
    monitor: Monitor,
    /// When the search was first seen to visit cones, and how many it had by then.
    searching: Option<(Instant, u64)>,
    /// The estimated number of all bases.
    total: Arc<Mutex<Option<f64>>>,
}

impl SearchStatus {
    /// Starts the clock and the estimates, once the search is seen to visit cones.
    fn start_estimating(&mut self) {
        if self.searching.is_none() && self.monitor.phase() == Phase::Searching {
            self.searching = Some((Instant::now(), self.monitor.bases()));
            let (monitor, total) = (self.monitor.clone(), Arc::downgrade(&self.total));
            // Without this thread, the line only lacks its estimate.
            let _ = thread::Builder::new().spawn(move || keep_estimating(&monitor, &total));
        }
    }

    fn line(&mut self) -> String {
        self.start_estimating();
        let bases = self.monitor.bases();
        let (counts_cones, activity) = (COUNTS_CONES.load(Ordering::Relaxed), self.monitor.activity());
        let mut line = format!("{} {}", with_commas(bases), if counts_cones { "cones" } else { "bases" });
        let step = activity.as_deref().filter(|_| counts_cones);
        line.extend(step.map(|step| format!(", {step}")));
        match (self.monitor.phase(), self.searching) {
            (Phase::Finished, _) if step.is_none() => line.push_str(", writing the result"),
            (Phase::Finished, _) => {}
            (_, None) if step.is_none() => {
                line = activity.map_or_else(
                    || "finding or loading the first basis".into(),
                    |activity| format!("finding the first basis, {activity}"),
                );
            }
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
    let speed = if rate < 10.0 { format!("{rate:.2}") } else { with_commas(rate as u64) };
    match total.filter(|&total| total > bases) {
        Some(total) => {
            let (percent, left) = ((100.0 * bases / total).floor(), in_words((total - bases) / rate));
            format!(", {speed}/s, roughly {percent}% done and {left} left")
        }
        None => format!(", {speed}/s"),
    }
}

/// Renews the estimate of the `total` until the search ends or its progress is no longer shown.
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
