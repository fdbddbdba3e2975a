//! The search itself, on one thread and a part at a time. It gives a lower bound, and the exact size if it ends.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::{Deadline, Subject, to_float};
use crate::Result;
use crate::base::worker_pool::WorkerPool;
use crate::number::Int;
use crate::run::{FanTraversal, Traversal};
use crate::search::Cone;
use crate::search::orbits::{JobStorage, Shown};

pub(super) struct PartialCount {
    traversal: FanTraversal,
    counts_orbits: bool,
    /// The cones or orbits that have been visited, and the cones that they stand for.
    visits: u64,
    cones: Int,
    time: Duration,
}

impl PartialCount {
    pub fn new(subject: &Subject) -> PartialCount {
        let symmetry = subject.symmetry().map(|symmetry| (symmetry.clone(), Shown::Representative));
        // Like a checkpoint, each part of the count ends by writing out all jobs.
        let traversal = FanTraversal::new(subject.first.clone(), symmetry)
            .with_table(subject.table_bytes)
            .whole(JobStorage::Checkpoint);
        let counts_orbits = subject.counts_orbits();
        PartialCount { traversal, counts_orbits, visits: 0, cones: Int::ZERO, time: Duration::ZERO }
    }

    /// Searches on until it has made more than `most` visits in all, or the time runs out.
    pub fn extend(&mut self, most: u64, deadline: Deadline) -> Result<()> {
        if self.visits > most || (self.visits > 0 && deadline.has_passed()) {
            return Ok(());
        }
        let (began, PartialCount { traversal, visits, cones, .. }) = (Instant::now(), &mut *self);
        let visit = |cone: &mut Cone<'_>| {
            *visits += 1;
            *cones += &cone.orbit_size;
            if *visits > most || deadline.has_passed() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        traversal.round(&WorkerPool::new(1)?, &mut [visit], &AtomicBool::new(false))?;
        self.time += began.elapsed();
        Ok(())
    }

    pub fn is_done(&self) -> bool {
        self.traversal.is_done()
    }

    /// How many of what is counted have been found.
    pub fn found(&self) -> Int {
        if self.counts_orbits { self.visits.into() } else { self.cones.clone() }
    }

    /// The seconds for each visit.
    pub fn pace(&self) -> f64 {
        self.time.as_secs_f64() / self.visits as f64
    }

    /// The seconds for each of what is counted.
    pub fn seconds_each(&self) -> f64 {
        self.time.as_secs_f64() / to_float(&self.found())
    }
}
