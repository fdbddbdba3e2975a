//! Gröbner bases: normal forms, autoreduction, and the first basis of an ideal.

mod autoreduce;
mod buchberger;
mod marked_basis;
mod normal_form;
mod pairs;
mod reducer;

pub(crate) use autoreduce::{Autoreducer, Draft};
pub(crate) use buchberger::{buchberger, complete};
pub(crate) use marked_basis::{Element, MarkedBasis};
pub(crate) use reducer::{Halt, Reducer};
