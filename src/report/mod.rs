//! What is made of cones: the fan, its statistics, its pictures, and the check of a list of bases.

pub(crate) mod fan;
pub(crate) mod picture;
pub(crate) mod state_polytope;
pub(crate) mod stats;
pub(crate) mod tropical;
pub(crate) mod tropical_bytes;
pub(crate) mod tropical_sink;
pub(crate) mod universal;
pub(crate) mod verify;
