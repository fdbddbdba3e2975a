//! The search of the Gröbner fan as a [`Traversal`], with or without a group.

use std::any::Any;
use std::mem;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::codec::{self, decode_basis, encode_basis};
use super::{Portion, StoredJob, Traversal};
use crate::Result;
use crate::base::worker_pool::WorkerPool;
use crate::number::Int;
use crate::polynomial::Basis;
use crate::search::oracle::{FanContext, Oracle};
use crate::search::orbits::{JobStorage, SearchGroup, Shown, breadth_first_round};
use crate::search::table::WallTable;
use crate::search::tree::Tree;
use crate::search::{Cone, Job, Task, Visitor};
use crate::symmetry::{Permutation, Symmetry};

/// A group as it is sent to another rank: the sources and signs of each generator, whether they are
/// proved, and whether all cones of each orbit are visited.
type SentGroup = (Vec<(Vec<usize>, Vec<i8>)>, bool, bool);

pub(crate) struct FanTraversal {
    pub context: Arc<FanContext>,
    /// The lex basis, or the basis of the group if there is one.
    first: Arc<Basis>,
    group: Option<SearchGroup>,
    /// The bound on the wall table, and the table itself once a round has made it.
    table_bytes: usize,
    table: Option<WallTable>,
    jobs: Vec<Job>,
}

impl FanTraversal {
    /// A traversal without any job yet.
    pub fn new(first: Basis, symmetry: Option<(Symmetry, Shown)>) -> FanTraversal {
        let context = FanContext::new(&first);
        let group = symmetry.map(|(symmetry, shown)| SearchGroup::new(symmetry, shown, &context));
        FanTraversal { context, first: Arc::new(first), group, table_bytes: 0, table: None, jobs: Vec::new() }
    }

    /// Allows a wall table of this size. It gets one only if it has no group and its tails are long, since
    /// the tests that need no memory are quicker on short ones.
    pub fn with_table(mut self, bytes: usize) -> FanTraversal {
        if self.group.is_none() && Oracle::new(Arc::clone(&self.context)).pack(&self.first).has_long_tails() {
            self.table_bytes = bytes;
        }
        self
    }

    /// Gives it the job of the whole search.
    pub fn whole(mut self, storage: JobStorage) -> FanTraversal {
        self.jobs.push(match &self.group {
            Some(group) => group.first_job(&self.context, storage),
            None => Job { basis: Basis::clone(&self.first), task: Task::Subtree },
        });
        self
    }

    /// The traversal whose [`Traversal::settings`] another rank has sent. Ranks could not share a
    /// wall table, so it has none.
    pub fn from_settings(settings: &[u8]) -> Option<FanTraversal> {
        let (ring, first, group): (Vec<u8>, Vec<u8>, Option<SentGroup>) = codec::decode(settings)?;
        let first = decode_basis(&first, &codec::decode_ring(&ring)?)?;
        let Some((generators, is_proved, shows_all)) = group else {
            return Some(FanTraversal::new(first, None));
        };
        let generator =
            |(sources, signs): (Vec<usize>, Vec<i8>)| Permutation::new(sources)?.with_signs(signs);
        let generators = generators.into_iter().map(generator).collect::<Result<_>>().ok()?;
        let symmetry = Symmetry::restored(&first, generators, is_proved).ok()?;
        Some(FanTraversal::new(
            first,
            Some((symmetry, if shows_all { Shown::All } else { Shown::Representative })),
        ))
    }

    fn is_breadth_first(&self) -> bool {
        self.jobs.iter().any(|job| matches!(job.task, Task::Orbit { .. }))
    }
}

impl Traversal for FanTraversal {
    const KIND: &'static str = "Gröbner fan";
    type Cone<'c> = Cone<'c>;

    fn weight<'a>(cone: &'a Cone<'_>) -> &'a Int {
        &cone.orbit_size
    }

    fn round<V>(&mut self, pool: &WorkerPool, visitors: &mut [V], halt: &AtomicBool) -> Result<()>
    where
        V: FnMut(&mut Cone<'_>) -> ControlFlow<()> + Send,
    {
        let visitors = visitors.iter_mut().map(|visit| visit as &mut dyn Visitor).collect();
        let (is_breadth_first, jobs) = (self.is_breadth_first(), mem::take(&mut self.jobs));
        let table = &*self.table.get_or_insert_with(|| WallTable::new(self.table_bytes, pool.threads()));
        let (context, group) = (&self.context, self.group.as_ref());
        self.jobs = match group {
            Some(group) if is_breadth_first => {
                breadth_first_round((context, group), pool, jobs, visitors, halt)
            }
            _ => {
                Tree { context, group, table: Some(table), ray_limit: None }.round(pool, jobs, visitors, halt)
            }
        };
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.jobs.is_empty()
    }

    fn jobs(&self) -> Vec<StoredJob> {
        let store = |job: &Job| {
            let portion = match job.task.clone() {
                Task::Subtree => Portion::Subtree,
                Task::Walls(walls) => Portion::Walls(walls),
                Task::Orbit { crossed } => Portion::Orbit { crossed },
                Task::Images { steps } => Portion::Images { steps },
            };
            StoredJob { basis: encode_basis(&job.basis), portion }
        };
        self.jobs.iter().map(store).collect()
    }

    fn load(&mut self, stored: Vec<StoredJob>) -> Option<()> {
        let restore = |job: StoredJob| {
            let task = match job.portion {
                Portion::Subtree => Task::Subtree,
                Portion::Walls(walls) => Task::Walls(walls),
                Portion::Orbit { crossed } if self.group.is_some() => Task::Orbit { crossed },
                Portion::Images { steps } if self.group.is_some() => Task::Images { steps },
                _ => return None,
            };
            Some(Job { basis: decode_basis(&job.basis, &self.context.ring)?, task })
        };
        self.jobs = stored.into_iter().map(restore).collect::<Option<_>>()?;
        let is_of_tree = |job: &Job| matches!(job.task, Task::Subtree | Task::Walls(_));
        (!(self.is_breadth_first() && self.jobs.iter().any(is_of_tree))).then_some(())
    }

    fn origin(&self) -> Vec<u8> {
        encode_basis(&self.first)
    }

    fn settings(&self) -> Vec<u8> {
        let group = self.group.as_ref().map(|SearchGroup { symmetry, shown, .. }| -> SentGroup {
            let generators =
                symmetry.generators().iter().map(|g| (g.sources().collect(), g.signs().collect()));
            (generators.collect(), symmetry.is_proved(), *shown == Shown::All)
        });
        codec::encode(&(codec::encode_ring(self.first.ring()), self.origin(), group))
    }

    fn for_estimates(&self) -> Option<Arc<dyn Any + Send + Sync>> {
        Some(self.first.clone())
    }
}
