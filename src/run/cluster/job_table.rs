//! Which rank holds which jobs, and how they are shared when a rank runs out.
//!
//! Jobs stay on their rank until another rank is idle.

use std::collections::VecDeque;

/// Each rank is idle, busy, asked to yield, or parked with jobs that it is not working on.
pub(super) struct JobTable<J> {
    /// What each rank was last given, or was parked with.
    held: Vec<Vec<J>>,
    idle: Vec<usize>,
    /// The ranks that have worked longest without a report come first.
    busy: VecDeque<usize>,
    asked: Vec<usize>,
}

impl<J> JobTable<J> {
    /// Rank 0 is parked without jobs, and the others are idle.
    pub fn new(ranks: usize) -> JobTable<J> {
        let held = (0..ranks).map(|_| Vec::new()).collect();
        JobTable { held, idle: (1..ranks).rev().collect(), busy: VecDeque::new(), asked: Vec::new() }
    }

    pub fn held(&self, rank: usize) -> &[J] {
        &self.held[rank]
    }

    /// All that is left of the search, as of the last reports.
    pub fn jobs(&self) -> impl Iterator<Item = &J> {
        self.held.iter().flatten()
    }

    /// Whether a report is still to come.
    pub fn is_waiting(&self) -> bool {
        !self.busy.is_empty() || !self.asked.is_empty()
    }

    /// Notes that `rank` has ended its round with `left`.
    pub fn park(&mut self, rank: usize, left: Vec<J>) {
        self.busy.retain(|&other| other != rank);
        self.asked.retain(|&other| other != rank);
        self.held[rank] = left;
    }

    /// Shares the jobs of a parked rank with its part of the idle ones, if they are `independent`.
    /// Returns the ranks that are now to work on what they hold.
    pub fn deal(&mut self, rank: usize, independent: bool) -> Vec<usize> {
        let mut takers = vec![rank];
        if self.held[rank].is_empty() {
            self.idle.append(&mut takers);
        } else if independent && !self.idle.is_empty() {
            let jobs = std::mem::take(&mut self.held[rank]);
            let helpers = self.idle.len().div_ceil(1 + self.asked.len()).min(jobs.len() - 1);
            takers.extend(self.idle.drain(self.idle.len() - helpers..));
            // The jobs of a tree come from the deepest to the shallowest, which tend to be the largest.
            // Dealing them in turn gives each rank some of either kind.
            for (job, &taker) in jobs.into_iter().zip(takers.iter().cycle()) {
                self.held[taker].push(job);
            }
        }
        self.busy.extend(&takers);
        takers
    }

    /// The next rank to ask to yield: one for each idle rank, or all of them if the search `stops`.
    pub fn ask(&mut self, stops: bool) -> Option<usize> {
        let rank = (stops || self.asked.len() < self.idle.len()).then(|| self.busy.pop_front())??;
        self.asked.push(rank);
        Some(rank)
    }
}
