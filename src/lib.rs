//! Exact, parallel enumeration of Gröbner fans, and conversion between Gröbner bases.

mod cone;
mod error;
mod groebner;
mod lattice;
mod number;
mod polynomial;
mod read;
mod symmetry;
mod walk;

pub use error::{Error, Result};
pub use polynomial::{Basis, Field, Ideal, Polynomial, Ring, Term, TermOrder};
pub use read::{Input, Lists, Matrix, Reader, SyntaxError};
pub use symmetry::{Permutation, Symmetry};
