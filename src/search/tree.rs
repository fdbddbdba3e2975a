//! Reverse search: a depth-first traversal of a spanning tree of the cones, or of their orbits.
//!
//! A cone's parent lies across the first of its downward walls. Downward steps make no cycle and end
//! only at the lex basis, so each cone is reached from the root by exactly one path. The search keeps
//! nothing but that path and an optional [cache](super::table), and its jobs are independent of one another.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::oracle::{CandidateWall, FanContext, Node, Oracle};
use super::orbits::{OrbitRule, Postponed, SearchGroup};
use super::table::{FoundChild, WallTable};
use super::visitor::Presenter;
use super::{Job, Task, Visitor};
use crate::base::worker_pool::{Share, WorkerPool};
use crate::number::Int;

/// A cone that has been visited, with the walls that are still to be tried. There is at least one.
struct Frame {
    node: Node,
    candidates: Vec<CandidateWall>,
}

/// What one thread hands to another.
enum SharedWork {
    Job(Job),
    Frame(Frame),
    Images(Node, Vec<usize>),
}

/// The search of one ideal, perhaps up to a group. It runs in rounds.
pub(crate) struct Tree<'a> {
    pub context: &'a Arc<FanContext>,
    pub group: Option<&'a SearchGroup>,
    /// A search up to a group does not use it.
    pub table: Option<&'a WallTable>,
    /// As in [`Oracle::ray_limit`].
    pub ray_limit: Option<usize>,
}

impl Tree<'_> {
    /// Searches `jobs` with one thread for each visitor, and returns what is left.
    ///
    /// That is nothing unless `halt` is set, which a visitor does by breaking. A cone at which a
    /// visitor breaks counts as visited, and other threads may visit one more each. The jobs that were
    /// not begun come last, after those of each thread from its deepest on.
    pub fn round(
        &self,
        pool: &WorkerPool,
        jobs: Vec<Job>,
        visitors: Vec<&mut dyn Visitor>,
        halt: &AtomicBool,
    ) -> Vec<Job> {
        let worker = |visitor| {
            let mut oracle = Oracle::new(Arc::clone(self.context));
            oracle.ray_limit = self.ray_limit;
            let (presenter, orbits) = (Presenter { oracle, visitor, halt }, self.group.map(OrbitRule::new));
            TreeWorker {
                presenter,
                orbits,
                table: self.table,
                stack: VecDeque::new(),
                left: Vec::new(),
                not_begun: Vec::new(),
            }
        };
        let mut workers: Vec<TreeWorker<'_, '_>> = visitors.into_iter().map(worker).collect();
        pool.share(jobs.into_iter().map(SharedWork::Job), &mut workers, halt, TreeWorker::run);
        let mut left: Vec<Job> = workers.iter_mut().flat_map(|worker| worker.left.drain(..)).collect();
        left.extend(workers.into_iter().flat_map(|worker| worker.not_begun));
        left
    }
}

/// It is aligned so that the workers in one vector share no cache line.
#[repr(align(128))]
struct TreeWorker<'a, 'v> {
    presenter: Presenter<'a, 'v>,
    orbits: Option<OrbitRule<'a>>,
    table: Option<&'a WallTable>,
    /// The cones on the path from the root that have walls left, the deepest last.
    stack: VecDeque<Frame>,
    left: Vec<Job>,
    not_begun: Vec<Job>,
}

impl TreeWorker<'_, '_> {
    fn run(&mut self, work: SharedWork, share: &Share<SharedWork>) {
        match work {
            SharedWork::Job(job) if self.presenter.is_halted() => self.not_begun.push(job),
            SharedWork::Job(Job { basis, task }) => {
                let mut node = self.presenter.oracle.load(&basis);
                match task {
                    Task::Subtree => self.enter(FoundChild { node, is_fresh: true }, share),
                    Task::Walls(walls) => {
                        let candidates = self.candidates(&mut node, walls);
                        self.push(node, candidates);
                    }
                    Task::Images { steps } => self.visit_orbit(&node, Some(steps), share),
                    Task::Orbit { .. } => unreachable!("such jobs go to the breadth-first search"),
                }
            }
            SharedWork::Frame(frame) => self.stack.push_back(frame),
            SharedWork::Images(node, steps) => self.visit_orbit(&node, Some(steps), share),
        }
        while !self.stack.is_empty() && !self.presenter.is_halted() {
            self.step(share);
            if share.is_wanted() {
                self.give(share);
            }
        }
        while let Some(Frame { node, candidates }) = self.stack.pop_back() {
            let unnumbered = if self.orbits.is_some() { 0 } else { node.down().len() };
            for wall in candidates.iter().rev().map(|candidate| candidate.wall - unnumbered) {
                self.left.push(self.presenter.job(&node, Task::Walls(wall..wall + 1)));
            }
        }
    }

    /// Tries the last wall that is left of the deepest cone.
    fn step(&mut self, share: &Share<SharedWork>) {
        let Some(Frame { node, candidates }) = self.stack.back_mut() else { return };
        let Some(candidate) = candidates.pop() else { unreachable!("a frame has a wall left") };
        let oracle = &mut self.presenter.oracle;
        let child = match self.table {
            Some(table) if table.is_open() && !node.interior_points().is_empty() => {
                table.child(oracle, node, candidate.wall)
            }
            _ => {
                let flipped = oracle.flip(node, &node.walls()[candidate.wall]);
                let child = match &mut self.orbits {
                    Some(orbits) => orbits.child(oracle, node, &candidate, flipped),
                    None => oracle.child(node, &candidate, flipped, None),
                };
                child.map(|node| FoundChild { node, is_fresh: true })
            }
        };
        if candidates.is_empty() {
            self.stack.pop_back();
        }
        if let Some(child) = child {
            self.enter(child, share);
        }
    }

    /// Visits a cone, and descends into it.
    fn enter(&mut self, FoundChild { mut node, is_fresh }: FoundChild, share: &Share<SharedWork>) {
        // A visitor may use the oracle, so the walls are tested first.
        let candidates = if is_fresh {
            self.candidates(&mut node, 0..usize::MAX)
        } else {
            untested(&node, 0..node.up().len())
        };
        if self.orbits.is_some() {
            self.visit_orbit(&node, None, share);
        } else {
            self.presenter.present(&node, is_fresh, Int::ONE);
        }
        self.push(node, candidates);
    }

    /// Those of the numbered `walls` of `node`, which the oracle has just examined, that may lead to a child.
    fn candidates(&mut self, node: &mut Node, walls: Range<usize>) -> Vec<CandidateWall> {
        let (oracle, within) =
            (&mut self.presenter.oracle, |count: usize| walls.start.min(count)..walls.end.min(count));
        if let Some(orbits) = &mut self.orbits {
            return orbits.candidates(oracle, node, within(node.walls().len()));
        }
        let (walls, has_table) = (within(node.up().len()), self.table.is_some_and(WallTable::is_open));
        if has_table && node.interior_points().is_empty() {
            oracle.add_interior_points(node);
        }
        // The table must hear of every wall, or entries would stay in it.
        if has_table && !node.interior_points().is_empty() {
            untested(node, walls)
        } else {
            oracle.candidates(node, walls)
        }
    }

    fn push(&mut self, node: Node, candidates: Vec<CandidateWall>) {
        if !candidates.is_empty() {
            self.stack.push_back(Frame { node, candidates });
        }
    }

    /// Shows the orbit of `node`, or only those images of it that begin with `steps`.
    fn visit_orbit(&mut self, node: &Node, steps: Option<Vec<usize>>, share: &Share<SharedWork>) {
        let Some(orbits) = &mut self.orbits else { unreachable!("only a search with a group has orbits") };
        let wanted = || share.is_wanted();
        orbits.show(&mut self.presenter, node, steps, wanted, |postponed| match postponed {
            Postponed::Left(job) => self.left.push(job),
            Postponed::Given(steps) => share.give(SharedWork::Images(node.detach(), steps)),
        });
    }

    /// Gives away the next wall of the shallowest cone, unless that is all the work that is left. The
    /// subtree there is likely to be the largest, and finding it takes the same time at any depth.
    fn give(&mut self, share: &Share<SharedWork>) {
        let depth = self.stack.len();
        let given = match self.stack.front_mut() {
            Some(Frame { node, candidates }) if candidates.len() > 1 => {
                Some(Frame { node: node.detach(), candidates: candidates.split_off(candidates.len() - 1) })
            }
            Some(_) if depth > 1 => {
                self.stack.pop_front().map(|frame| Frame { node: frame.node.detach(), ..frame })
            }
            _ => None,
        };
        given.into_iter().for_each(|frame| share.give(SharedWork::Frame(frame)));
    }
}

/// All of these upward `walls` of `node`.
fn untested(node: &Node, walls: Range<usize>) -> Vec<CandidateWall> {
    walls.map(|wall| CandidateWall::untested(node.down().len() + wall)).collect()
}
