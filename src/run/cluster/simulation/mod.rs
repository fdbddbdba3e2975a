//! Replays a recorded search on many ranks, in simulated time, under the real [`JobTable`].
//!
//! A rank pays the recorded time for each wall that it tries, and computes the cone of each job again.
//! Threads divide that cost perfectly. Rank 0 takes one report at a time.
//!
//! It is for `benches/scaling.rs`, and not part of the library's interface.

mod recording;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::Duration;

use super::POLL;
use super::job_table::JobTable;
use super::leader::slice;
pub use recording::Recording;

/// Assumed: the seconds until a message is seen, and those that rank 0 spends on sending one.
const DELAY: f64 = 500e-6;
const SENDING: f64 = 10e-6;

/// The outcome of a replay. Times are in seconds.
pub struct Replay {
    /// From the start to the last report.
    pub time: f64,
    /// The cones that were visited.
    pub visits: usize,
    /// The walls that were flipped and the jobs that were loaded, on all ranks together.
    pub flips: usize,
    /// The time of all ranks together on those.
    pub flipping: f64,
    /// The time of rank 0 on reports.
    pub leading: f64,
}

impl Recording {
    /// Replays the search on `ranks`, with the time of each cone multiplied by `scale`.
    pub fn replay(&self, ranks: usize, scale: f64) -> Replay {
        let Simulation { leader_free, leader_busy, visits, flips, flipping, .. } =
            Simulation::run(self, ranks.max(1), scale);
        Replay { time: leader_free, visits, flips, flipping, leading: leader_busy }
    }
}

#[derive(Default)]
struct SimulatedRank {
    /// The trials that are left, the next one last, each with whether its cone has been loaded.
    stack: Vec<(usize, bool)>,
    /// When the round began, and when it is to end.
    began: f64,
    until: f64,
    /// The visits of the round, which does not end before the first.
    visits: u64,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Work,
    Report,
}

struct Simulation<'a> {
    recording: &'a Recording,
    /// The factor on the cost of each cone.
    scale: f64,
    ranks: Vec<SimulatedRank>,
    job_table: JobTable<usize>,
    /// Times are not negative, so their bits sort as they do.
    events: BinaryHeap<Reverse<(u64, usize, Event)>>,
    /// When rank 0 is next free, and for how long it has been busy.
    leader_free: f64,
    leader_busy: f64,
    visits: usize,
    flips: usize,
    /// The seconds of all ranks on flips.
    flipping: f64,
}

impl Simulation<'_> {
    fn run(recording: &Recording, ranks: usize, scale: f64) -> Simulation<'_> {
        let mut simulation = Simulation {
            recording,
            scale,
            ranks: (0..ranks).map(|_| SimulatedRank::default()).collect(),
            job_table: JobTable::new(ranks),
            events: BinaryHeap::new(),
            leader_free: 0.0,
            leader_busy: 0.0,
            visits: 0,
            flips: 0,
            flipping: 0.0,
        };
        simulation.ranks[0].stack.push((0, true));
        simulation.report(0, 0.0);
        while let Some(Reverse((time, rank, event))) = simulation.events.pop() {
            match event {
                Event::Work => simulation.work(rank, f64::from_bits(time)),
                Event::Report => simulation.report(rank, f64::from_bits(time)),
            }
        }
        simulation
    }

    fn schedule(&mut self, time: f64, rank: usize, event: Event) {
        self.events.push(Reverse((time.to_bits(), rank, event)));
    }

    /// One rank's steps until it next looks for messages.
    fn work(&mut self, number: usize, start: f64) {
        let (rank, mut now) = (&mut self.ranks[number], start);
        let halts = rank.visits > 0 && now >= rank.until;
        while !halts && now < start + POLL.as_secs_f64() {
            let Some((trial, is_loaded)) = rank.stack.pop() else { break };
            let trial = &self.recording.trials[trial];
            let cost = self.scale * (trial.seconds + if is_loaded { 0.0 } else { self.recording.loading });
            (now, self.flipping) = (now + cost, self.flipping + cost);
            self.flips += 1 + usize::from(!is_loaded);
            if let Some(trials) = trial.child.clone() {
                (self.visits, rank.visits) = (self.visits + 1, rank.visits + 1);
                rank.stack.extend(trials.map(|trial| (trial, true)));
            }
        }
        if halts || rank.stack.is_empty() {
            let packing = rank.stack.len() as f64 * self.recording.packing;
            self.schedule(now + packing + DELAY, number, Event::Report);
        } else {
            self.schedule(now, number, Event::Work);
        }
    }

    /// Rank 0 takes a report, deals its jobs and asks for more.
    fn report(&mut self, number: usize, arrival: f64) {
        let left: Vec<usize> = self.ranks[number].stack.drain(..).rev().map(|(job, _)| job).collect();
        let start = arrival.max(self.leader_free);
        let mut now = start + SENDING;
        let SimulatedRank { began, visits, .. } = self.ranks[number];
        let slice = slice(self.ranks.len(), Duration::from_secs_f64(arrival - began), visits).as_secs_f64();
        self.job_table.park(number, left);
        for taker in self.job_table.deal(number, true) {
            let (rank, jobs) = (&mut self.ranks[taker], self.job_table.held(taker));
            now += SENDING + jobs.len() as f64 * self.recording.passing;
            rank.stack = jobs.iter().rev().map(|&job| (job, false)).collect();
            (rank.began, rank.until, rank.visits) = (now + DELAY, now + DELAY + slice, 0);
            self.schedule(now + DELAY, taker, Event::Work);
        }
        while let Some(asked) = self.job_table.ask(false) {
            now += SENDING;
            self.ranks[asked].until = self.ranks[asked].until.min(now + DELAY);
        }
        (self.leader_free, self.leader_busy) = (now, self.leader_busy + now - start);
    }
}

#[cfg(test)]
mod tests {
    use super::Recording;

    #[test]
    fn the_job_table_has_each_cone_visited_once_on_any_number_of_ranks() {
        let ideal = "Q[a,b,c,d,e,f]{a^2-b, a^3-c, a^4-d, a^5-e, a^6-f}".parse().unwrap();
        let recording = Recording::new(&ideal).unwrap();
        for ranks in [1, 2, 7, 64, 1024] {
            let replay = recording.replay(ranks, 1000.0);
            assert_eq!(replay.visits, 488);
            assert!(replay.flipping >= 1000.0 * recording.seconds() * 0.999, "all recorded work is done");
        }
    }
}
