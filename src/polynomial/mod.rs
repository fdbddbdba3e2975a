//! Rings, polynomials, term orders and marked bases.
//!
//! Each polynomial has two forms. [`Polynomial`] holds any exponents and coefficients, and is what
//! callers see. [`Marked`] is generic over its monomials and coefficients, and is what the kernels
//! compute with; [`narrowest`] picks the types.

pub(crate) mod arithmetic;
mod basis;
mod exponents;
mod grading;
mod ideal;
mod marked;
mod monomial;
mod order;
mod packed;
mod plain;
mod ring;
mod sorter;
mod support;
pub(crate) mod text;
mod width;

pub use basis::Basis;
pub(crate) use exponents::Exponents;
pub(crate) use grading::Grading;
pub use ideal::Ideal;
pub(crate) use marked::Marked;
pub(crate) use monomial::Monomial;
pub use order::TermOrder;
pub(crate) use packed::Packed;
pub use plain::{Polynomial, Term};
pub use ring::{Field, Ring};
pub(crate) use sorter::{MonomialSorter, ranked};
pub(crate) use support::{Skeleton, Support};
pub(crate) use width::{ForWidth, Kernel, from_width, narrowest};
