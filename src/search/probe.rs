//! The oracle's two steps, one at a time, for the benchmarks. Not part of the library's interface.

use hashbrown::HashSet;

use super::oracle::{FanContext, Node, Oracle};
use crate::polynomial::{Ideal, TermOrder};
use crate::{Result, convert};

/// Some cones of an ideal, along a seeded random walk.
pub struct Probe {
    oracle: Oracle,
    /// Each with the index of the wall that leads to the next.
    path: Vec<(Node, usize)>,
}

impl Probe {
    /// Walks `steps` walls away from the lex cone. The fan has more than one cone.
    pub fn new(ideal: &Ideal, steps: usize) -> Result<Probe> {
        let root = convert::basis(ideal, &TermOrder::lex())?;
        let mut oracle = Oracle::new(FanContext::new(&root));
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut node, mut path) = (oracle.load(&root), Vec::new());
        for _ in 0..steps {
            let wall = rng.usize(..node.walls().len());
            let next = oracle.neighbour(&node, &node.walls()[wall]);
            path.push((std::mem::replace(&mut node, next), wall));
        }
        Ok(Probe { oracle, path })
    }

    /// Whether each cone on the path is among the neighbours of the next, which shows both steps right.
    pub fn is_reversible(&mut self) -> bool {
        let ring = self.oracle.context.ring.clone();
        self.path.windows(2).all(|pair| {
            let (before, after) = (&pair[0].0, &pair[1].0);
            let around = after.walls().iter().map(|wall| self.oracle.flip(after, wall).export(&ring));
            let around: HashSet<_> = around.collect();
            around.len() == after.walls().len() && around.contains(&before.basis.export(&ring))
        })
    }

    /// Repeats each flip of the path, and finds the walls of each new cone if `examine` is set.
    pub fn repeat(&mut self, examine: bool) {
        for (node, wall) in &self.path {
            if examine {
                std::hint::black_box(self.oracle.neighbour(node, &node.walls()[*wall]));
            } else {
                std::hint::black_box(self.oracle.flip(node, &node.walls()[*wall]));
            }
        }
    }
}
