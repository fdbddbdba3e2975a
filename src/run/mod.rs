//! The driver of a search: it runs the tree or the orbits in rounds, and between them saves
//! checkpoints or passes jobs among the ranks of a cluster.
//!
//! A search with no monitor, checkpoint or cluster is one round on the calling thread and its crew.

pub(crate) mod checkpoint;
pub(crate) mod cluster;
pub(crate) mod codec;
mod engine;
pub(crate) mod estimate;
mod harvest;
mod journal;
mod product;
mod runner;
mod turn;

use std::io::Write;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub(crate) use crate::Monitor;
use crate::search::oracle::FanContext;
use crate::search::{Cone, Search, Visitor};
use crate::{Error, Result};
pub(crate) use engine::{Portion, StoredJob};
pub(crate) use harvest::Harvest;
pub(crate) use journal::{Journal, State};
pub(crate) use product::Product;
pub(crate) use runner::{Runner, Tally, Watch};
pub(crate) use turn::Turn;

/// How often a watched round asks whether to halt.
const POLL: Duration = Duration::from_millis(10);

/// What a finished search has found.
pub(crate) struct Outcome {
    pub context: Arc<FanContext>,
    pub tally: Tally,
    /// Empty for a product that is streamed.
    pub parts: Vec<Harvest>,
}

impl Search<'_> {
    /// Visits each cone with the state of the thread that found it, and returns those states.
    pub(crate) fn fold<T: Send>(
        &self,
        start: impl Fn() -> T,
        visit: impl Fn(&mut T, &mut Cone<'_>) -> ControlFlow<()> + Sync,
    ) -> Result<Vec<T>> {
        self.clone().unlimited().fold_to_limit(start, visit)
    }

    /// As [`Search::fold`], but only as far as the search's limit.
    pub(crate) fn fold_to_limit<T: Send>(
        &self,
        start: impl Fn() -> T,
        visit: impl Fn(&mut T, &mut Cone<'_>) -> ControlFlow<()> + Sync,
    ) -> Result<Vec<T>> {
        if self.checkpoint.is_some() || self.cluster.is_some() {
            let reason = "only a count, a list of bases or a fan can use a checkpoint or a cluster";
            return Err(Error::Invalid(reason.into()));
        }
        let mut runner = Runner::new(self, &self.first_basis()?)?;
        let mut folds: Vec<_> = (0..runner.threads()).map(|_| Fold(start(), &visit)).collect();
        let visitors = folds.iter_mut().map(|fold| fold as &mut dyn Visitor).collect();
        self.in_one_round(|watch| runner.round(visitors, watch))?;
        Ok(folds.into_iter().map(|Fold(state, _)| state).collect())
    }

    /// Runs the search for a product that is not streamed.
    pub(crate) fn gather(&self, product: &Product) -> Result<Outcome> {
        if self.checkpoint.is_none() && self.cluster.is_none() {
            let mut runner = Runner::new(self, &self.first_basis()?)?;
            let (tally, parts) = self.in_one_round(|watch| runner.harvest(product, None, watch))?;
            return Ok(Outcome { context: runner.context(), tally, parts });
        }
        let mut bytes = Vec::new();
        let (context, tally) = self.record(product, &mut bytes)?;
        let parts = match self.checkpoint {
            Some(checkpoint) => checkpoint.results().and_then(Harvest::read_all)?,
            None => Harvest::read_all(&bytes[..])?,
        };
        Ok(Outcome { context, tally, parts })
    }

    /// Runs the search, and writes the bytes of `product` to the checkpoint's spool, or to `out` if
    /// there is no checkpoint.
    pub(crate) fn record(
        &self,
        product: &Product,
        out: &mut (dyn Write + Send),
    ) -> Result<(Arc<FanContext>, Tally)> {
        self.check_combination()?;
        let mut journal = Journal::open(self, product, out)?;
        let mut runner = journal.runner(self)?;
        let monitor = runner.monitor().cloned();
        if !runner.is_done() {
            match (self.cluster, &monitor, self.checkpoint) {
                (Some(cluster), Some(monitor), _) => cluster.lead(self, &runner, &mut journal, monitor)?,
                (None, Some(monitor), Some(_)) => in_rounds(&mut runner, &mut journal, monitor)?,
                _ => {
                    let round = |watch: Option<Watch<'_>>| runner.harvest(product, Some(&mut journal), watch);
                    let (tally, _) = self.in_one_round(round)?;
                    journal.count(tally);
                }
            }
            journal.finish()?;
        }
        monitor.inspect(|monitor| monitor.finish());
        Ok((runner.context(), journal.tally().clone()))
    }

    fn check_combination(&self) -> Result<()> {
        let refusal = if self.cluster.is_some() && self.symmetry.is_some() {
            "a search up to symmetry cannot be spread over MPI ranks: run it as one process"
        } else if self.limit.is_some() && (self.cluster.is_some() || self.checkpoint.is_some()) {
            "a limit on the number of bases cannot be combined with a checkpoint or with MPI"
        } else {
            return Ok(());
        };
        Err(Error::Invalid(refusal.into()))
    }

    /// Runs `round` to the end of the search, unless the monitor stops it.
    fn in_one_round<T>(&self, round: impl FnOnce(Option<Watch<'_>>) -> Result<T>) -> Result<T> {
        let Some(monitor) = self.monitor else { return round(None) };
        let mut is_stopped = false;
        let mut halts = || {
            is_stopped = monitor.is_stopping();
            is_stopped
        };
        let found = round(Some(Watch { period: POLL, halts: &mut halts }))?;
        if is_stopped {
            return Err(Error::Stopped);
        }
        monitor.finish();
        Ok(found)
    }
}

/// Searches to the end, with a checkpoint after each round but the last.
fn in_rounds(runner: &mut Runner<'_>, journal: &mut Journal<'_>, monitor: &Monitor) -> Result<()> {
    let product = journal.product();
    loop {
        let (due, mut halted) = (journal.due(), Instant::now());
        let mut halts = || {
            halted = Instant::now();
            monitor.is_stopping() || due.is_some_and(|due| halted >= due)
        };
        let period = journal.interval().map_or(POLL, |interval| interval.clamp(POLL / 10, POLL));
        let watch = Watch { period, halts: &mut halts };
        let (tally, _) = runner.harvest(product, Some(journal), Some(watch))?;
        journal.count(tally);
        if runner.is_done() {
            return Ok(());
        }
        journal.save(runner.jobs(), halted)?;
        if monitor.is_stopping() {
            return Err(Error::Stopped);
        }
    }
}

/// Aligned so that the states in one vector share no cache line.
#[repr(align(128))]
struct Fold<'a, T, F>(T, &'a F);

impl<T: Send, F: Fn(&mut T, &mut Cone<'_>) -> ControlFlow<()> + Sync> Visitor for Fold<'_, T, F> {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()> {
        self.1(&mut self.0, cone)
    }
}
