//! What F4 did modulo the first prime, to be repeated modulo others without any monomials.

use super::certificate;
use super::store::{BlockLayout, filled_blocks, reduced_remainders};
use super::symbolic::BlockRow;
use crate::base::{Budget, Budgeted};
use crate::groebner::modular::{BatchImage, Lifting, PrimeBatch, PrimeSource, RationalRow, Replayable};
use crate::linalg::modular::{LANES, SparseMatrix};
use crate::polynomial::{Basis, Ring, Skeleton};

/// A matrix with only its useful candidates, and the blocks that their remainders make.
pub(super) struct TraceStep {
    pub matrix: SparseMatrix,
    pub layouts: Vec<BlockLayout>,
}

pub(crate) struct F4Trace {
    pub(super) ring: Ring,
    /// The tails of the monic generators, which are the first blocks.
    pub(super) generators: Vec<RationalRow>,
    pub(super) steps: Vec<TraceStep>,
    /// The matrices of Buchberger's criterion for the basis, and of the generators. All of their
    /// candidates must reduce to zero. There are none if the Hilbert series shows that it is complete.
    pub(super) criterion: Vec<SparseMatrix>,
    pub(super) basis: Vec<(Skeleton, BlockRow)>,
    /// Whether the Hilbert series has shown that the basis modulo the first prime is complete.
    pub has_reached_series: bool,
}

/// Replays a trace, and keeps some of the polynomials that it makes.
struct TraceReplay<'a> {
    trace: &'a F4Trace,
    /// The block of each, and the range of its entries there.
    kept: Vec<(usize, std::ops::Range<usize>)>,
}

impl Replayable for TraceReplay<'_> {
    fn image(&self, primes: &PrimeBatch, budget: &Budget) -> Budgeted<Option<BatchImage>> {
        let Some(generators) = RationalRow::images(&self.trace.generators, primes, budget)? else {
            return Ok(None);
        };
        let mut blocks: Vec<Vec<u32>> = generators.into_iter().map(Vec::into_flattened).collect();
        for TraceStep { matrix, layouts } in &self.trace.steps {
            let all: Vec<usize> = (0..matrix.candidates()).collect();
            let rows = reduced_remainders(matrix, primes, &blocks, &all, budget)?;
            let Some(new) = rows.and_then(|rows| filled_blocks(primes, &rows, layouts)) else {
                return Ok(None);
            };
            blocks.extend(new);
        }
        let tail = |(block, entries): &(usize, std::ops::Range<usize>)| {
            blocks[*block].as_chunks::<LANES>().0[entries.clone()].to_vec()
        };
        Ok(Some(self.kept.iter().map(tail).collect()))
    }
}

impl F4Trace {
    pub(super) fn new(ring: Ring) -> F4Trace {
        F4Trace {
            ring,
            generators: Vec::new(),
            steps: Vec::new(),
            criterion: Vec::new(),
            basis: Vec::new(),
            has_reached_series: false,
        }
    }

    /// The layouts of the blocks after the generators'.
    pub(super) fn layouts(&self) -> impl Iterator<Item = &BlockLayout> {
        self.steps.iter().flat_map(|step| &step.layouts)
    }

    /// The monomials of the basis.
    pub fn skeletons(&self) -> Vec<Skeleton> {
        self.basis.iter().map(|(skeleton, _)| skeleton.clone()).collect()
    }

    /// Gives the coefficients of the basis modulo other primes.
    pub fn replay(&self) -> impl Replayable + '_ {
        let tail = |(skeleton, row): &(Skeleton, BlockRow)| {
            let width = skeleton.start + skeleton.tail().len();
            (row.block, row.row * width + skeleton.start..(row.row + 1) * width)
        };
        TraceReplay { trace: self, kept: self.basis.iter().map(tail).collect() }
    }

    /// The basis over Q that the primes suggest, or `None` if the first of them was clearly unlucky.
    pub fn guessed_basis(&self, primes: &mut PrimeSource, budget: &Budget) -> Budgeted<Option<Basis>> {
        let Some(tails) = Lifting::new(&self.replay(), false).reconstruct(primes, budget)? else {
            return Ok(None);
        };
        RationalRow::basis(&self.ring, &self.skeletons(), &tails.iter().collect::<Vec<_>>(), budget).map(Some)
    }

    /// The basis over Q, with every polynomial of the trace lifted and proved to lie in the ideal. It is
    /// `None` if the first prime was unlucky, or a fraction only seemed right.
    pub fn proved_basis(&self, primes: &mut PrimeSource, budget: &Budget) -> Budgeted<Option<Basis>> {
        let mut kept = Vec::new();
        for (block, layout) in (self.generators.len()..).zip(self.layouts()) {
            let width = layout.tail.len();
            let starts = layout.starts().into_iter().enumerate();
            kept.extend(starts.map(|(row, start)| (block, row * width + start..(row + 1) * width)));
        }
        let replay = TraceReplay { trace: self, kept };
        let Some(rows) = Lifting::new(&replay, false).reconstruct(primes, budget)? else { return Ok(None) };

        let mut rest = &rows[..];
        let lifted = self.layouts().map(|layout| rest.split_off(..layout.pivots.len()).unwrap_or_default());
        let blocks: Vec<&[RationalRow]> = self.generators.chunks(1).chain(lifted).collect();
        if !certificate::holds(self, &blocks, primes, budget)? {
            return Ok(None);
        }
        let tails: Vec<_> = self.basis.iter().map(|(_, row)| &blocks[row.block][row.row]).collect();
        RationalRow::basis(&self.ring, &self.skeletons(), &tails, budget).map(Some)
    }
}
