//! Checks that a list holds each marked reduced Gröbner basis of an ideal exactly once.
//!
//! Each entry is checked on its own, and then the walls of their cones are matched. The cones of a fan
//! are connected through their walls, so a list that is not empty and has both sides of each of its
//! walls is complete. Nothing here flips a basis or uses the search.

mod entry;
mod verdict;
mod walls;

use std::sync::atomic::{AtomicUsize, Ordering};

use hashbrown::HashMap;
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::base::CompactSort;
use crate::polyhedral::DoubleDescription;
use crate::{Ideal, Result};
use entry::{EntryChecker, VerifiedCone};
use verdict::EntryFault;
pub use verdict::Verdict;

/// Checks that `lists` are exactly the marked reduced Gröbner bases of `ideal`, each once.
pub(crate) fn verify(ideal: &Ideal, lists: impl Iterator<Item = Result<Ideal>> + Send) -> Result<Verdict> {
    let examiner = EntryChecker::new(ideal);
    let mut cells = Vec::new();
    let mut flawed = None;
    for (index, outcome) in examine_all(&examiner, lists) {
        match outcome? {
            Ok(cell) => cells.push(cell),
            Err(fault) => {
                flawed = Some((index, fault));
                break;
            }
        }
    }
    let fault = first_repeat(&cells).or(flawed).or_else(|| walls::first_open(&cells, ideal.ring().arity()));
    Ok(Verdict::new(cells.len(), fault))
}

type EntryResult = Result<std::result::Result<VerifiedCone, EntryFault>>;

/// The outcome of each entry in order, at least as far as the first that fails.
fn examine_all(
    examiner: &EntryChecker<'_>,
    lists: impl Iterator<Item = Result<Ideal>> + Send,
) -> Vec<(usize, EntryResult)> {
    let failed = AtomicUsize::new(usize::MAX);
    let entries = lists.enumerate().take_while(|(index, _)| *index < failed.load(Ordering::Relaxed));
    let examine = |description: &mut DoubleDescription, (index, list): (usize, Result<Ideal>)| {
        let outcome = list.map(|list| examiner.examine(list, description));
        if !matches!(outcome, Ok(Ok(_))) {
            failed.fetch_min(index, Ordering::Relaxed);
        }
        (index, outcome)
    };
    let mut outcomes: Vec<_> = entries.par_bridge().map_init(DoubleDescription::default, examine).collect();
    outcomes.compact_sort_by_key(|(index, _)| *index);
    outcomes
}

/// Two bases of one ideal are equal exactly when their cones have the same walls.
fn first_repeat(cells: &[VerifiedCone]) -> Option<(usize, EntryFault)> {
    let mut seen = HashMap::new();
    cells.iter().enumerate().find_map(|(index, cell)| {
        seen.insert(&cell.normals, index).map(|earlier| (index, EntryFault::Repeats(earlier + 1)))
    })
}
