//! The search up to symmetry: a breadth-first traversal of the orbits of cones.
//!
//! Each orbit is expanded once, at the first of its cones that was found. One wall is flipped for
//! each class under the cone's stabiliser, unless the other side has crossed it already. A neighbour
//! is named by its leading monomials, so only a new orbit costs a double description.

mod classes;
mod frontier;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::oracle::{FanContext, Node, Oracle, PackedBasis};
use super::{Cone, Visitor};
use crate::base::worker_pool::{Share, WorkerPool};
use crate::number::{Int, vector};
use crate::polynomial::Basis;
use crate::symmetry::{Labeller, Reached, Symmetry};
use classes::{Classes, key};
use frontier::{CanonicalImage, Frontier, WallCrossing};

/// A part of an orbit with fewer cones than this is not worth handing to another thread.
const LEAST_SHARE: usize = 64;

/// Which cones of each orbit are visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    /// The canonical one, with the size of the orbit.
    Representative,
    All,
}

/// A part of the search that is still to be done, as plain data.
///
/// The jobs that a round leaves are its whole state, but they are not independent: the next round
/// must get all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum OrbitJob {
    /// An orbit that has not been visited: one of its cones, and the inner normals of those walls
    /// of that cone which lead to orbits that have been.
    Expand { basis: Basis, crossed: Vec<Vec<Int>> },
    /// The images of a cone under the elements of the group that begin with these steps of its chain.
    Images { basis: Basis, steps: Vec<usize> },
}

enum Task {
    Expand(Box<dyn PackedBasis>),
    Images(Node, Vec<usize>),
}

/// The search of one ideal up to one group. It runs in rounds.
pub(crate) struct Orbits<'a> {
    context: Arc<FanContext>,
    symmetry: &'a Symmetry,
    shown: Shown,
}

impl<'a> Orbits<'a> {
    pub fn new(symmetry: &'a Symmetry, shown: Shown) -> Orbits<'a> {
        Orbits { context: FanContext::new(symmetry.basis()), symmetry, shown }
    }

    /// The jobs of the first round.
    pub fn start(&self) -> Vec<OrbitJob> {
        vec![OrbitJob::Expand { basis: self.symmetry.basis().clone(), crossed: Vec::new() }]
    }

    /// As [`Tree::round`](super::tree::Tree::round).
    pub fn round(
        &self,
        pool: &WorkerPool,
        jobs: Vec<OrbitJob>,
        visitors: Vec<&mut dyn Visitor>,
        halt: &AtomicBool,
    ) -> Vec<OrbitJob> {
        let frontier = Frontier::new(!self.symmetry.is_proved());
        let worker = |visitor| Worker {
            search: self,
            frontier: &frontier,
            labeller: self.symmetry.labeller(),
            presenter: Presenter { oracle: Oracle::new(Arc::clone(&self.context)), visitor, halt },
            left: Vec::new(),
        };
        let mut workers: Vec<Worker<'_, '_>> = visitors.into_iter().map(worker).collect();
        let Some(first) = workers.first_mut() else { return jobs };
        let tasks: Vec<Task> = jobs.into_iter().map(|job| first.import(job)).collect();
        pool.share(tasks, &mut workers, halt, Worker::run);
        // Marks arrive until the last worker has stopped.
        workers.iter_mut().flat_map(Worker::export).collect()
    }
}

/// The part of a worker that shows cones.
struct Presenter<'a, 'v> {
    oracle: Oracle,
    visitor: &'v mut dyn Visitor,
    halt: &'a AtomicBool,
}

impl Presenter<'_, '_> {
    fn is_halted(&self) -> bool {
        self.halt.load(Ordering::Relaxed)
    }

    fn show(&mut self, node: &Node, orbit_size: Int) {
        if self
            .visitor
            .visit(&mut Cone::new(&mut self.oracle, node, false).standing_for(orbit_size))
            .is_break()
        {
            self.halt.store(true, Ordering::Relaxed);
        }
    }
}

/// Aligned so that the workers in one vector share no cache line.
#[repr(align(128))]
struct Worker<'a, 'v> {
    search: &'a Orbits<'a>,
    frontier: &'a Frontier,
    labeller: Labeller<'a>,
    presenter: Presenter<'a, 'v>,
    left: Vec<Task>,
}

impl Worker<'_, '_> {
    fn label(&mut self, basis: &dyn PackedBasis) {
        basis.sparse_leads(&mut self.labeller.monomials);
        self.labeller.label();
    }

    fn import(&mut self, job: OrbitJob) -> Task {
        match job {
            OrbitJob::Expand { basis, crossed } => {
                let basis = self.presenter.oracle.pack(&basis);
                self.label(&*basis);
                let crossed = crossed.iter().map(|normal| key(self.labeller.element(), normal)).collect();
                self.frontier.insert(self.labeller.name(), crossed);
                Task::Expand(basis)
            }
            OrbitJob::Images { basis, steps } => Task::Images(self.presenter.oracle.load(&basis), steps),
        }
    }

    fn export(&mut self) -> Vec<OrbitJob> {
        let (ring, left) = (&self.search.context.ring, std::mem::take(&mut self.left));
        let export = |task| match task {
            Task::Expand(basis) => {
                self.label(&*basis);
                let (back, keys) =
                    (self.labeller.element().inverse(), self.frontier.crossed(self.labeller.name()));
                let crossed = keys.iter().filter_map(|key| back.apply(&key.unpack(ring.arity()))).collect();
                OrbitJob::Expand { basis: basis.export(ring), crossed }
            }
            Task::Images(node, steps) => OrbitJob::Images { basis: node.basis.export(ring), steps },
        };
        left.into_iter().map(export).collect()
    }

    fn run(&mut self, task: Task, share: &Share<Task>) {
        match task {
            _ if self.presenter.is_halted() => self.left.push(task),
            Task::Expand(basis) => self.expand(basis, share),
            Task::Images(node, steps) => self.show_images(&node, steps, share),
        }
    }

    /// Hands on the new neighbours of the orbit of `basis`, and visits the orbit.
    fn expand(&mut self, basis: Box<dyn PackedBasis>, share: &Share<Task>) {
        self.label(&*basis);
        let (element, size) = (self.labeller.element().clone(), self.labeller.orbit_size());
        let node = self.presenter.oracle.examine(basis);
        self.cross_walls(&node).into_iter().for_each(|neighbour| share.give(Task::Expand(neighbour)));
        match self.search.shown {
            Shown::All => self.show_images(&node, Vec::new(), share),
            Shown::Representative if self.search.symmetry.is_proved() => {
                let canonical = self.presenter.oracle.image(&node, &element);
                self.presenter.show(&canonical, size);
            }
            // Its image might be a basis of another ideal with the same fan.
            Shown::Representative => self.presenter.show(&node, size),
        }
    }

    /// The neighbours of `node`, which was labelled last, that lie in new orbits.
    fn cross_walls(&mut self, node: &Node) -> Vec<Box<dyn PackedBasis>> {
        let name = CanonicalImage::from(self.labeller.name());
        let mut normals: Vec<_> =
            node.walls().iter().map(|wall| self.presenter.oracle.normal(node, wall)).collect();
        let mut classes = Classes::new(&self.labeller, &normals);
        let mut done: Vec<usize> =
            self.frontier.crossed(&name).iter().filter_map(|key| classes.of(key)).collect();
        let mut crossings = Vec::with_capacity(normals.len());
        for (class, (wall, normal)) in node.walls().iter().zip(&mut normals).enumerate() {
            if !classes.is_first(class) || done.contains(&class) {
                continue;
            }
            let neighbour = self.presenter.oracle.flip(node, wall);
            self.label(&*neighbour);
            vector::negate(normal);
            let back = key(self.labeller.element(), normal);
            if *self.labeller.name() == *name {
                done.extend(classes.of(&back));
            } else {
                crossings.push(WallCrossing { class, name: self.labeller.name().into(), back, neighbour });
            }
        }
        self.frontier.settle(&name, crossings, |key| classes.of(key))
    }

    /// Visits the images of `node` that begin with `steps`, or leaves them to others.
    fn show_images(&mut self, node: &Node, steps: Vec<usize>, share: &Share<Task>) {
        node.basis.sparse_leads(&mut self.labeller.monomials);
        let Worker { labeller, presenter, left, .. } = self;
        let task = |steps: &[usize]| Task::Images(node.detach(), steps.to_vec());
        labeller.walk_images(steps, |reached| {
            match reached {
                Reached::Branch { steps, .. } | Reached::Leaf { steps, .. } if presenter.is_halted() => {
                    left.push(task(steps))
                }
                Reached::Branch { steps, leaves } if leaves >= LEAST_SHARE && share.is_wanted() => {
                    share.give(task(steps))
                }
                Reached::Branch { .. } => return true,
                Reached::Leaf { element, .. } => {
                    let image = presenter.oracle.image(node, element);
                    presenter.show(&image, Int::ONE);
                }
            }
            false
        });
    }
}
