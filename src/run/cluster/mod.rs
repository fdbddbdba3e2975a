//! A search on several processes, which pass jobs to each other through rank 0.
//!
//! Every rank searches, with its own threads. Rank 0 also leads: it alone reads the
//! input, writes the results and saves checkpoints. A rank reports its results together with the
//! jobs that it has left, so rank 0 holds a state that is fit to save at every moment.

mod job_table;
mod leader;
mod link;
#[cfg(feature = "mpi")]
mod mpi;
mod seen;
mod simulation;
#[cfg(test)]
mod tests;
mod worker;

use std::num::NonZeroUsize;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::runner::Runner;
use super::{Rounds, Run, Sink, StoredJob, Tally, Traversal, codec};
use crate::Result;
use link::Link;
pub use simulation::{Recording, Replay};

/// How often a rank that is busy looks for messages.
const POLL: Duration = Duration::from_millis(1);

/// From rank 0 to a worker.
#[derive(Serialize, Deserialize)]
enum Order {
    /// Begins a search.
    Start(Assignment),
    /// Asks for one round on these jobs, of at most this length, and a report.
    Work(Vec<StoredJob>, Duration),
    /// Cuts the round short. It means nothing to a worker that has reported already.
    Yield,
    /// Comes only when no worker is busy.
    End,
}

/// What the ranks are to run: the kind and the settings of a traversal, and those of its sink.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Assignment {
    pub traversal: (String, Vec<u8>),
    pub sink: (String, Vec<u8>),
    /// `None` stands for all cores of each rank.
    pub threads: Option<NonZeroUsize>,
}

impl Assignment {
    /// A rank's runner for the traversal and the sink that it has made from this assignment.
    pub fn runner<T: Traversal + 'static, S: Sink<T> + 'static>(
        &self,
        traversal: T,
        sink: S,
    ) -> Result<Box<dyn Rounds>> {
        Ok(Box::new(Runner::new(traversal, sink, &Run { threads: self.threads, ..Run::default() })?))
    }
}

/// Makes the runner that an assignment describes, or returns `None` if it makes no sense. Only the
/// layer `api` knows all traversals and sinks, so it supplies this function.
pub(crate) type RunnerFactory = fn(&Assignment) -> Option<Result<Box<dyn Rounds>>>;

/// What a round has found, and what it has left of its jobs.
#[derive(Serialize, Deserialize)]
struct Report {
    tally: Tally,
    #[serde(with = "serde_bytes")]
    results: Vec<u8>,
    left: Vec<StoredJob>,
    /// How long the round took.
    elapsed: Duration,
}

/// From a worker to rank 0: its report, or why the search cannot go on.
type Reply = std::result::Result<Report, String>;

/// The processes that an MPI launcher has started together. It needs the cargo feature `mpi`.
///
/// Rank 0 hands it to [`Search::cluster`](crate::Search::cluster), and the others serve until rank 0
/// drops it.
///
/// ```
/// use grofan::{Cluster, Ideal, Search};
///
/// let cluster = Cluster::join()?;
/// if let Some(cluster) = cluster.as_ref().filter(|cluster| cluster.rank() > 0) {
///     return cluster.serve();
/// }
/// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
/// let search = cluster.iter().fold(Search::new(&ideal), Search::cluster);
/// assert_eq!(search.count()?, 7_u32.into());
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Debug)]
pub struct Cluster {
    link: Box<dyn Link>,
    factory: RunnerFactory,
    in_use: AtomicBool,
}

impl Cluster {
    /// Starts MPI if a launcher has started this process with others.
    pub(crate) fn start(factory: RunnerFactory) -> Result<Option<Cluster>> {
        let number = |name| std::env::var(name).ok()?.parse::<usize>().ok();
        // Open MPI, then MPICH and its relatives, then Slurm's own launcher.
        let size = number("OMPI_COMM_WORLD_SIZE")
            .or_else(|| number("PMI_SIZE"))
            .or_else(|| number("PMIX_RANK").and(number("SLURM_STEP_NUM_TASKS")));
        size.filter(|&size| size > 1).map(|_| connect().map(|link| Cluster::new(link, factory))).transpose()
    }

    fn new(link: Box<dyn Link>, factory: RunnerFactory) -> Cluster {
        Cluster { link, factory, in_use: AtomicBool::new(false) }
    }

    /// The number of this process, from zero.
    pub fn rank(&self) -> usize {
        self.link.rank()
    }

    /// The number of processes.
    pub fn size(&self) -> usize {
        self.link.size()
    }

    /// Works on the runs of rank 0, until that drops its cluster.
    pub(crate) fn work(&self) -> Result<()> {
        if self.rank() == 0 {
            return Err(crate::Error::Invalid("rank 0 leads the search and cannot serve".into()));
        }
        worker::serve(&*self.link, self.factory)?;
        self.link.close();
        Ok(())
    }
}

/// A process that fails does not close its link, so that the launcher ends the others.
impl Drop for Cluster {
    fn drop(&mut self) {
        if self.rank() == 0 && !std::thread::panicking() {
            (1..self.size()).for_each(|rank| self.link.send(rank, codec::encode(&Order::End)));
            self.link.close();
        }
    }
}

#[cfg(feature = "mpi")]
fn connect() -> Result<Box<dyn Link>> {
    Ok(Box::new(mpi::World::start()?))
}

#[cfg(not(feature = "mpi"))]
fn connect() -> Result<Box<dyn Link>> {
    let reason = "an MPI launcher started this process, but grofan was built without `--features mpi`";
    Err(crate::Error::Invalid(reason.into()))
}

fn garbled() -> crate::Error {
    std::io::Error::other("a message between ranks makes no sense: do all run the same grofan?").into()
}
