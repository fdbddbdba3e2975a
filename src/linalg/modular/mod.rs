//! Linear algebra modulo primes, with vector instructions that are chosen at run time.
//!
//! The same code runs modulo one prime, and modulo a batch of [`LANES`] primes side by side. A row is a
//! flat list of words in which each entry takes [`Moduli::stride`] of them. So a vector register holds
//! eight neighbouring entries in the first case, and the eight residues of one entry in the second.

// The compiler does not inline `zip` into code with wider instructions, so the kernels count by hand.
#![allow(clippy::needless_range_loop)]

mod arithmetic;
mod dense;
mod echelon;
mod program;
mod simd;
mod sparse;
#[cfg(test)]
mod tests;
mod tile;

use std::marker::PhantomData;

use crate::number::Modulus;
use arithmetic::Constants;
pub(crate) use arithmetic::{LaneArithmetic, UNROLL, Word, vectorised};
pub(crate) use echelon::{Insertion, ModularEchelon, row_reduce};
pub(crate) use program::{Operation, StraightLineProgram};
pub(crate) use simd::{InstructionSet, Instructions, Portable, with_instructions};
pub(crate) use sparse::{RowGroup, SparseMatrix};
pub(crate) use tile::TILE_LANES;

/// The residues that one vector instruction treats.
pub(crate) const LANES: usize = 8;

/// A residue in each lane. One number modulo one prime is repeated in all of them.
pub(crate) type LanePack<W> = [W; LANES];

/// A vector of sums in memory, on a cache line of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(crate) struct Sums(pub [u64; LANES]);

/// The prime of each lane, with residues stored as `W`.
#[derive(Clone, Debug)]
pub(crate) struct Moduli<W> {
    lanes: [Modulus; LANES],
    stride: usize,
    constants: Constants,
    instructions: Instructions,
    word: PhantomData<W>,
}

/// Whether the residues of `modulus` are stored as `u32`.
pub(crate) fn is_narrow(modulus: Modulus) -> bool {
    modulus.prime() >> 31 == 0
}

impl Moduli<u32> {
    /// A batch of primes below 2^31.
    pub fn batch(lanes: [Modulus; LANES]) -> Self {
        Moduli::new(lanes, LANES)
    }
}

impl<W: Word> Moduli<W> {
    /// One prime.
    pub fn single(modulus: Modulus) -> Self {
        Moduli::new([modulus; LANES], 1)
    }

    fn new(lanes: [Modulus; LANES], stride: usize) -> Self {
        debug_assert!(!W::IS_NARROW || lanes.into_iter().all(is_narrow));
        let constants = if W::IS_NARROW { Constants::new(&lanes) } else { Constants::default() };
        Moduli { lanes, stride, constants, instructions: Instructions::widest(), word: PhantomData }
    }

    #[inline(always)]
    pub fn instructions(&self) -> Instructions {
        self.instructions
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> Modulus {
        self.lanes[lane]
    }

    /// The number of primes, which is the number of words in an entry.
    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// A lower bound on the binary logarithm of the product of the primes.
    pub fn bits(&self) -> usize {
        let product = |lanes: &[Modulus]| lanes.iter().map(|lane| u128::from(lane.prime())).product::<u128>();
        self.lanes[..self.stride].chunks(4).map(|lanes| product(lanes).ilog2() as usize).sum()
    }

    /// The number of vectors that hold a row of this many entries.
    pub fn vectors(&self, entries: usize) -> usize {
        (entries * self.stride).div_ceil(LANES)
    }

    /// A row of zeros, padded to whole vectors as all rows are.
    pub fn zeros(&self, entries: usize) -> Vec<W> {
        vec![W::default(); self.vectors(entries) * LANES]
    }

    /// The number 1.
    pub fn one(&self) -> LanePack<W> {
        [W::from_residue(1); LANES]
    }

    #[inline(always)]
    pub fn entry(&self, row: &[W], index: usize) -> LanePack<W> {
        if self.stride == 1 { [row[index]; LANES] } else { row.as_chunks().0[index] }
    }

    #[inline(always)]
    pub fn set_entry(&self, row: &mut [W], index: usize, value: LanePack<W>) {
        if self.stride == 1 {
            row[index] = value[0];
        } else {
            row.as_chunks_mut().0[index] = value;
        }
    }

    /// Whether `value` is zero modulo every prime.
    #[inline(always)]
    pub fn is_zero(&self, value: &LanePack<W>) -> bool {
        *value == [W::default(); LANES]
    }

    /// The inverse, unless `value` is zero modulo some prime.
    pub fn inverse(&self, value: &LanePack<W>) -> Option<LanePack<W>> {
        let mut inverse = *value;
        if inverse.contains(&W::default()) {
            return None;
        }
        for (word, modulus) in inverse[..self.stride].iter_mut().zip(&self.lanes) {
            *word = W::from_residue(modulus.inverse((*word).into()));
        }
        Some(self.entry(&inverse, 0))
    }

    pub fn product(&self, a: &LanePack<W>, b: &LanePack<W>) -> LanePack<W> {
        let mut product = *a;
        self.scale(&mut product, b);
        product
    }

    pub fn negated(&self, value: &LanePack<W>) -> LanePack<W> {
        std::array::from_fn(|lane| W::from_residue(self.lanes[lane].difference(0, value[lane].into())))
    }
}
