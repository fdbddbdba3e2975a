//! Exact, parallel enumeration of Gröbner fans, and conversion between Gröbner bases.

mod error;
mod number;
mod polynomial;

pub use error::{Error, Result};
pub use polynomial::{Basis, Field, Ideal, Polynomial, Ring, Term, TermOrder};
