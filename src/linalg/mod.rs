//! Linear algebra: row reduction over Q and modulo a prime, and bases of integer lattices.

mod echelon;
pub(crate) mod lattice;
pub(crate) mod modular;

pub(crate) use echelon::{Echelon, pivot, relations};
