//! Symmetry: groups of signed permutations that fix an ideal, and the search of one cone per orbit.
//!
//! A group is held as a stabiliser chain and is never listed. Only the underlying permutations act
//! on cones; the signs matter when a basis is carried to another cone of its orbit.

mod canonical;
mod chain;
mod colour;
mod cosets;
mod find;
mod group;
mod partition;
mod permutation;
mod proof;
#[cfg(test)]
mod tests;

pub use group::Symmetry;
pub use permutation::Permutation;
