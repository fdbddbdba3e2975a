//! Gröbner bases: normal forms, autoreduction, Buchberger's algorithm, FGLM and modular methods.

mod autoreduce;
mod batch;
mod buchberger;
mod criterion;
mod fglm;
mod marked_basis;
mod modular;
mod normal_form;
mod numbering;
mod pairs;
mod reducer;
mod staircase;
mod support_mask;

pub(crate) use autoreduce::{Autoreducer, Draft};
pub(crate) use buchberger::{buchberger, buchberger_within};
pub(crate) use criterion::{as_basis, s_polynomial};
pub(crate) use fglm::Fglm;
pub(crate) use marked_basis::{Element, MarkedBasis};
pub(crate) use modular::{Image, convert_by_primes, primes_below};
pub(crate) use normal_form::{contains_all, normal_form};
pub(crate) use reducer::{Halt, Reducer};
pub(crate) use staircase::{Staircase, Unbounded};
pub(crate) use support_mask::{SHARED_BIT, submasks, support_mask};
