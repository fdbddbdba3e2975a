//! Gröbner bases: normal forms, autoreduction, and the first basis of an ideal.

mod autoreduce;
mod marked_basis;
mod reducer;

pub(crate) use autoreduce::{Autoreducer, Draft};
pub(crate) use marked_basis::{Element, MarkedBasis};
pub(crate) use reducer::{Halt, Reducer};
