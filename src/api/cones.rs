//! The cones of a [`Search`] as an iterator. The search runs on threads of its own, and waits whenever
//! it is a few batches ahead.

use std::io::Write;
use std::ops::ControlFlow;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};
use std::{fmt, mem, panic, vec};

use crossbeam::channel::{self, Receiver, Select, Sender};

use super::for_each::VISIT;
use super::{MaximalCone, Search};
use crate::run::checkpoint::Checkpoint;
use crate::run::{FanSearch, FanTraversal, Run, Sink, Stream};
use crate::search::Cone;
use crate::{Error, Monitor, Result};

/// A thread sends its cones once it has this many, or once it has sent none for `DELAY`.
const BATCH: usize = 256;
const DELAY: Duration = Duration::from_millis(2);
/// The most batches that wait for the iterator.
const QUEUED: usize = 4;

impl Search<'_> {
    /// The cones one by one, in no particular order. Memory does not grow with their number.
    ///
    /// Dropping the iterator early ends the search, by [cancelling](Monitor::cancel) its monitor. With a
    /// [`Search::checkpoint`], a later call goes on from the last save, and a cone is saved as visited
    /// only after the caller has asked for the next one.
    ///
    /// ```
    /// let ideal: grofan::Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// let mut rays = 0;
    /// for cone in grofan::Search::new(&ideal).cones()? {
    ///     rays += cone?.rays()?.len();
    /// }
    /// assert_eq!(rays, 14);
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a thread cannot be started, or the search has a cluster. Any later error is the last item.
    pub fn cones(&self) -> Result<Cones> {
        let Run { threads, limit, trusts_primes, monitor, checkpoint, cluster } = self.0.run;
        if cluster.is_some() {
            return Err(Error::Invalid("an iterator over cones cannot use a cluster".into()));
        }
        let (monitor, checkpoint) = (monitor.cloned().unwrap_or_default(), checkpoint.map(Checkpoint::share));
        let (ideal, own_monitor) = (self.0.ideal.clone(), monitor.clone());
        let FanSearch { table_bytes, symmetry, .. } = self.0.clone();
        let (sender, receiver) = channel::bounded(QUEUED);
        let search = move || {
            let run = Run {
                threads,
                limit,
                trusts_primes,
                monitor: Some(&own_monitor),
                checkpoint: checkpoint.as_ref(),
                cluster: None,
            };
            FanSearch { ideal: &ideal, table_bytes, symmetry, ignores_coefficients: false, run }
                .collect(ChannelSink(sender))
                .map(drop)
        };
        let search = Some(thread::Builder::new().spawn(search)?);
        Ok(Cones { batch: Vec::new().into_iter(), receiver, monitor, search })
    }
}

/// The iterator of [`Search::cones`].
pub struct Cones {
    batch: vec::IntoIter<MaximalCone>,
    receiver: Receiver<Delivery>,
    monitor: Monitor,
    /// It is `None` once the search has ended and its result has been taken.
    search: Option<JoinHandle<Result<()>>>,
}

enum Delivery {
    Batch(Vec<MaximalCone>),
    /// Asks for an answer once all earlier cones have been taken.
    Receipt(Sender<()>),
}

impl Cones {
    /// Waits for at most `patience`, and returns whether [`Iterator::next`] would now return at once.
    /// A caller that must stay responsive can do other things between two calls.
    pub fn wait(&mut self, patience: Duration) -> bool {
        while self.batch.len() == 0 {
            let mut select = Select::new();
            select.recv(&self.receiver);
            if select.ready_timeout(patience).is_err() {
                return false;
            }
            if !self.receive() {
                break;
            }
        }
        true
    }

    /// Takes one delivery, when the batch is used up. It returns `false` if the search has ended.
    fn receive(&mut self) -> bool {
        match self.receiver.recv() {
            Ok(Delivery::Batch(cones)) => self.batch = cones.into_iter(),
            Ok(Delivery::Receipt(answer)) => drop(answer.send(())),
            Err(_) => return false,
        }
        true
    }
}

impl Iterator for Cones {
    type Item = Result<MaximalCone>;

    fn next(&mut self) -> Option<Result<MaximalCone>> {
        while self.batch.len() == 0 {
            if !self.receive() {
                let ended =
                    self.search.take()?.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
                return ended.err().map(Err);
            }
        }
        self.batch.next().map(Ok)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.batch.len(), None)
    }
}

impl Drop for Cones {
    fn drop(&mut self) {
        if let Some(search) = self.search.take() {
            self.monitor.cancel();
            // This frees the threads that wait to send. A receipt goes unanswered, so nothing is saved.
            self.receiver.iter().for_each(drop);
            drop(search.join());
        }
    }
}

impl fmt::Debug for Cones {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cones").finish_non_exhaustive()
    }
}

struct ChannelSink(Sender<Delivery>);

/// The cones that one thread has not sent yet.
#[derive(Default)]
struct Unsent {
    cones: Vec<MaximalCone>,
    last_sent: Option<Instant>,
}

impl ChannelSink {
    fn send(&self, unsent: &mut Unsent) -> Result<()> {
        self.0.send(Delivery::Batch(mem::take(&mut unsent.cones))).map_err(|_| Error::Stopped)?;
        unsent.last_sent = Some(Instant::now());
        Ok(())
    }
}

impl Sink<FanTraversal> for ChannelSink {
    type Part = Unsent;

    fn add(&self, unsent: &mut Unsent, cone: &mut Cone<'_>) -> Result<ControlFlow<()>> {
        unsent.cones.push(cone.detach());
        if unsent.cones.len() >= BATCH || unsent.last_sent.is_none_or(|sent| sent.elapsed() >= DELAY) {
            self.send(unsent)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn name(&self) -> Option<String> {
        Some(VISIT.into())
    }

    /// As a stream, the sink is asked to store its parts at the end of every round.
    fn stream(&self) -> Option<Stream> {
        Some(Stream::default())
    }

    fn is_full(&self, _: &Unsent, _: usize) -> bool {
        false
    }

    /// A checkpoint may follow, so this returns only when the caller has taken every cone.
    fn store(&self, unsent: &mut Unsent, _: &mut dyn Write) -> Result<()> {
        self.send(unsent)?;
        let (answer, receipt) = channel::bounded(1);
        self.0.send(Delivery::Receipt(answer)).ok().and_then(|()| receipt.recv().ok()).ok_or(Error::Stopped)
    }
}
