//! Linear algebra: row reduction over Q and modulo a prime, and bases of integer lattices.

mod adapted_basis;
mod echelon;
mod int_vector;
pub(crate) mod lattice;
pub(crate) mod modular;

pub(crate) use adapted_basis::AdaptedBasis;
pub(crate) use echelon::{Echelon, pivot, relations};
pub(crate) use int_vector::IntVector;
