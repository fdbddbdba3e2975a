//! The two searches behind one interface, with the jobs that they still have to do.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use serde::{Deserialize, Serialize};

use super::codec::{decode_basis, encode_basis};
use crate::base::worker_pool::WorkerPool;
use crate::number::Int;
use crate::polynomial::{Basis, Ring};
use crate::search::oracle::FanContext;
use crate::search::orbits::{OrbitJob, Orbits};
use crate::search::tree::{Job, Tree};
use crate::search::{Search, Visitor};

/// A job as it is saved or sent. Whoever only passes it on does not decode its basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StoredJob {
    pub basis: Vec<u8>,
    pub portion: Portion,
}

/// What a job has to do with its basis: the rest of a [`Job`] or of an [`OrbitJob`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Portion {
    Subtree,
    Walls(Range<usize>),
    Orbit { crossed: Vec<Vec<Int>> },
    Images { steps: Vec<usize> },
}

enum Kind<'a> {
    /// The jobs stand in the order in which one thread would have come to them.
    Tree(Box<Tree>, Vec<Job>),
    Orbits(Orbits<'a>, Vec<OrbitJob>),
}

pub(super) struct Engine<'a> {
    pub context: Arc<FanContext>,
    kind: Kind<'a>,
}

impl<'a> Engine<'a> {
    /// The whole search, from [`Search::first_basis`].
    pub fn new(search: &'a Search<'_>, first: &Basis) -> Engine<'a> {
        let context = FanContext::new(first);
        let kind = if let Some((symmetry, shown)) = &search.symmetry {
            let orbits = Orbits::new(symmetry, *shown);
            let jobs = orbits.start();
            Kind::Orbits(orbits, jobs)
        } else {
            let root = Job { basis: first.clone(), walls: None };
            Kind::Tree(Box::new(Tree::new(Arc::clone(&context), search.table_bytes)), vec![root])
        };
        Engine { context, kind }
    }

    pub fn is_done(&self) -> bool {
        match &self.kind {
            Kind::Tree(_, jobs) => jobs.is_empty(),
            Kind::Orbits(_, jobs) => jobs.is_empty(),
        }
    }

    pub fn round(&mut self, pool: &WorkerPool, visitors: Vec<&mut dyn Visitor>, halt: &AtomicBool) {
        match &mut self.kind {
            Kind::Tree(tree, jobs) => {
                *jobs = depth_first(tree.round(pool, jobs.clone(), visitors, halt), jobs)
            }
            Kind::Orbits(orbits, jobs) => *jobs = orbits.round(pool, std::mem::take(jobs), visitors, halt),
        }
    }

    pub fn jobs(&self) -> Vec<StoredJob> {
        let store = |basis, portion| StoredJob { basis: encode_basis(basis), portion };
        match &self.kind {
            Kind::Tree(_, jobs) => jobs
                .iter()
                .map(|job| store(&job.basis, job.walls.clone().map_or(Portion::Subtree, Portion::Walls)))
                .collect(),
            Kind::Orbits(_, jobs) => jobs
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

    /// Replaces the jobs. `None` if they are not jobs of this search.
    pub fn load(&mut self, stored: Vec<StoredJob>) -> Option<()> {
        let (ring, stored) = (&self.context.ring, stored.into_iter());
        match &mut self.kind {
            Kind::Tree(_, jobs) => *jobs = stored.map(|job| job.for_tree(ring)).collect::<Option<_>>()?,
            Kind::Orbits(_, jobs) => *jobs = stored.map(|job| job.for_orbits(ring)).collect::<Option<_>>()?,
        }
        Some(())
    }
}

impl StoredJob {
    fn for_tree(self, ring: &Ring) -> Option<Job> {
        let walls = match self.portion {
            Portion::Subtree => None,
            Portion::Walls(walls) => Some(walls),
            Portion::Orbit { .. } | Portion::Images { .. } => return None,
        };
        Some(Job { basis: decode_basis(&self.basis, ring)?, walls })
    }

    fn for_orbits(self, ring: &Ring) -> Option<OrbitJob> {
        let basis = decode_basis(&self.basis, ring)?;
        match self.portion {
            Portion::Orbit { crossed } => Some(OrbitJob::Expand { basis, crossed }),
            Portion::Images { steps } => Some(OrbitJob::Images { basis, steps }),
            Portion::Subtree | Portion::Walls(_) => None,
        }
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
