//! Lattice ideals as integer vectors: toric ideals, and the paper's knapsacks.
//!
//! A vector `v` stands for the binomial `x^(v⁺) − x^(v⁻)`, marked at `v⁺`, its *lead*; `v⁻` is its
//! *tail*. The ideal is saturated, so common factors cancel, and a reduction is a subtraction.
//! The kernels run on `i64` and are repeated on unbounded integers if that overflows.

mod arithmetic;
mod boundedness;
mod buchberger;
mod index;
mod knapsack;
mod set;
mod toric;
mod walk;

pub use knapsack::{Knapsack, KnapsackMethod};
pub(crate) use toric::{lattice_ideal, toric_ideal};

use crate::number::{Int, Overflow, Rational, unbounded};
use crate::polynomial::Exponents;
use crate::{Error, Field, Polynomial, Term};

/// The most elements that a basis in `width` variables may have, so that it fits in memory. Their
/// number can be exponential in the length of the input.
fn size_limit(width: usize) -> usize {
    (1 << 25) / width.max(32)
}

/// A basis outgrew the number of elements that it was allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct BasisTooLarge {
    limit: usize,
}

type Limited<T> = Result<T, BasisTooLarge>;

impl From<BasisTooLarge> for Error {
    fn from(BasisTooLarge { limit }: BasisTooLarge) -> Error {
        Error::Invalid(format!("this needs a Gröbner basis beyond the limit of {limit} binomials"))
    }
}

/// Why a kernel ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum KernelFailure {
    Overflow,
    BasisTooLarge(BasisTooLarge),
}

impl From<Overflow> for KernelFailure {
    fn from(_: Overflow) -> KernelFailure {
        KernelFailure::Overflow
    }
}

impl From<BasisTooLarge> for KernelFailure {
    fn from(cause: BasisTooLarge) -> KernelFailure {
        KernelFailure::BasisTooLarge(cause)
    }
}

/// The result of a kernel on words, or else of the same kernel on unbounded integers.
fn widen<R>(narrow: Result<R, KernelFailure>, wide: impl FnOnce() -> Result<R, KernelFailure>) -> Limited<R> {
    let settle = |result| match result {
        Ok(value) => Ok(Ok(value)),
        Err(KernelFailure::BasisTooLarge(cause)) => Ok(Err(cause)),
        Err(KernelFailure::Overflow) => Err(Overflow),
    };
    unbounded(settle(narrow).or_else(|Overflow| settle(wide())))
}

/// The binomial `lead − tail` of two different monomials.
fn binomial(field: Field, lead: Exponents, tail: Exponents) -> Polynomial {
    let minus_one = Int::from(i128::from(field.characteristic()) - 1);
    Polynomial::from_distinct(vec![
        Term { coefficient: Rational::ONE, monomial: lead },
        Term { coefficient: minus_one.into(), monomial: tail },
    ])
}

/// The marked binomial of a non-zero vector.
fn binomial_of(field: Field, vector: &[Int]) -> Polynomial {
    let lead = vector.iter().map(|entry| entry.clone().max(Int::ZERO)).collect();
    let tail = vector.iter().map(|entry| (-entry).max(Int::ZERO)).collect();
    binomial(field, lead, tail)
}
