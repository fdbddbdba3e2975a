//! The parts of a search that are still to be done, as plain data.

use std::ops::Range;

use crate::number::Int;
use crate::polynomial::Basis;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Job {
    pub basis: Basis,
    pub task: Task,
}

/// What a job has to do with its basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Visit the cone, or its orbit, and search all of its subtree.
    Subtree,
    /// Search the subtrees across these walls, which are numbered in the order of walls. Without a group
    /// only the upward walls are numbered, and with one all are.
    Walls(Range<usize>),
    /// Visit the cone's orbit breadth first. The walls with these inner normals lead to orbits that have
    /// been visited. Such jobs are not independent: a round must get all of them.
    Orbit { crossed: Vec<Vec<Int>> },
    /// Visit the images of the cone under the elements of the group that begin with these steps of its chain.
    Images { steps: Vec<usize> },
}
