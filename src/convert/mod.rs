//! The choice of a route to a basis: directly, by a walk, or by FGLM; and elimination.

mod converter;
mod elimination;
mod first_basis;
mod grading;
mod initial_ideal;
mod method;
mod request;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use first_basis::{basis, grevlex_basis};
pub(crate) use initial_ideal::{initial_ideal, well_founded};
pub use method::Method;
pub use request::Walk;
