//! Reverse search: a depth-first traversal of the spanning tree that is rooted at the lex basis.
//!
//! A cone's parent lies across the first of its downward walls. Downward steps make no cycle and end
//! only at the lex basis, so each cone is reached from the root by exactly one path.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::oracle::{FanContext, Node, NodeWall, Oracle};
use super::table::{Access, Across, WallTable};
use super::{Cone, Visitor};
use crate::base::worker_pool::{Share, WorkerPool};
use crate::polynomial::Basis;

/// A part of the tree that is still to be searched, as plain data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Job {
    pub basis: Basis,
    /// The upward walls, numbered in the order of walls, whose subtrees belong to the job. `None`
    /// stands for all of them and for the cone itself.
    pub walls: Option<Range<usize>>,
}

/// A cone that has been visited, with the upward walls that are still to be tried.
struct Frame {
    node: Node,
    walls: Range<usize>,
}

enum Task {
    Plain(Job),
    Packed(Frame),
}

/// The search of one ideal. It runs in rounds, and its table lasts from one to the next.
pub(crate) struct Tree {
    context: Arc<FanContext>,
    table: WallTable,
    /// As in [`Oracle::ray_limit`].
    pub ray_limit: Option<usize>,
}

impl Tree {
    pub fn new(context: Arc<FanContext>, table_bytes: usize) -> Tree {
        Tree { context, table: WallTable::new(table_bytes), ray_limit: None }
    }

    /// Searches `jobs` with one thread for each visitor, and returns what is left.
    ///
    /// That is nothing unless `halt` is set, which a visitor does by breaking. A cone at which a
    /// visitor breaks counts as visited, and other threads may visit one more each.
    pub fn round(
        &self,
        pool: &WorkerPool,
        jobs: Vec<Job>,
        visitors: Vec<&mut dyn Visitor>,
        halt: &AtomicBool,
    ) -> Vec<Job> {
        let worker = |visitor| {
            let mut oracle = Oracle::new(Arc::clone(&self.context));
            oracle.ray_limit = self.ray_limit;
            Worker { table: self.table.access(), oracle, visitor, halt, stack: Vec::new(), left: Vec::new() }
        };
        let mut workers: Vec<Worker<'_, '_>> = visitors.into_iter().map(worker).collect();
        pool.share(jobs.into_iter().map(Task::Plain), &mut workers, halt, Worker::run);
        workers.into_iter().flat_map(|worker| worker.left).collect()
    }
}

/// Aligned so that the workers in one vector share no cache line.
#[repr(align(128))]
struct Worker<'a, 'v> {
    table: Access<'a>,
    oracle: Oracle,
    visitor: &'v mut dyn Visitor,
    halt: &'a AtomicBool,
    stack: Vec<Frame>,
    left: Vec<Job>,
}

impl Worker<'_, '_> {
    fn run(&mut self, task: Task, share: &Share<Task>) {
        match task {
            Task::Plain(job) if self.halt.load(Ordering::Relaxed) => self.left.push(job),
            Task::Plain(Job { basis, walls }) => {
                let node = self.oracle.load(&basis);
                match walls {
                    Some(walls) => {
                        self.stack.push(Frame { walls: walls.start..walls.end.min(node.up().len()), node })
                    }
                    None => self.enter(node, true),
                }
            }
            Task::Packed(frame) => self.stack.push(frame),
        }
        while !self.stack.is_empty() && !self.halt.load(Ordering::Relaxed) {
            self.step();
            if share.is_wanted() {
                self.give(share);
            }
        }
        for Frame { node, walls } in self.stack.drain(..).filter(|frame| !frame.walls.is_empty()) {
            self.left.push(Job { basis: node.basis.export(&self.oracle.context.ring), walls: Some(walls) });
        }
    }

    /// Tries one wall of the deepest cone.
    ///
    /// Walls are tried from the last to the first, against the rule for parents. A cone is then
    /// mostly reached from its parent before it is reached from any other side.
    fn step(&mut self) {
        let Some(Frame { node, walls }) = self.stack.last_mut() else { return };
        let Some(index) = walls.next_back() else {
            self.stack.pop();
            return;
        };
        let wall = &node.up()[index];
        match wall.interior_point.as_ref().and_then(|name| self.table.take(name)) {
            Some(Across::NotAChild) => {}
            Some(Across::Child(Some(child))) => {
                self.table.expect(&child);
                self.enter(child, false);
            }
            Some(Across::Child(None)) => {
                let child = self.oracle.neighbour(node, wall);
                self.enter(child, true);
            }
            None => {
                let neighbour = self.oracle.neighbour(node, wall);
                self.table.expect(&neighbour);
                let is_child = self.oracle.is_parent(node, wall, &neighbour);
                file_non_tree_walls(&mut self.table, &neighbour, wall);
                if is_child {
                    self.enter(neighbour, true);
                } else if let Some(name) =
                    neighbour.down().first().and_then(|parent| parent.interior_point.clone())
                {
                    self.table.file(&name, Across::Child(Some(neighbour)));
                }
            }
        }
    }

    /// Visits `node`, which the oracle has just examined if it is `fresh`, and descends into it.
    fn enter(&mut self, node: Node, fresh: bool) {
        if let ControlFlow::Break(()) = self.visitor.visit(&mut Cone::new(&mut self.oracle, &node, fresh)) {
            self.halt.store(true, Ordering::Relaxed);
        }
        self.stack.push(Frame { walls: 0..node.up().len(), node });
    }

    /// Gives away the next wall of the shallowest cone that has one to spare. The order of visits then
    /// stays close to that of one thread, which keeps the table small.
    fn give(&mut self, share: &Share<Task>) {
        let above = self.stack.len().saturating_sub(1);
        let spare = |(depth, frame): &(usize, &mut Frame)| frame.walls.len() > usize::from(*depth == above);
        if let Some((_, Frame { node, walls })) = self.stack.iter_mut().enumerate().find(spare) {
            let given = walls.end - 1..walls.end;
            walls.end = given.start;
            share.give(Task::Packed(Frame { node: node.detach(), walls: given }));
        }
    }
}

/// Files the downward walls of `node` other than its parent's and the one that was just crossed.
fn file_non_tree_walls(table: &mut Access<'_>, node: &Node, crossed: &NodeWall) {
    for name in node.down().iter().skip(1).filter_map(|wall| wall.interior_point.as_ref()) {
        if crossed.interior_point.as_ref() != Some(name) {
            table.file(name, Across::NotAChild);
        }
    }
}
