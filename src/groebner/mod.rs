//! Gröbner bases: normal forms, Buchberger's algorithm, F4, FGLM, Hilbert series, and primes with their proofs.

mod abort;
mod autoreduce;
mod buchberger;
mod criterion;
mod f4;
mod fglm;
mod hilbert;
mod marked_basis;
pub(crate) mod modular;
mod normal_form;
mod numbering;
mod pairs;
mod reducer;
mod squaring;
mod support_mask;

pub(crate) use abort::Abort;
pub(crate) use autoreduce::{Autoreducer, Draft};
#[cfg(test)]
pub(crate) use buchberger::buchberger;
pub(crate) use buchberger::buchberger_within;
pub(crate) use criterion::{as_basis, s_polynomial};
pub(crate) use f4::{F4, F4Problem};
pub(crate) use fglm::{DENSE_LIMIT, Fglm, FglmTrace, SPARSE_LIMIT, Staircase, Unbounded};
pub(crate) use hilbert::HilbertNumerator;
pub(crate) use marked_basis::{Element, MarkedBasis};
pub(crate) use normal_form::{contains_all, normal_form};
pub(crate) use reducer::{Halt, Reducer};
pub(crate) use support_mask::{SHARED_BIT, submasks, support_mask};
