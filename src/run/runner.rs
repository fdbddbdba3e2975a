//! One process's part of a run: a traversal, its sink and its threads, and what happens at each visit.

use std::io::{self, Write};
use std::ops::{AddAssign, ControlFlow};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;
use std::{mem, panic, thread};

use crossbeam::channel::{self, RecvTimeoutError};
use serde::{Deserialize, Serialize};

use super::{Run, Sink, StoredJob, Traversal};
use crate::base::threads::lock;
use crate::base::worker_pool::WorkerPool;
use crate::number::Int;
use crate::{Error, Monitor, Result};

/// How much has been visited.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub visits: u64,
    /// The sum of the sizes of the orbits that the visits stand for.
    pub cones: Int,
}

impl Tally {
    /// The cones as a monitor counts them.
    pub(super) fn for_monitor(&self) -> u64 {
        self.cones.narrow().unwrap_or(u64::MAX)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.visits += other.visits;
        self.cones += &other.cones;
    }
}

/// Decides when a round ends. It is asked on the calling thread, until it says yes.
pub(crate) struct HaltCondition<'a> {
    pub period: Duration,
    pub halts: &'a mut dyn FnMut() -> bool,
}

/// A [`Runner`] as checkpoints and clusters see it, whatever its traversal and its sink.
pub(crate) trait Rounds {
    /// Runs a round, and returns what it has visited. Parts are written to `out` if there is one, and
    /// are otherwise kept.
    ///
    /// The condition is not asked before a cone has been visited, so that rounds make progress however
    /// short they are.
    fn round(
        &mut self,
        out: Option<&mut (dyn Write + Send)>,
        condition: Option<HaltCondition<'_>>,
    ) -> Result<Tally>;

    /// Whether no job is left.
    fn is_done(&self) -> bool;

    /// Whether the sink or the limit has ended the run early.
    fn is_cut_short(&self) -> bool;

    fn jobs(&self) -> Vec<StoredJob>;

    /// Replaces the jobs. It returns `None` if they are not jobs of this traversal.
    fn load(&mut self, jobs: Vec<StoredJob>) -> Option<()>;
}

pub(crate) struct Runner<T: Traversal, S: Sink<T>> {
    pub traversal: T,
    pub sink: S,
    /// The parts of the rounds that had no place to write them.
    pub parts: Vec<S::Part>,
    pool: WorkerPool,
    monitor: Option<Monitor>,
    limit: Option<Limit>,
    is_cut_short: bool,
}

/// The most visits of a run, and the number that its threads have asked for.
struct Limit {
    visits: u64,
    taken: AtomicU64,
}

impl<T: Traversal, S: Sink<T>> Runner<T, S> {
    pub fn new(traversal: T, mut sink: S, run: &Run<'_>) -> Result<Self> {
        sink.prepare(&traversal);
        // Rank 0 of a cluster searches with a second runner, as every other rank does.
        let pool = WorkerPool::new(if run.cluster.is_some() { 1 } else { run.thread_count() })?;
        let limit = run.limit.map(|visits| Limit { visits, taken: AtomicU64::new(0) });
        let monitor = run.monitor.cloned();
        Ok(Runner { traversal, sink, parts: Vec::new(), pool, monitor, limit, is_cut_short: false })
    }
}

impl<T: Traversal, S: Sink<T>> Rounds for Runner<T, S> {
    fn round(
        &mut self,
        out: Option<&mut (dyn Write + Send)>,
        condition: Option<HaltCondition<'_>>,
    ) -> Result<Tally> {
        let Runner { traversal, sink, pool, monitor, limit, .. } = self;
        let (halt, has_visited) = (AtomicBool::new(false), AtomicBool::new(false));
        let out = out.map(|out| Mutex::new(out as &mut (dyn Write + Send)));
        let shared = RoundState { sink, limit: limit.as_ref(), out: out.as_ref(), has_visited: &has_visited };
        let meter = |thread| monitor.as_ref().map(|monitor| monitor.meter(thread));
        let mut threads: Vec<_> = (0..pool.threads()).map(|thread| ThreadState::new(meter(thread))).collect();
        let mut outcome = Ok(());
        let mut work = || {
            let shared = &shared;
            let mut visitors = Vec::new();
            for thread in &mut threads {
                visitors.push(move |cone: &mut T::Cone<'_>| thread.visit(shared, cone));
            }
            outcome = traversal.round(pool, &mut visitors, &halt);
        };
        match condition {
            None => work(),
            Some(HaltCondition { period, halts }) => beside(&mut work, period, &mut || {
                if has_visited.load(Ordering::Relaxed) && !halt.load(Ordering::Relaxed) && halts() {
                    halt.store(true, Ordering::Relaxed);
                }
            })?,
        }
        outcome?;
        threads.iter_mut().find_map(|thread| thread.error.take()).map_or(Ok(()), Err)?;
        let mut tally = Tally::default();
        for mut thread in threads {
            thread.store(&shared)?;
            tally += thread.tally;
            self.is_cut_short |= thread.has_broken;
            self.parts.extend(out.is_none().then_some(thread.part));
        }
        Ok(tally)
    }

    fn is_done(&self) -> bool {
        self.traversal.is_done()
    }

    fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    fn jobs(&self) -> Vec<StoredJob> {
        self.traversal.jobs()
    }

    fn load(&mut self, jobs: Vec<StoredJob>) -> Option<()> {
        self.traversal.load(jobs)
    }
}

/// Runs `work` on another thread, and `poll` on this one each `period` until the work is done.
fn beside(work: &mut (dyn FnMut() + Send), period: Duration, poll: &mut dyn FnMut()) -> Result<()> {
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

/// What the threads of a round share.
struct RoundState<'a, 'o, S> {
    sink: &'a S,
    limit: Option<&'a Limit>,
    out: Option<&'a Mutex<&'o mut (dyn Write + Send)>>,
    has_visited: &'a AtomicBool,
}

/// One thread's state in a round. It is aligned so that those in one vector share no cache line.
#[repr(align(128))]
struct ThreadState<'a, P> {
    part: P,
    /// The number of cones in `part`.
    held: usize,
    tally: Tally,
    meter: Option<&'a AtomicU64>,
    has_broken: bool,
    error: Option<Error>,
}

impl<'a, P: Default> ThreadState<'a, P> {
    fn new(meter: Option<&'a AtomicU64>) -> Self {
        ThreadState {
            part: P::default(),
            held: 0,
            tally: Tally::default(),
            meter,
            has_broken: false,
            error: None,
        }
    }

    fn visit<T: Traversal, S: Sink<T, Part = P>>(
        &mut self,
        round: &RoundState<'_, '_, S>,
        cone: &mut T::Cone<'_>,
    ) -> ControlFlow<()> {
        let flow = self.add(round, cone).unwrap_or_else(|error| {
            self.error.get_or_insert(error);
            ControlFlow::Break(())
        });
        self.has_broken |= flow.is_break();
        flow
    }

    /// Counts the cone and gives it to the sink, unless the limit has been reached.
    fn add<T: Traversal, S: Sink<T, Part = P>>(
        &mut self,
        round: &RoundState<'_, '_, S>,
        cone: &mut T::Cone<'_>,
    ) -> Result<ControlFlow<()>> {
        let room =
            round.limit.map(|limit| limit.visits.saturating_sub(limit.taken.fetch_add(1, Ordering::Relaxed)));
        if room == Some(0) {
            return Ok(ControlFlow::Break(()));
        }
        if self.tally.visits == 0 {
            round.has_visited.store(true, Ordering::Relaxed);
        }
        self.tally.visits += 1;
        self.tally.cones += T::weight(cone);
        if let Some(meter) = self.meter {
            Monitor::advance(meter, T::weight(cone).narrow().unwrap_or(u64::MAX));
        }
        let flow = round.sink.add(&mut self.part, cone)?;
        self.held += 1;
        if round.sink.is_full(&self.part, self.held) {
            self.store(round)?;
        }
        Ok(if room == Some(1) { ControlFlow::Break(()) } else { flow })
    }

    /// Writes the part, if it holds anything and the round has a place for it.
    fn store<T: Traversal, S: Sink<T, Part = P>>(&mut self, round: &RoundState<'_, '_, S>) -> Result<()> {
        match round.out {
            Some(out) if mem::take(&mut self.held) > 0 => {
                round.sink.store(&mut self.part, &mut WholeWrites(out))
            }
            _ => Ok(()),
        }
    }
}

/// Passes each write on whole and under the lock, so that the parts of two threads never mix.
struct WholeWrites<'a, 'o>(&'a Mutex<&'o mut (dyn Write + Send)>);

impl Write for WholeWrites<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        lock(self.0).write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
