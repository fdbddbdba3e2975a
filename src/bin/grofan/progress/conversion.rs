//! The progress of computing one basis.

use std::sync::{Mutex, PoisonError};

use grofan::{Basis, Ideal, Monitor, Progress, Walk};

/// Runs `walk`, and shows what it is doing and how far it has got.
pub fn convert(walk: Walk, ideal: &Ideal) -> grofan::Result<Basis> {
    if !super::is_shown() {
        return walk.run(ideal);
    }
    let (monitor, latest) = (Monitor::new(), Mutex::new(None));
    let lock = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let mut describe = || {
        let activity = monitor.activity().or_else(|| match (*lock())? {
            Progress::Walls(count) => Some(format!("walls crossed: {count}")),
            Progress::Primes(count) => Some(format!("primes used: {count}")),
            _ => None,
        });
        activity.into_iter().fold("computing the basis".to_owned(), |line, more| format!("{line}, {more}"))
    };
    let walk = walk.monitor(&monitor);
    super::show(&mut describe, || walk.run_with_progress(ideal, |progress| *lock() = Some(progress)))
}
