//! One process's part of a search: its engine and threads, and what happens around each visit.

use std::io::Write;
use std::ops::{AddAssign, ControlFlow};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{panic, thread};

use crossbeam::channel::{self, RecvTimeoutError};
use serde::{Deserialize, Serialize};

use super::engine::{Engine, StoredJob};
use super::harvest::{Harvest, Harvester};
use super::{Monitor, Product};
use crate::Result;
use crate::base::worker_pool::WorkerPool;
use crate::number::Int;
use crate::polynomial::{Basis, TermOrder};
use crate::search::oracle::FanContext;
use crate::search::{Cone, Search, Visitor};

/// How much has been visited.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub visits: u64,
    /// The sum of the sizes of the orbits that the visits stand for.
    pub cones: Int,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.visits += other.visits;
        self.cones += &other.cones;
    }
}

/// Decides when a round ends. It is asked on the calling thread, until it says yes.
pub(crate) struct Watch<'a> {
    pub period: Duration,
    pub halts: &'a mut dyn FnMut() -> bool,
}

pub(crate) struct Runner<'a> {
    engine: Engine<'a>,
    pool: WorkerPool,
    /// Every search whose rounds are watched has one.
    monitor: Option<Monitor>,
    limit: Option<Limit>,
}

struct Limit {
    visits: u64,
    taken: AtomicU64,
}

impl Search<'_> {
    /// The basis at which the search starts.
    pub(crate) fn first_basis(&self) -> Result<Basis> {
        match &self.symmetry {
            Some((symmetry, _)) => Ok(symmetry.basis().clone()),
            None => crate::convert::basis(self.ideal, &TermOrder::lex()),
        }
    }
}

impl<'a> Runner<'a> {
    pub fn new(search: &'a Search<'_>, first: &Basis) -> Result<Runner<'a>> {
        Runner::resuming(search, first, &Tally::default())
    }

    /// For a search of which `done` lies behind it.
    pub fn resuming(search: &'a Search<'_>, first: &Basis, done: &Tally) -> Result<Runner<'a>> {
        let is_watched = search.checkpoint.is_some() || search.cluster.is_some();
        let monitor = search.monitor.cloned().or_else(|| is_watched.then(Monitor::new));
        monitor.iter().for_each(|monitor| {
            monitor.begin(Some(Arc::new(first.clone())), done.cones.narrow().unwrap_or(u64::MAX))
        });
        // The ranks of a cluster have crews of their own.
        let pool = WorkerPool::new(if search.cluster.is_some() { 1 } else { search.thread_count() })?;
        let limit = search.limit.map(|visits| Limit { visits, taken: AtomicU64::new(0) });
        Ok(Runner { engine: Engine::new(search, first), pool, monitor, limit })
    }

    pub fn threads(&self) -> usize {
        self.pool.threads()
    }

    pub fn context(&self) -> Arc<FanContext> {
        Arc::clone(&self.engine.context)
    }

    pub fn monitor(&self) -> Option<&Monitor> {
        self.monitor.as_ref()
    }

    pub fn is_done(&self) -> bool {
        self.engine.is_done()
    }

    pub fn jobs(&self) -> Vec<StoredJob> {
        self.engine.jobs()
    }

    /// Replaces the jobs. `None` if they are not jobs of this search.
    pub fn load(&mut self, jobs: Vec<StoredJob>) -> Option<()> {
        self.engine.load(jobs)
    }

    /// Runs a round that makes `product`. With `out`, all that it finds is written there, and
    /// otherwise it is returned.
    pub fn harvest(
        &mut self,
        product: &Product,
        out: Option<&mut (dyn Write + Send)>,
        watch: Option<Watch<'_>>,
    ) -> Result<(Tally, Vec<Harvest>)> {
        let (context, out) = (self.context(), out.map(Mutex::new));
        let mut harvesters: Vec<_> =
            (0..self.threads()).map(|_| Harvester::new(product, &context, out.as_ref())).collect();
        let visitors = harvesters.iter_mut().map(|harvester| harvester as &mut dyn Visitor).collect();
        let tally = self.round(visitors, watch)?;
        Ok((tally, harvesters.into_iter().map(Harvester::finish).collect::<Result<_>>()?))
    }

    /// Runs a round, with one visitor for each thread.
    ///
    /// The watch is not asked before a cone has been visited, so that rounds make progress however
    /// short they are.
    pub fn round(&mut self, visitors: Vec<&mut dyn Visitor>, watch: Option<Watch<'_>>) -> Result<Tally> {
        let Runner { engine, pool, monitor, limit } = self;
        let (halt, has_visited) = (AtomicBool::new(false), AtomicBool::new(false));
        let counted = |(thread, visitor)| Counted {
            visitor,
            tally: Tally::default(),
            limit: limit.as_ref(),
            meter: monitor.as_ref().map(|monitor| monitor.meter(thread)),
            has_visited: &has_visited,
        };
        let mut counters: Vec<_> = visitors.into_iter().enumerate().map(counted).collect();
        let visitors: Vec<_> = counters.iter_mut().map(|counter| counter as &mut dyn Visitor).collect();
        let work = || engine.round(pool, visitors, &halt);
        match watch {
            None => work(),
            Some(Watch { period, halts }) => beside(work, period, || {
                if has_visited.load(Ordering::Relaxed) && !halt.load(Ordering::Relaxed) && halts() {
                    halt.store(true, Ordering::Relaxed);
                }
            })?,
        }
        let mut tally = Tally::default();
        counters.into_iter().for_each(|counter| tally += counter.tally);
        Ok(tally)
    }
}

/// Runs `work` on another thread, and `poll` on this one each `period` until the work is done.
fn beside(work: impl FnOnce() + Send, period: Duration, mut poll: impl FnMut()) -> Result<()> {
    let (running, ended) = channel::bounded::<()>(0);
    thread::scope(|scope| {
        let worker = thread::Builder::new().spawn_scoped(scope, move || {
            let _running = running;
            work();
        })?;
        while ended.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
            poll();
        }
        worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        Ok(())
    })
}

/// A visitor under the limit, whose visits are counted. Aligned so that the counters in one vector
/// share no cache line.
#[repr(align(128))]
struct Counted<'a, 'v> {
    visitor: &'v mut dyn Visitor,
    tally: Tally,
    limit: Option<&'a Limit>,
    meter: Option<&'a AtomicU64>,
    has_visited: &'a AtomicBool,
}

impl Visitor for Counted<'_, '_> {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()> {
        let room =
            self.limit.map(|limit| limit.visits.saturating_sub(limit.taken.fetch_add(1, Ordering::Relaxed)));
        if room == Some(0) {
            return ControlFlow::Break(());
        }
        if self.tally.visits == 0 {
            self.has_visited.store(true, Ordering::Relaxed);
        }
        self.tally.visits += 1;
        self.tally.cones += &cone.orbit_size;
        if let Some(meter) = self.meter {
            Monitor::advance(meter, cone.orbit_size.narrow().unwrap_or(u64::MAX));
        }
        self.visitor.visit(cone)?;
        if room == Some(1) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
