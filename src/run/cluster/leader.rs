//! Rank 0's part: it passes jobs on, collects results and saves checkpoints, while a thread of its
//! own process works like any other rank.

use std::io::{self, Write};
use std::thread;
use std::time::{Duration, Instant};

use super::job_table::JobTable;
use super::link::{Channels, Letter, Link};
use super::seen::SeenVertices;
use super::{Assignment, Cluster, Order, POLL, Reply, garbled, worker};
use crate::run::exclusive_use::ExclusiveUse;
use crate::run::journal::Journal;
use crate::run::{StoredJob, codec};
use crate::{Error, Monitor, Result};

/// After a report a rank computes the cones of its jobs again. Among this many visits that costs little.
const VISITS_PER_ROUND: f64 = 2000.0;
const LONGEST_SLICE: Duration = Duration::from_secs(30);

/// The time until the next report of one of `ranks`, whose last round took `elapsed` for its `visits`.
/// It bounds how far progress and checkpoints lag behind. It grows where cones are slow, and on a large
/// cluster, so that rank 0 gets no more than 500 such reports a second.
pub(super) fn slice(ranks: usize, elapsed: Duration, visits: u64) -> Duration {
    let for_visits = elapsed.mul_f64(VISITS_PER_ROUND / visits.max(1) as f64).min(LONGEST_SLICE);
    Duration::from_millis(2 * ranks as u64).max(Duration::from_secs(1)).max(for_visits)
}

impl Cluster {
    /// Has all ranks do the `jobs`, and records what they find.
    pub(crate) fn lead(
        &self,
        assignment: Assignment,
        jobs: Vec<StoredJob>,
        journal: &mut Journal<'_>,
        monitor: &Monitor,
    ) -> Result<()> {
        if self.rank() > 0 {
            return Err(Error::Invalid("only rank 0 starts a search; the others serve".into()));
        }
        let _exclusive = ExclusiveUse::take(&self.in_use)?;
        let ([near, far], factory) = (Channels::connect(), self.factory);
        thread::scope(|scope| {
            let own = thread::Builder::new().spawn_scoped(scope, move || worker::serve(&far, factory))?;
            let (job_table, seen) = (JobTable::new(self.size()), SeenVertices::default());
            let mut leader = Leader {
                others: &*self.link,
                own: near,
                job_table,
                seen,
                is_divisible: true,
                journal,
                monitor,
                failure: None,
            };
            (0..self.size()).for_each(|rank| leader.send(rank, &Order::Start(assignment.clone())));
            leader.job_table.park(0, leader.seen.admit(jobs));
            leader.deal(0, slice(self.size(), Duration::ZERO, 0));
            leader.run(|| own.is_finished())
        })
    }
}

struct Leader<'a, 'j> {
    others: &'a dyn Link,
    /// The link to this process's worker, which is rank 1 there.
    own: Channels,
    job_table: JobTable<StoredJob>,
    seen: SeenVertices,
    /// Whether the jobs that were dealt last could go to different ranks. If not, no rank is asked to share.
    is_divisible: bool,
    journal: &'a mut Journal<'j>,
    monitor: &'a Monitor,
    /// After a failure, reports are awaited and dropped, so that no rank is left sending.
    failure: Option<Error>,
}

impl Leader<'_, '_> {
    fn run(&mut self, is_own_worker_gone: impl Fn() -> bool) -> Result<()> {
        while self.job_table.is_waiting() {
            while (self.stops() || self.is_divisible)
                && let Some(rank) = self.job_table.ask(self.stops())
            {
                self.send(rank, &Order::Yield);
            }
            if let Some((rank, message)) = self.receive() {
                let taken = self.take(rank, &message);
                self.note(taken);
            } else if is_own_worker_gone() {
                self.job_table.park(0, Vec::new());
                self.note(Err(io::Error::other("the worker of rank 0 has failed").into()));
            }
            if self.failure.is_none() && self.journal.due().is_some_and(|due| Instant::now() >= due) {
                let saved = self.save();
                self.note(saved);
            }
        }
        self.failure.take().map_or(Ok(()), Err)?;
        if self.job_table.jobs().next().is_none() {
            return Ok(());
        }
        self.save()?;
        Err(Error::Stopped)
    }

    fn stops(&self) -> bool {
        self.failure.is_some() || self.monitor.is_stopping()
    }

    fn note(&mut self, result: Result<()>) {
        self.failure = self.failure.take().or(result.err());
    }

    /// A checkpoint without jobs means a finished search, which only the journal's end may save.
    fn save(&mut self) -> Result<()> {
        let (since, mut jobs): (_, Vec<_>) = (Instant::now(), self.job_table.jobs().cloned().collect());
        if jobs.is_empty() {
            return Ok(());
        }
        jobs.extend(self.seen.stored());
        self.journal.save(jobs, since)
    }

    /// Records the reply of `rank`, and gives it more to do.
    fn take(&mut self, rank: usize, message: &[u8]) -> Result<()> {
        self.job_table.park(rank, Vec::new());
        let report = codec::decode::<Reply>(message).ok_or_else(garbled)?.map_err(Error::Invalid)?;
        self.job_table.park(rank, self.seen.admit(report.left));
        if !self.stops() {
            self.deal(rank, slice(self.others.size(), report.elapsed, report.tally.visits));
        }
        if self.failure.is_none() {
            self.journal.write_all(&report.results)?;
            Monitor::advance(self.monitor.meter(0), report.tally.for_monitor());
            self.journal.count(report.tally);
        }
        Ok(())
    }

    fn deal(&mut self, rank: usize, slice: Duration) {
        let slice = self.journal.interval().into_iter().fold(slice, Duration::min);
        self.is_divisible = self.job_table.held(rank).iter().all(StoredJob::is_independent);
        for taker in self.job_table.deal(rank, self.is_divisible) {
            self.send(taker, &Order::Work(self.job_table.held(taker).to_vec(), slice));
        }
    }

    fn send(&self, rank: usize, order: &Order) {
        let message = codec::encode(order);
        if rank == 0 { self.own.send(1, message) } else { self.others.send(rank, message) }
    }

    fn receive(&self) -> Option<Letter> {
        let own = |patience| self.own.receive(patience).map(|(_, message)| (0, message));
        own(Duration::ZERO).or_else(|| self.others.receive(Duration::ZERO)).or_else(|| own(POLL))
    }
}

impl Drop for Leader<'_, '_> {
    fn drop(&mut self) {
        // If a panic finds the worker busy, its round takes the first of these as a request to yield.
        self.send(0, &Order::Yield);
        self.send(0, &Order::End);
    }
}
