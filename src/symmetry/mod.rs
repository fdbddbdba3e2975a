//! Symmetry: groups of signed permutations that fix an ideal, and their action on cones.
//!
//! A group is held as a stabiliser chain and is never listed. Only the underlying permutations act
//! on cones; the signs matter when a basis is carried to another cone of its orbit.

mod canonical;
mod chain;
mod colour;
mod cosets;
mod find;
mod group;
mod image_order;
mod monomials;
mod partition;
mod permutation;
mod proof;
#[cfg(test)]
mod tests;

pub(crate) use canonical::Labeller;
pub(crate) use cosets::Reached;
pub use group::Symmetry;
pub(crate) use image_order::ImageOrder;
pub(crate) use monomials::Monomials;
pub(crate) use partition::Partition;
pub use permutation::Permutation;
