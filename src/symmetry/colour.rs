//! Colours: hashes of properties that a symmetry preserves.
//!
//! Different colours prove that no symmetry takes one thing to another. Equal colours prove nothing,
//! so a collision costs time and never an answer.

use crate::number::Int;
use crate::number::mix;

/// A well-mixed hash of an ordered pair. A wrapping sum of such hashes stands for a multiset.
#[inline]
pub(super) fn blend(a: u64, b: u64) -> u64 {
    mix(a.rotate_left(23), b)
}

/// An odd colour for an exponent.
#[inline]
pub(super) fn exponent_colour(exponent: &Int) -> u64 {
    blend(1, exponent.narrow().unwrap_or_else(|| exponent.bits() as u64)) | 1
}

pub(super) fn count_distinct(colours: &[u64]) -> usize {
    let mut sorted = colours.to_vec();
    sorted.sort_unstable();
    sorted.chunk_by(|a, b| a == b).count()
}
