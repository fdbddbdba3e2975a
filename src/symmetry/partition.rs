//! Orbits as a partition that grows coarser with each generator (union–find).

use super::Permutation;

/// A partition of `0..n`. Each class is led by its least member.
#[derive(Clone)]
pub(crate) struct Partition {
    parents: Vec<usize>,
}

impl Partition {
    /// Every point on its own.
    pub fn discrete(points: usize) -> Partition {
        Partition { parents: (0..points).collect() }
    }

    pub fn leader(&mut self, mut point: usize) -> usize {
        while self.parents[point] != point {
            self.parents[point] = self.parents[self.parents[point]];
            point = self.parents[point];
        }
        point
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// Joins each point to its image.
    pub fn absorb(&mut self, permutation: &Permutation) {
        for (place, source) in permutation.sources().enumerate().filter(|(place, source)| place != source) {
            self.join(place, source);
        }
    }

    pub fn are_joined(&mut self, a: usize, b: usize) -> bool {
        self.leader(a) == self.leader(b)
    }

    /// The size of the class of `point`.
    pub fn class_size(&mut self, point: usize) -> usize {
        (0..self.parents.len()).filter(|&other| self.are_joined(point, other)).count()
    }
}
