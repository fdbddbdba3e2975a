//! The progress of computing one basis.

use std::sync::{Mutex, PoisonError};

use grofan::{Basis, Ideal, Progress, Walk};

/// Runs `walk`, and shows how far it has got.
pub fn convert(walk: &Walk, ideal: &Ideal) -> grofan::Result<Basis> {
    if !super::is_shown() {
        return walk.run(ideal);
    }
    let latest = Mutex::new(None);
    let lock = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let mut describe = || match *lock() {
        Some(Progress::Walls(count)) => format!("computing the basis, walls crossed: {count}"),
        Some(Progress::Primes(count)) => format!("computing the basis, primes used: {count}"),
        _ => "computing the basis".to_owned(),
    };
    super::show(&mut describe, || walk.run_with_progress(ideal, |progress| *lock() = Some(progress)))
}
