//! What a way of finding cones must offer, so that a [`Run`] can give it threads, progress,
//! checkpoints and MPI ranks.

use std::any::Any;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::{Run, StoredJob};
use crate::Result;
use crate::base::worker_pool::WorkerPool;
use crate::number::Int;
use crate::polynomial::Ideal;
use crate::symmetry::Symmetry;

/// A traversal that has not begun. Beginning may take hours, so a checkpoint spares it.
pub(crate) trait Plan {
    type Traversal: Traversal;

    /// The ideal, to which a checkpoint is tied.
    fn ideal(&self) -> &Ideal;

    /// The group, and whether all cones of each orbit are visited. A checkpoint is tied to both.
    fn symmetry(&self) -> Option<(&Symmetry, bool)>;

    /// Finds the first cone, and returns the traversal with its first jobs.
    fn begin(&self, run: &Run<'_>) -> Result<Self::Traversal>;

    /// The traversal whose [`Traversal::origin`] was saved, or `None` if those bytes make no sense.
    /// Its jobs are loaded next.
    fn resume(&self, origin: &[u8]) -> Option<Self::Traversal>;
}

/// A traversal in progress. It works in rounds, and between two rounds its state is a list of jobs.
pub(crate) trait Traversal: Send {
    /// Tells the ranks of a cluster which traversal [`Traversal::settings`] describes.
    const KIND: &'static str;

    /// What a [`Sink`](super::Sink) sees of each cone.
    type Cone<'c>;

    /// The number of cones that this visit stands for: the size of an orbit, or one.
    fn weight<'a>(cone: &'a Self::Cone<'_>) -> &'a Int;

    /// Works on the jobs, with one thread for each visitor, until none is left or `halt` is set.
    ///
    /// A visitor that breaks must set `halt`. Afterwards each cone has either been visited exactly
    /// once, or belongs to exactly one job that is left.
    fn round<V>(&mut self, pool: &WorkerPool, visitors: &mut [V], halt: &AtomicBool) -> Result<()>
    where
        V: FnMut(&mut Self::Cone<'_>) -> ControlFlow<()> + Send;

    /// Whether no job is left.
    fn is_done(&self) -> bool;

    /// The jobs that are left.
    fn jobs(&self) -> Vec<StoredJob>;

    /// Replaces the jobs. It returns `None` if they are not jobs of this traversal.
    fn load(&mut self, jobs: Vec<StoredJob>) -> Option<()>;

    /// What [`Plan::begin`] has computed, for [`Plan::resume`].
    fn origin(&self) -> Vec<u8>;

    /// All that another rank needs to work on jobs of this traversal.
    fn settings(&self) -> Vec<u8>;

    /// What the monitor keeps, so that another thread can estimate the size of the result.
    fn for_estimates(&self) -> Option<Arc<dyn Any + Send + Sync>> {
        None
    }
}
