//! Tropical varieties and prevarieties, for the trivial valuation and the terms of greatest weight.
//!
//! The tropical variety of an ideal is the subfan of its Gröbner fan on which the initial ideal holds no
//! monomial. It is found in three steps: a cone to [`start`] from, a [`traversal`] through the [`link`] of
//! each ridge, and a proof of [`completeness`]. All three rest on one [`refinement`] of cones by tropical
//! hypersurfaces, which by itself gives the [`prevariety`].

mod assembly;
mod cell;
mod completeness;
mod completion;
mod components;
mod cone_basis;
mod coordinates;
mod cover;
mod degree;
mod fan;
mod limits;
mod link;
mod multiplicity;
mod naming;
mod pair_queue;
pub(crate) mod prevariety;
mod primes;
mod probe;
mod refinement;
mod setting;
pub(crate) mod single_cone;
mod start;
mod supports;
mod traversal;
pub(crate) mod tropical_basis;

pub(crate) use cell::{StoredCone, TropicalCone, WeightedCone};
pub(crate) use completeness::Certifier;
pub(crate) use coordinates::Coordinates;
pub use fan::TropicalFan;
pub(crate) use limits::{CONE_LIMIT, too_many_cones};
pub(crate) use setting::Setting;
pub(crate) use traversal::{CellVisitor, Memory, OpenCones, Round};
