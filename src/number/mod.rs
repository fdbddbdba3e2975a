//! Exact numbers: integers that are machine words until they overflow, Q, and Z/p.

mod coefficients;
mod entry;
mod int;
mod int_ops;
mod modulus;
mod quotients;
mod rational;
pub(crate) mod vector;

pub(crate) use coefficients::{Coefficients, FractionFree};
pub(crate) use entry::Entry;
pub(crate) use int::{Int, word_gcd};
pub(crate) use modulus::{Modulus, is_prime};
pub(crate) use rational::Rational;

/// A narrow kernel met a value that it cannot hold. It has published nothing, and its caller
/// repeats the step in a wider representation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Overflow;

/// Unwraps the result of a kernel that ran on unbounded integers.
pub(crate) fn unbounded<T>(result: Result<T, Overflow>) -> T {
    result.unwrap_or_else(|Overflow| unreachable!("unbounded integers do not overflow"))
}

/// Combines two arrays entry by entry. Unlike `array::map` it is always inlined, so it takes on the
/// vector instructions of its caller.
#[inline(always)]
pub(crate) fn zip_lanes<T: Copy, const N: usize>(a: &[T; N], b: &[T; N], f: impl Fn(T, T) -> T) -> [T; N] {
    let mut result = *a;
    let mut lane = 0;
    while lane < N {
        result[lane] = f(a[lane], b[lane]);
        lane += 1;
    }
    result
}

/// Folds `word` into `hash` through both halves of a wide product.
#[inline]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}
