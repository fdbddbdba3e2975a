//! The work that is left of a traversal, as it is saved in a checkpoint or sent to another rank.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::number::Int;

/// A job as plain data. Whoever only passes it on does not decode its basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StoredJob {
    /// A basis, or whatever else the traversal needs to take up the job.
    #[serde(with = "serde_bytes")]
    pub basis: Vec<u8>,
    pub portion: Portion,
}

impl StoredJob {
    /// Whether it can be done apart from the other jobs. Those of the breadth-first search by orbits cannot.
    pub fn is_independent(&self) -> bool {
        !matches!(self.portion, Portion::Orbit { .. })
    }
}

/// What a job has to do with its basis. The places of the variants are part of the checkpoint format,
/// so a new one goes at the end.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Portion {
    /// Visit the cone, and search all of its subtree.
    Subtree,
    /// Search the subtrees across these walls: of the upward ones, or of all if there is a group.
    Walls(Range<usize>),
    /// Visit the cone's orbit, and cross all walls but those with these inner normals.
    Orbit { crossed: Vec<Vec<Int>> },
    /// Visit the images under the elements of the group that begin with these steps of its chain.
    Images { steps: Vec<usize> },
    /// Expand the vertex of this name, in a graph traversal that remembers where it has been.
    Vertex { name: Vec<u8> },
    /// A rank has reached this vertex, and leaves it to rank 0 to say whether it is new.
    Reached { name: Vec<u8> },
    /// This is no work, but the names of the vertices that a graph traversal has seen.
    Seen { names: Vec<Vec<u8>> },
}
