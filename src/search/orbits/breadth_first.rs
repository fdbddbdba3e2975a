//! The breadth-first traversal of the orbits of cones, which one process does alone.
//!
//! Each orbit is expanded once, at the first of its cones that was found. One wall is flipped for
//! each class under the cone's stabiliser, unless the other side has crossed it already. A neighbour
//! is known by the canonical image of its leading monomials, so only a new orbit costs a double
//! description. Checkpoints of release 0.1 hold this traversal, whatever their group.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::classes::{Classes, key};
use super::frontier::{CanonicalImage, Frontier, WallCrossing};
use super::images::{self, Postponed};
use super::{SearchGroup, Shown};
use crate::base::worker_pool::{Share, WorkerPool};
use crate::number::vector;
use crate::search::oracle::{FanContext, Node, Oracle, PackedBasis};
use crate::search::visitor::Presenter;
use crate::search::{Job, Task, Visitor};
use crate::symmetry::Labeller;

enum OrbitWork {
    Expand(Box<dyn PackedBasis>),
    Images(Node, Vec<usize>),
}

/// As [`Tree::round`](crate::search::tree::Tree::round), for jobs that are orbits or images.
pub(crate) fn round(
    (context, group): (&Arc<FanContext>, &SearchGroup),
    pool: &WorkerPool,
    jobs: Vec<Job>,
    visitors: Vec<&mut dyn Visitor>,
    halt: &AtomicBool,
) -> Vec<Job> {
    let frontier = Frontier::new(!group.symmetry.is_proved());
    let worker = |visitor| OrbitWorker {
        group,
        frontier: &frontier,
        labeller: group.symmetry.labeller(),
        presenter: Presenter { oracle: Oracle::new(Arc::clone(context)), visitor, halt },
        unexpanded: Vec::new(),
        left: Vec::new(),
    };
    let mut workers: Vec<OrbitWorker<'_, '_>> = visitors.into_iter().map(worker).collect();
    let Some(first) = workers.first_mut() else { return jobs };
    let work: Vec<OrbitWork> = jobs.into_iter().map(|job| first.import(job)).collect();
    pool.share(work, &mut workers, halt, OrbitWorker::run);
    // Walls are marked as crossed until the last worker has stopped, so only now can the jobs be written.
    workers.iter_mut().flat_map(OrbitWorker::export).collect()
}

/// It is aligned so that the workers in one vector share no cache line.
#[repr(align(128))]
struct OrbitWorker<'a, 'v> {
    group: &'a SearchGroup,
    frontier: &'a Frontier,
    labeller: Labeller<'a>,
    presenter: Presenter<'a, 'v>,
    /// What a halt has left: cones of orbits that were not expanded, and images that were not visited.
    unexpanded: Vec<Box<dyn PackedBasis>>,
    left: Vec<Job>,
}

impl OrbitWorker<'_, '_> {
    fn label(&mut self, basis: &dyn PackedBasis) {
        basis.sparse_leads(&mut self.labeller.monomials);
        self.labeller.label();
    }

    fn import(&mut self, Job { basis, task }: Job) -> OrbitWork {
        match task {
            Task::Orbit { crossed } => {
                let basis = self.presenter.oracle.pack(&basis);
                self.label(&*basis);
                let crossed = crossed.iter().map(|normal| key(self.labeller.element(), normal)).collect();
                self.frontier.insert(self.labeller.best_image(), crossed);
                OrbitWork::Expand(basis)
            }
            Task::Images { steps } => OrbitWork::Images(self.presenter.oracle.load(&basis), steps),
            Task::Subtree | Task::Walls(_) => unreachable!("such jobs go to the reverse search"),
        }
    }

    fn export(&mut self) -> Vec<Job> {
        let ring = self.group.symmetry.basis().ring();
        for basis in std::mem::take(&mut self.unexpanded) {
            self.label(&*basis);
            let (back, keys) =
                (self.labeller.element().inverse(), self.frontier.crossed(self.labeller.best_image()));
            let crossed = keys.iter().filter_map(|key| back.apply(&key.unpack(ring.arity()))).collect();
            self.left.push(Job { basis: basis.export(ring), task: Task::Orbit { crossed } });
        }
        std::mem::take(&mut self.left)
    }

    fn run(&mut self, work: OrbitWork, share: &Share<OrbitWork>) {
        match work {
            OrbitWork::Expand(basis) if self.presenter.is_halted() => self.unexpanded.push(basis),
            OrbitWork::Expand(basis) => self.expand(basis, share),
            OrbitWork::Images(node, steps) => self.show_images(&node, steps, share),
        }
    }

    /// Hands on the new neighbours of the orbit of `basis`, and visits the orbit.
    fn expand(&mut self, basis: Box<dyn PackedBasis>, share: &Share<OrbitWork>) {
        self.label(&*basis);
        let (element, size) = (self.labeller.element().clone(), self.labeller.orbit_size());
        let node = self.presenter.oracle.examine(basis);
        self.cross_walls(&node).into_iter().for_each(|neighbour| share.give(OrbitWork::Expand(neighbour)));
        match self.group.shown {
            Shown::All => self.show_images(&node, Vec::new(), share),
            Shown::Representative => {
                images::show_representative(self.group, &mut self.presenter, &node, &element, size)
            }
        }
    }

    /// The neighbours of `node`, which was labelled last, that lie in new orbits.
    fn cross_walls(&mut self, node: &Node) -> Vec<Box<dyn PackedBasis>> {
        let image = CanonicalImage::from(self.labeller.best_image());
        let mut normals: Vec<_> =
            node.walls().iter().map(|wall| self.presenter.oracle.normal(node, wall)).collect();
        let mut classes = Classes::new(&self.labeller, &normals);
        let mut done: Vec<usize> =
            self.frontier.crossed(&image).iter().filter_map(|key| classes.of(key)).collect();
        let mut crossings = Vec::with_capacity(normals.len());
        for (class, (wall, normal)) in node.walls().iter().zip(&mut normals).enumerate() {
            if !classes.is_first(class) || done.contains(&class) {
                continue;
            }
            let neighbour = self.presenter.oracle.flip(node, wall);
            self.label(&*neighbour);
            vector::negate(normal);
            let back = key(self.labeller.element(), normal);
            if *self.labeller.best_image() == *image {
                done.extend(classes.of(&back));
            } else {
                crossings.push(WallCrossing {
                    class,
                    image: self.labeller.best_image().into(),
                    back,
                    neighbour,
                });
            }
        }
        self.frontier.settle(&image, crossings, |key| classes.of(key))
    }

    /// Visits the images of `node` that begin with `steps`, or leaves them to others.
    fn show_images(&mut self, node: &Node, steps: Vec<usize>, share: &Share<OrbitWork>) {
        let OrbitWorker { group, labeller, presenter, left, .. } = self;
        let postpone = |postponed| match postponed {
            Postponed::Left(job) => left.push(job),
            Postponed::Given(steps) => share.give(OrbitWork::Images(node.detach(), steps)),
        };
        images::show(group, labeller, presenter, (node, Some(steps)), || share.is_wanted(), postpone);
    }
}
