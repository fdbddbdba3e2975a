//! The choice of a route to a basis: directly, by a walk, or by FGLM; and elimination.

mod converter;
mod elimination;
mod first_basis;
mod method;
mod request;

pub(crate) use first_basis::basis;
pub use method::Method;
pub use request::Walk;
