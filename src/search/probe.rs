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

    /// Searches the whole fan without a table. Returns the numbers of cones, of upward walls, and of those
    /// walls that had to be flipped in full.
    pub fn count_flips(&mut self) -> [usize; 3] {
        let oracle = &mut self.oracle;
        let root = oracle.examine(self.path[0].0.basis.detach());
        let mut counts = [1, root.up().len(), 0];
        let mut stack = vec![(oracle.candidates(&root, 0..root.up().len()), root)];
        while let Some((candidates, node)) = stack.pop() {
            for candidate in &candidates {
                let flipped = oracle.flip(&node, &node.walls()[candidate.wall]);
                counts[2] += 1;
                if let Some(child) = oracle.child(&node, candidate, flipped, None) {
                    (counts[0], counts[1]) = (counts[0] + 1, counts[1] + child.up().len());
                    stack.push((oracle.candidates(&child, 0..child.up().len()), child));
                }
            }
        }
        counts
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
