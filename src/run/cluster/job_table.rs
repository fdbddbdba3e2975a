//! Which rank holds which jobs, and how they are shared when a rank runs out.
//!
//! Jobs stay on their rank, whose wall table knows their surroundings, until another rank is idle.

use std::collections::VecDeque;

use crate::run::{Portion, StoredJob};

/// The most pieces that an idle rank gets. With fewer it returns too soon, and with more the giver
/// soon has to take some back. `benches/scaling.rs` replays the effect.
const MOST_PIECES: usize = 8;

/// A job that can be cut at the walls of its cone.
pub(super) trait Divisible: Sized {
    /// One job for each wall, in the order in which the search would try them.
    fn pieces(self) -> Vec<Self>;
}

impl Divisible for StoredJob {
    fn pieces(self) -> Vec<StoredJob> {
        let Portion::Walls(walls) = &self.portion else { return vec![self] };
        let piece = |wall| StoredJob { basis: self.basis.clone(), portion: Portion::Walls(wall..wall + 1) };
        walls.clone().rev().map(piece).collect()
    }
}

/// Each rank is idle, busy, asked to yield, or parked with jobs that it is not working on.
pub(super) struct JobTable<J> {
    /// What each rank was last given, or was parked with.
    held: Vec<Vec<J>>,
    idle: Vec<usize>,
    /// The ranks that have worked longest without a report come first.
    busy: VecDeque<usize>,
    asked: Vec<usize>,
}

impl<J: Divisible> JobTable<J> {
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

    /// Shares the jobs of a parked rank with its part of the idle ones. Returns the ranks that are
    /// now to work on what they hold.
    pub fn deal(&mut self, rank: usize) -> Vec<usize> {
        let mut takers = vec![rank];
        if self.held[rank].is_empty() {
            self.idle.append(&mut takers);
        } else if !self.idle.is_empty() {
            let mut pieces: Vec<J> = self.held[rank].drain(..).flat_map(J::pieces).collect();
            let helpers = self.idle.len().div_ceil(1 + self.asked.len()).min(pieces.len().saturating_sub(1));
            let each = (pieces.len() / (1 + helpers)).min(MOST_PIECES);
            // Pieces come from the end of the search's order, so that each rank's part stays in one
            // stretch of it. Both sides of a border between parts compute the cones along it.
            for helper in self.idle.drain(self.idle.len() - helpers..) {
                self.held[helper] = pieces.split_off(pieces.len() - each);
                takers.push(helper);
            }
            self.held[rank] = pieces;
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
