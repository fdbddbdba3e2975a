//! The coefficients of F4's polynomials, and the arithmetic of one step.

use crate::base::{Budget, Budgeted};
use crate::linalg::modular::{ModularEchelon, Moduli, SparseMatrix, TILE_LANES, Word, is_narrow};
use crate::number::Modulus;
use crate::polynomial::{Polynomial, Skeleton};

/// Random forms are added until the chance that they miss a useful row is below two to minus this.
const CONFIDENCE: u32 = 40;
/// A block may hold one zero for this many non-zero coefficients.
const FILL: usize = 4;
/// The number of recent blocks that a new row is compared with.
const OPEN_BLOCKS: usize = 16;
/// The bytes of remainders that wait together for the echelon form.
const WAITING_BYTES: usize = 1 << 22;

/// Where the rows of a new block stand among the free columns of its matrix.
#[derive(Clone, Debug)]
pub(super) struct BlockLayout {
    /// In increasing order.
    pub pivots: Vec<usize>,
    /// In increasing order.
    pub tail: Vec<usize>,
}

impl BlockLayout {
    /// For each row, the first place in the tail that comes after its pivot.
    pub fn starts(&self) -> Vec<usize> {
        self.pivots.iter().map(|&pivot| self.tail.partition_point(|&column| column < pivot)).collect()
    }
}

/// Rows in reduced echelon form, each with its pivot, in increasing order of those.
pub(super) type ReducedRows<W> = Vec<(usize, Vec<W>)>;

/// The reduced echelon form of the remainders of `candidates`, or `None` if a prime of a batch is unlucky.
pub(super) fn reduced_remainders<W: Word>(
    matrix: &SparseMatrix,
    moduli: &Moduli<W>,
    blocks: &[Vec<W>],
    candidates: &[usize],
    budget: &Budget,
) -> Budgeted<Option<ReducedRows<W>>> {
    let (mut echelon, tile) = (ModularEchelon::new(moduli), TILE_LANES / moduli.stride());
    let tile_bytes = TILE_LANES * size_of::<W>() * matrix.free_columns() + 1;
    for part in candidates.chunks(tile * (WAITING_BYTES / tile_bytes).max(2 * budget.threads())) {
        budget.hold(2 * echelon.pivots().len() * tile_bytes / tile)?;
        let tiles: Vec<&[usize]> = part.chunks(tile).collect();
        let remainders = budget.map(tiles.len(), tiles.len() * matrix.work(), |index| {
            let mut rows = matrix.remainders(moduli, blocks, tiles[index], budget)?;
            rows.retain(|row| row.iter().any(|&word| word != W::default()));
            Ok(rows)
        })?;
        if !echelon.extend(remainders.into_iter().flatten().collect(), budget)? {
            return Ok(None);
        }
    }
    echelon.reduced(budget).map(Some)
}

/// The coefficients of the blocks that `layouts` make of `rows`, unless the rows have other pivots or
/// further terms.
pub(super) fn filled_blocks<W: Word>(
    moduli: &Moduli<W>,
    rows: &ReducedRows<W>,
    layouts: &[BlockLayout],
) -> Option<Vec<Vec<W>>> {
    let non_zero = |words: &[W]| words.iter().filter(|&&word| word != W::default()).count();
    let fill = |layout: &BlockLayout| {
        let length = layout.tail.len() * moduli.stride();
        let mut block = vec![W::default(); layout.pivots.len() * length];
        for (index, pivot) in layout.pivots.iter().enumerate() {
            let row = &rows[rows.binary_search_by_key(&pivot, |(pivot, _)| pivot).ok()?].1;
            let entries = &mut block[index * length..][..length];
            for (place, &column) in layout.tail.iter().enumerate() {
                moduli.set_entry(entries, place, moduli.entry(row, column));
            }
            (non_zero(row) == non_zero(entries) + moduli.stride()).then_some(())?;
        }
        Some(block)
    };
    let count: usize = layouts.iter().map(|layout| layout.pivots.len()).sum();
    (count == rows.len()).then(|| layouts.iter().map(fill).collect())?
}

/// A block that is being formed, with its columns as a set of bits.
struct OpenBlock {
    pivots: Vec<usize>,
    columns: Vec<u64>,
    /// The entries after the pivots, and those of them that are not zero.
    entries: usize,
    terms: usize,
}

/// Shares out the rows, which are residues of one prime, among blocks with few zeros.
fn layouts<W: Word>(rows: &ReducedRows<W>) -> Vec<BlockLayout> {
    let mut blocks: Vec<OpenBlock> = Vec::new();
    for (pivot, row) in rows {
        let bits =
            |words: &[W]| words.iter().rev().fold(0, |bits, &w| bits << 1 | u64::from(w != W::default()));
        let mut columns: Vec<u64> = row.chunks(64).map(bits).collect();
        columns[pivot / 64] ^= 1 << (pivot % 64);
        let terms = columns.iter().map(|word| word.count_ones() as usize).sum();
        let entries_with = |block: &OpenBlock| {
            let (mut added, mut own) = (0, 0);
            for (index, (&old, &new)) in block.columns.iter().zip(&columns).enumerate().skip(pivot / 64) {
                let later = if index == pivot / 64 { u64::MAX << (pivot % 64) } else { u64::MAX };
                added += (new & !old).count_ones() as usize;
                own += ((new | old) & later).count_ones() as usize;
            }
            // The zeros that this row brings are limited too, so that a large block takes no stranger.
            let entries = block.entries + added * block.pivots.len() + own;
            let is_dense = FILL * entries <= (FILL + 1) * (block.terms + terms);
            (is_dense && entries - block.entries <= 2 * terms).then_some(entries)
        };
        let mut recent = blocks.iter_mut().rev().take(OPEN_BLOCKS);
        match recent.find_map(|block| Some((entries_with(block)?, block))) {
            Some((entries, block)) => {
                block.pivots.push(*pivot);
                block.columns.iter_mut().zip(&columns).for_each(|(old, new)| *old |= new);
                (block.entries, block.terms) = (entries, block.terms + terms);
            }
            None => blocks.push(OpenBlock { pivots: vec![*pivot], columns, entries: terms, terms }),
        }
    }
    let layout = |OpenBlock { pivots, columns, .. }| {
        let words = columns.iter().enumerate().filter(|(_, word)| **word != 0);
        let tail = words.flat_map(|(index, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * index + bit)
        });
        BlockLayout { pivots, tail: tail.collect() }
    };
    blocks.into_iter().map(layout).collect()
}

/// The blocks of coefficients modulo one prime, with the type of their words hidden.
pub(super) trait CoefficientStore: Send + Sync {
    /// Adds a block of one row.
    fn push(&mut self, residues: &[u64]);

    /// Candidates whose remainders are independent, and almost surely span those of all. It stops when
    /// it has `enough`.
    fn useful(
        &self,
        matrix: &SparseMatrix,
        enough: usize,
        seed: u64,
        budget: &Budget,
    ) -> Budgeted<Vec<usize>>;

    /// Adds the blocks of the reduced echelon form of the remainders of `candidates`.
    fn reduce(
        &mut self,
        matrix: &SparseMatrix,
        candidates: &[usize],
        budget: &Budget,
    ) -> Budgeted<Vec<BlockLayout>>;

    /// The polynomial whose tail starts at `offset` in `block`.
    fn polynomial(&self, skeleton: &Skeleton, block: usize, offset: usize) -> Polynomial;
}

pub(super) fn new_store(modulus: Modulus) -> Box<dyn CoefficientStore> {
    match is_narrow(modulus) {
        true => Box::new(WordStore::<u32> { moduli: Moduli::single(modulus), blocks: Vec::new() }),
        false => Box::new(WordStore::<u64> { moduli: Moduli::single(modulus), blocks: Vec::new() }),
    }
}

struct WordStore<W> {
    moduli: Moduli<W>,
    blocks: Vec<Vec<W>>,
}

impl<W: Word> CoefficientStore for WordStore<W> {
    fn push(&mut self, residues: &[u64]) {
        self.blocks.push(residues.iter().map(|&residue| W::from_residue(residue)).collect());
    }

    /// The values of random forms on the remainders have the same dependencies as the remainders. So the
    /// useful candidates are the pivots of the matrix that has a row for each form.
    fn useful(
        &self,
        matrix: &SparseMatrix,
        enough: usize,
        seed: u64,
        budget: &Budget,
    ) -> Budgeted<Vec<usize>> {
        let spare = CONFIDENCE.div_ceil(self.moduli.lane(0).prime().ilog2()) as usize;
        let enough = enough.min(matrix.candidates()).min(matrix.free_columns());
        let (mut echelon, mut tiles) = (ModularEchelon::new(&self.moduli), 0);
        while echelon.pivots().len() < enough && TILE_LANES * tiles < echelon.pivots().len() + spare {
            let count = budget.threads().min((enough - echelon.pivots().len()).div_ceil(TILE_LANES));
            let forms = budget.map(count, count * matrix.work(), |index| {
                matrix.random_projections(
                    &self.moduli,
                    &self.blocks,
                    seed << 32 | (tiles + index) as u64,
                    budget,
                )
            })?;
            echelon.extend(forms.into_iter().flatten().collect(), budget)?;
            tiles += count;
        }
        let mut useful = echelon.pivots().to_vec();
        useful.sort_unstable();
        Ok(useful)
    }

    fn reduce(
        &mut self,
        matrix: &SparseMatrix,
        candidates: &[usize],
        budget: &Budget,
    ) -> Budgeted<Vec<BlockLayout>> {
        let rows = reduced_remainders(matrix, &self.moduli, &self.blocks, candidates, budget)?;
        let rows = rows.unwrap_or_else(|| unreachable!("one prime agrees with itself"));
        let layouts = layouts(&rows);
        let blocks = filled_blocks(&self.moduli, &rows, &layouts);
        self.blocks.extend(blocks.unwrap_or_else(|| unreachable!("the layouts were made for these rows")));
        Ok(layouts)
    }

    fn polynomial(&self, skeleton: &Skeleton, block: usize, offset: usize) -> Polynomial {
        skeleton.with_residues(&self.blocks[block][offset..])
    }
}
