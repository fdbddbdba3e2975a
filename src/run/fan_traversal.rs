//! The two searches of the Gröbner fan as one [`Traversal`]: reverse search, and the search by orbits.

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
use crate::polynomial::{Basis, Ring};
use crate::search::oracle::FanContext;
use crate::search::orbits::{OrbitJob, Orbits, Shown};
use crate::search::tree::{Job, Tree};
use crate::search::{Cone, Visitor};
use crate::symmetry::Symmetry;

pub(crate) struct FanTraversal {
    pub context: Arc<FanContext>,
    /// The basis at which the search began.
    first: Arc<Basis>,
    table_bytes: usize,
    algorithm: FanAlgorithm,
}

enum FanAlgorithm {
    /// The jobs stand in the order in which one thread would have come to them.
    Tree(Box<Tree>, Vec<Job>),
    Orbits(Symmetry, Shown, Vec<OrbitJob>),
}

impl FanTraversal {
    /// The whole search from `first`, which is the lex basis, or the basis of the group if there is one.
    pub fn new(first: Basis, symmetry: Option<&(Symmetry, Shown)>, table_bytes: usize) -> FanTraversal {
        let context = FanContext::new(&first);
        let algorithm = if let Some((symmetry, shown)) = symmetry {
            FanAlgorithm::Orbits(symmetry.clone(), *shown, Orbits::new(symmetry, *shown).start())
        } else {
            let root = Job { basis: first.clone(), walls: None };
            FanAlgorithm::Tree(Box::new(Tree::new(Arc::clone(&context), table_bytes)), vec![root])
        };
        FanTraversal { context, first: Arc::new(first), table_bytes, algorithm }
    }

    /// The traversal whose [`Traversal::settings`] another rank has sent.
    pub fn from_settings(settings: &[u8]) -> Option<FanTraversal> {
        let (ring, first, table_bytes): (Vec<u8>, Vec<u8>, usize) = codec::decode(settings)?;
        Some(FanTraversal::new(decode_basis(&first, &codec::decode_ring(&ring)?)?, None, table_bytes))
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
        self.algorithm.round(
            pool,
            visitors.iter_mut().map(|visit| visit as &mut dyn Visitor).collect(),
            halt,
        );
        Ok(())
    }

    fn is_done(&self) -> bool {
        match &self.algorithm {
            FanAlgorithm::Tree(_, jobs) => jobs.is_empty(),
            FanAlgorithm::Orbits(_, _, jobs) => jobs.is_empty(),
        }
    }

    fn jobs(&self) -> Vec<StoredJob> {
        let store = |basis, portion| StoredJob { basis: encode_basis(basis), portion };
        match &self.algorithm {
            FanAlgorithm::Tree(_, jobs) => jobs
                .iter()
                .map(|job| store(&job.basis, job.walls.clone().map_or(Portion::Subtree, Portion::Walls)))
                .collect(),
            FanAlgorithm::Orbits(_, _, jobs) => jobs
                .iter()
                .map(|job| match job {
                    OrbitJob::Expand { basis, crossed } => {
                        store(basis, Portion::Orbit { crossed: crossed.clone() })
                    }
                    OrbitJob::Images { basis, steps } => {
                        store(basis, Portion::Images { steps: steps.clone() })
                    }
                })
                .collect(),
        }
    }

    fn load(&mut self, stored: Vec<StoredJob>) -> Option<()> {
        let (ring, stored) = (&self.context.ring, stored.into_iter());
        match &mut self.algorithm {
            FanAlgorithm::Tree(_, jobs) => {
                *jobs = stored.map(|job| tree_job(job, ring)).collect::<Option<_>>()?
            }
            FanAlgorithm::Orbits(_, _, jobs) => {
                *jobs = stored.map(|job| orbit_job(job, ring)).collect::<Option<_>>()?
            }
        }
        Some(())
    }

    fn origin(&self) -> Vec<u8> {
        encode_basis(&self.first)
    }

    fn settings(&self) -> Vec<u8> {
        codec::encode(&(codec::encode_ring(self.first.ring()), self.origin(), self.table_bytes))
    }

    fn for_estimates(&self) -> Option<Arc<dyn Any + Send + Sync>> {
        Some(self.first.clone())
    }
}

impl FanAlgorithm {
    fn round(&mut self, pool: &WorkerPool, visitors: Vec<&mut dyn Visitor>, halt: &AtomicBool) {
        match self {
            FanAlgorithm::Tree(tree, jobs) => {
                *jobs = depth_first(tree.round(pool, jobs.clone(), visitors, halt), jobs);
            }
            FanAlgorithm::Orbits(symmetry, shown, jobs) => {
                *jobs = Orbits::new(symmetry, *shown).round(pool, mem::take(jobs), visitors, halt);
            }
        }
    }
}

fn tree_job(job: StoredJob, ring: &Ring) -> Option<Job> {
    let walls = match job.portion {
        Portion::Subtree => None,
        Portion::Walls(walls) => Some(walls),
        _ => return None,
    };
    Some(Job { basis: decode_basis(&job.basis, ring)?, walls })
}

fn orbit_job(job: StoredJob, ring: &Ring) -> Option<OrbitJob> {
    let basis = decode_basis(&job.basis, ring)?;
    match job.portion {
        Portion::Orbit { crossed } => Some(OrbitJob::Expand { basis, crossed }),
        Portion::Images { steps } => Some(OrbitJob::Images { basis, steps }),
        _ => None,
    }
}

/// Orders what a round has `left` so that the next one goes on where it stopped, which is where the
/// wall table knows most: the stacks from their deep ends, then the jobs that were not begun.
fn depth_first(left: Vec<Job>, before: &[Job]) -> Vec<Job> {
    if left.is_empty() {
        return left;
    }
    let places: hashbrown::HashMap<_, _> =
        before.iter().enumerate().map(|(place, job)| ((&job.basis, job.walls.clone()), place)).collect();
    let mut jobs: Vec<_> = left
        .into_iter()
        .rev()
        .map(|job| (places.get(&(&job.basis, job.walls.clone())).copied(), job))
        .collect();
    jobs.sort_by_key(|(place, _)| *place);
    jobs.into_iter().map(|(_, job)| job).collect()
}
