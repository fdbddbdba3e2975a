//! The search up to symmetry, which computes one cone of each orbit.
//!
//! It is [breadth first](breadth_first) in a run that stays in memory, since that crosses each wall from one
//! side only. A run that is saved or spread over ranks is a [reverse search](rule) wherever the first image
//! of a cone is cheap to find: that keeps no frontier of orbits, and its jobs can go to any rank.

mod breadth_first;
mod classes;
mod frontier;
mod images;
mod rule;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::oracle::{FanContext, Oracle};
use super::{Job, Task};
use crate::symmetry::{ImageOrder, Symmetry};
pub(crate) use breadth_first::round as breadth_first_round;
pub(super) use images::Postponed;
pub(super) use rule::OrbitRule;

/// The cost of a first image is measured on this many cones along a random walk.
const SAMPLED_CONES: usize = 8;

/// Where the jobs of a search go between its rounds, which decides how much reverse search may cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JobStorage {
    Memory,
    Checkpoint,
    Cluster,
}

impl JobStorage {
    /// Reverse search is chosen if a first image takes fewer nodes of the chain's tree than this on average.
    /// Only reverse search can use a cluster, which makes up for a great many.
    fn most_nodes(self) -> usize {
        match self {
            JobStorage::Memory => 0,
            JobStorage::Checkpoint => 256,
            JobStorage::Cluster => 1 << 16,
        }
    }
}

/// Which cones of each orbit are visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    /// The canonical one, with the size of the orbit.
    Representative,
    All,
}

/// The group of a search.
pub(crate) struct SearchGroup {
    pub symmetry: Symmetry,
    pub shown: Shown,
    order: ImageOrder,
}

impl SearchGroup {
    pub fn new(symmetry: Symmetry, shown: Shown, context: &FanContext) -> SearchGroup {
        SearchGroup { order: symmetry.image_order(context.space.grading()), symmetry, shown }
    }

    /// The job of the whole search, by the method that suits the group.
    pub fn first_job(&self, context: &Arc<FanContext>, storage: JobStorage) -> Job {
        let most_nodes = storage.most_nodes();
        // Only a true symmetry of the ideal is sure to keep the order of images.
        if most_nodes > 0 && self.symmetry.is_proved() && self.has_cheap_first_images(context, most_nodes) {
            self.root(context)
        } else {
            self.breadth_first_job()
        }
    }

    /// The root of the reverse search is the orbit of the cone that comes first of all.
    fn root(&self, context: &Arc<FanContext>) -> Job {
        let mut oracle = Oracle::new(Arc::clone(context));
        let start = oracle.load(self.symmetry.basis());
        let root = oracle.descend(start, Some(&self.order.own_ranks()));
        Job { basis: root.basis.export(&context.ring), task: Task::Subtree }
    }

    fn breadth_first_job(&self) -> Job {
        Job { basis: self.symmetry.basis().clone(), task: Task::Orbit { crossed: Vec::new() } }
    }

    fn has_cheap_first_images(&self, context: &Arc<FanContext>, most_nodes: usize) -> bool {
        let (mut oracle, mut labeller) = (Oracle::new(Arc::clone(context)), self.symmetry.labeller());
        let (mut node, mut random) = (oracle.load(self.symmetry.basis()), fastrand::Rng::with_seed(0));
        let mut budget = SAMPLED_CONES * most_nodes;
        for _ in 0..SAMPLED_CONES {
            if let Some(wall) = random.choice(node.walls()) {
                node = oracle.neighbour(&node, wall);
            }
            node.basis.sparse_leads(&mut labeller.monomials);
            budget -= labeller.find_first(&self.order, budget);
            if budget == 0 {
                return false;
            }
        }
        true
    }
}
