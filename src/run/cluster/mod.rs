//! A search on several processes, which pass jobs to each other through rank 0.
//!
//! Every rank searches, with its own threads and wall table. Rank 0 also leads: it alone reads the
//! input, writes the results and saves checkpoints. A rank reports its results together with the
//! jobs that it has left, so rank 0 holds a state that is fit to save at every moment.

mod job_table;
mod leader;
mod link;
#[cfg(feature = "mpi")]
mod mpi;
mod simulation;
#[cfg(test)]
mod tests;
mod worker;

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::Result;
use crate::run::{Product, StoredJob, Tally, codec};
use link::Link;
pub use simulation::{Recording, Replay};

/// How often a rank that is busy looks for messages.
const POLL: Duration = Duration::from_millis(1);

/// From rank 0 to a worker.
#[derive(Serialize, Deserialize)]
enum Order {
    /// Begins a search.
    Start(Brief),
    /// Asks for one round on these jobs, of at most this length, and a report.
    Work(Vec<StoredJob>, Duration),
    /// Cuts the round short. It means nothing to a worker that has reported already.
    Yield,
    /// Comes only when no worker is busy.
    End,
}

#[derive(Clone, Serialize, Deserialize)]
struct Brief {
    ring: Vec<u8>,
    first: Vec<u8>,
    product: Product,
    /// Zero stands for all cores of the rank.
    threads: usize,
    table_bytes: usize,
}

/// What a round has found, and what it has left of its jobs.
#[derive(Serialize, Deserialize)]
struct Report {
    tally: Tally,
    #[serde(with = "serde_bytes")]
    results: Vec<u8>,
    left: Vec<StoredJob>,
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
    in_use: AtomicBool,
}

impl Cluster {
    /// Starts MPI if the environment shows that a launcher has started this process with others.
    ///
    /// # Errors
    /// If it has, and this build lacks MPI or MPI cannot be started, as on a second call.
    pub fn join() -> Result<Option<Cluster>> {
        let number = |name| std::env::var(name).ok()?.parse::<usize>().ok();
        // Open MPI, then MPICH and its relatives, then Slurm's own launcher.
        let size = number("OMPI_COMM_WORLD_SIZE")
            .or_else(|| number("PMI_SIZE"))
            .or_else(|| number("PMIX_RANK").and(number("SLURM_STEP_NUM_TASKS")));
        size.filter(|&size| size > 1).map(|_| connect().map(Cluster::new)).transpose()
    }

    fn new(link: Box<dyn Link>) -> Cluster {
        Cluster { link, in_use: AtomicBool::new(false) }
    }

    /// The number of this process, from zero.
    pub fn rank(&self) -> usize {
        self.link.rank()
    }

    /// The number of processes.
    pub fn size(&self) -> usize {
        self.link.size()
    }

    /// Works on the searches of rank 0, until that drops its cluster.
    ///
    /// # Errors
    /// On rank 0, or if a message cannot be understood.
    pub fn serve(&self) -> Result<()> {
        if self.rank() == 0 {
            return Err(crate::Error::Invalid("rank 0 leads the search and cannot serve".into()));
        }
        worker::serve(&*self.link)?;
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
