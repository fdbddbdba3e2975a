//! A run from its beginning or its checkpoint to its result.

use std::io::{BufRead, Write};
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use super::checkpoint::{Checkpoint, Fingerprint};
use super::cluster::{Assignment, Cluster};
use super::journal::Journal;
use super::runner::{HaltCondition, Runner};
use super::{Plan, Rounds, Sink, Tally, Traversal};
use crate::base::threads::cores;
use crate::convert::Walk;
use crate::polynomial::TermOrder;
use crate::{Error, Monitor, Result};

/// How often a round asks whether to halt.
const POLL: Duration = Duration::from_millis(10);

/// How a traversal is run.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Run<'a> {
    /// `None` stands for all cores.
    pub threads: Option<NonZeroUsize>,
    /// The run ends after this many visits.
    pub limit: Option<u64>,
    /// Whether results modulo primes may stand for those over Q without a proof.
    pub trusts_primes: bool,
    pub monitor: Option<&'a Monitor>,
    pub checkpoint: Option<&'a Checkpoint>,
    pub cluster: Option<&'a Cluster>,
}

/// What a run has found.
pub(crate) struct Outcome<T, P> {
    pub traversal: T,
    pub tally: Tally,
    /// A sink that streams leaves none.
    pub parts: Vec<P>,
}

impl Run<'_> {
    pub fn thread_count(&self) -> usize {
        self.threads.map_or_else(cores, NonZeroUsize::get)
    }

    /// The conversion to `order` with this run's threads, monitor and need of a proof.
    pub fn walk_to(&self, order: TermOrder) -> Walk {
        let walk = Walk::to(order).threads(self.thread_count()).prove(!self.trusts_primes);
        match self.monitor {
            // A checkpoint can save a first basis only when it is whole.
            Some(monitor) if self.checkpoint.is_some() => walk.monitor(&monitor.until_cancelled()),
            monitor => monitor.into_iter().fold(walk, Walk::monitor),
        }
    }

    /// Hands each cone of `plan` to `sink`.
    ///
    /// A sink that streams writes to `out`, or to the spool of the checkpoint if there is one. The parts
    /// of any other sink are returned.
    pub fn execute<P: Plan, S: Sink<P::Traversal>>(
        &self,
        plan: &P,
        sink: S,
        out: &mut (dyn Write + Send),
    ) -> Result<Outcome<P::Traversal, S::Part>> {
        let (name, settings, stream) = (sink.name(), sink.settings(), sink.stream());
        self.check(name.is_some(), settings.is_some())?;
        // Checkpoints and clusters are stopped through a monitor, so they always have one.
        let is_stored = self.checkpoint.is_some() || self.cluster.is_some();
        let own_monitor = (is_stored && self.monitor.is_none()).then(Monitor::new);
        let run = Run { monitor: self.monitor.or(own_monitor.as_ref()), ..*self };

        let (is_streamed, mut stored) = (stream.is_some(), Vec::new());
        // A run that proves its results must not go on from one that has not.
        let command = name.unwrap_or_default() + if self.trusts_primes { " --no-proof" } else { "" };
        let fingerprint = || Fingerprint::new(plan.ideal(), plan.symmetry(), command);
        let checkpoint = self.checkpoint.map(|checkpoint| (checkpoint, fingerprint()));
        let mut journal =
            Journal::open(checkpoint, run.monitor, stream, if is_streamed { out } else { &mut stored })?;
        let mut runner = Runner::new(journal.traversal(plan, &run)?, sink, &run)?;
        if let Some(monitor) = run.monitor {
            monitor.begin(runner.traversal.for_estimates(), journal.tally().for_monitor());
        }
        let assignment = self.cluster.zip(settings).map(|(_, settings)| Assignment {
            traversal: (P::Traversal::KIND.into(), runner.traversal.settings()),
            sink: (S::KIND.into(), settings),
            threads: self.threads,
        });
        run.to_end(&mut runner, &mut journal, assignment, is_streamed)?;

        let tally = journal.into_tally();
        let Runner { traversal, sink, mut parts, .. } = runner;
        if is_stored && !is_streamed {
            let mut bytes: Box<dyn BufRead> = match self.checkpoint {
                Some(checkpoint) => checkpoint.results()?,
                None => Box::new(&stored[..]),
            };
            while !bytes.fill_buf()?.is_empty() {
                parts.push(sink.restore(&mut bytes)?);
            }
        }
        Ok(Outcome { traversal, tally, parts })
    }

    /// Refuses what the sink or the limit does not go with.
    fn check(&self, can_be_stored: bool, can_be_sent: bool) -> Result<()> {
        let refusal = if self.checkpoint.is_some() && !can_be_stored {
            "only a count, a list of bases, a fan or a visit of each cone can use a checkpoint"
        } else if self.cluster.is_some() && !can_be_sent {
            "only a count, a list of bases or a fan can use a cluster"
        } else if self.limit.is_some() && (self.cluster.is_some() || self.checkpoint.is_some()) {
            "a limit on the number of bases cannot be combined with a checkpoint or with MPI"
        } else {
            return Ok(());
        };
        Err(Error::Invalid(refusal.into()))
    }

    /// Does the jobs that are left, unless the monitor stops the run or the sink ends it.
    fn to_end(
        self,
        runner: &mut dyn Rounds,
        journal: &mut Journal<'_>,
        assignment: Option<Assignment>,
        is_streamed: bool,
    ) -> Result<()> {
        if !runner.is_done() {
            match (self.cluster.zip(assignment), self.monitor) {
                (Some((cluster, assignment)), Some(monitor)) => {
                    cluster.lead(assignment, runner.jobs(), journal, monitor)?;
                }
                (None, Some(monitor)) if self.checkpoint.is_some() => in_rounds(runner, journal, monitor)?,
                (_, monitor) => {
                    let tally = in_one_round(runner, is_streamed.then_some(&mut *journal), monitor)?;
                    journal.count(tally);
                }
            }
            // A checkpoint of a run that its sink has ended keeps the jobs that are left.
            if !(self.checkpoint.is_some() && runner.is_cut_short() && !runner.is_done()) {
                journal.finish()?;
            }
        }
        self.monitor.inspect(|monitor| monitor.finish());
        Ok(())
    }
}

/// Runs one round, which only the monitor may halt.
fn in_one_round(
    runner: &mut dyn Rounds,
    out: Option<&mut Journal<'_>>,
    monitor: Option<&Monitor>,
) -> Result<Tally> {
    let mut halts = || monitor.is_some_and(Monitor::is_stopping);
    let condition = monitor.is_some().then_some(HaltCondition { period: POLL, halts: &mut halts });
    let tally = runner.round(out.map(|out| out as &mut (dyn Write + Send)), condition)?;
    if runner.is_done() || runner.is_cut_short() { Ok(tally) } else { Err(Error::Stopped) }
}

/// Runs rounds, with a checkpoint after each that leaves a job.
fn in_rounds(runner: &mut dyn Rounds, journal: &mut Journal<'_>, monitor: &Monitor) -> Result<()> {
    loop {
        let (due, mut halted) = (journal.due(), Instant::now());
        let mut halts = || {
            halted = Instant::now();
            monitor.is_stopping() || due.is_some_and(|due| halted >= due)
        };
        let period = journal.interval().map_or(POLL, |interval| interval.clamp(POLL / 10, POLL));
        let tally = runner.round(Some(journal), Some(HaltCondition { period, halts: &mut halts }))?;
        journal.count(tally);
        if runner.is_done() {
            return Ok(());
        }
        journal.save(runner.jobs(), halted)?;
        if runner.is_cut_short() {
            return Ok(());
        }
        if monitor.is_stopping() {
            return Err(Error::Stopped);
        }
    }
}
