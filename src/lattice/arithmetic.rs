//! Operations on the vectors of binomials, and on their leads.

use crate::number::{Entry, Int, Overflow};

/// `vector -= times·other`.
#[inline]
pub(super) fn subtract<T: Entry>(vector: &mut [T], times: &T, other: &[T]) -> Result<(), Overflow> {
    vector.iter_mut().zip(other).try_for_each(|(entry, other)| entry.subtract(times, other))
}

/// Whether `divisor⁺` divides `vector⁺`.
#[inline]
pub(super) fn divides<T: Entry>(divisor: &[T], vector: &[T]) -> bool {
    divisor.iter().zip(vector).all(|(divisor, entry)| (divisor <= entry) | (*divisor <= T::ZERO))
}

/// The greatest power of `divisor⁺` that divides `vector⁺`, given that the first power does.
#[inline]
pub(super) fn multiplicity<T: Entry>(divisor: &[T], vector: &[T]) -> T {
    let support = || divisor.iter().zip(vector).filter(|(divisor, _)| **divisor > T::ZERO);
    support().map(|(divisor, entry)| entry.quotient(divisor)).min().unwrap_or(T::ONE)
}

/// Whether `a⁺` and `b⁺` have a variable in common.
#[inline]
pub(super) fn overlap<T: Entry>(a: &[T], b: &[T]) -> bool {
    a.iter().zip(b).any(|(a, b)| (*a > T::ZERO) & (*b > T::ZERO))
}

/// The degree of `lcm(a⁺, b⁺)`, where the variables have these `degrees`.
pub(super) fn lcm_degree<T: Entry>(degrees: &[Int], a: &[T], b: &[T]) -> Int {
    let lcm = a.iter().zip(b).map(|(a, b)| a.max(b));
    let support = degrees.iter().zip(lcm).filter(|(_, exponent)| **exponent > T::ZERO);
    support.map(|(degree, exponent)| exponent.to_int() * degree).sum()
}
