//! Bit sets that narrow down which leads divide a monomial, or are multiples of it, 64 at a time.
//!
//! Exponents are graded into *levels*: small ones exactly, large ones four to an octave. For each
//! column and level there is the set of slots whose lead has at least that level there. Levels are
//! monotone, so the sets never miss a lead; where they are coarse, the caller checks the exponents.
//! Every lead has level 0, so that place holds instead the slots whose tail has the variable.

use crate::number::Entry;

const LEVELS: usize = 128;
/// Exponents below this have a level to themselves.
const EXACT: i64 = 16;

/// One column's set for one level.
#[derive(Clone, Copy)]
pub(super) struct IndexRow(usize);

pub(super) struct LeadIndex {
    columns: usize,
    /// Words in each set. It is odd, so that the sets do not compete for the same cache lines.
    blocks: usize,
    bits: Vec<u64>,
}

/// The level of the positive part of `entry`, at most `LEVELS − 2`.
#[inline]
fn level(entry: &impl Entry) -> usize {
    let exponent = entry.saturated();
    if exponent < EXACT {
        return exponent.max(0) as usize;
    }
    let octave = exponent.ilog2() as usize;
    (4 * octave + (exponent >> (octave - 2) & 3) as usize).min(LEVELS - 2)
}

impl LeadIndex {
    pub fn new(columns: usize) -> LeadIndex {
        LeadIndex { columns, blocks: 1, bits: vec![0; columns * LEVELS] }
    }

    /// Enters `vector` at an empty slot, or takes it out of the slot that holds it.
    pub fn toggle(&mut self, slot: usize, vector: &[impl Entry]) {
        if slot / 64 == self.blocks {
            self.grow();
        }
        for (column, entry) in vector[..self.columns].iter().enumerate() {
            for level in usize::from(entry.saturated() >= 0)..level(entry) + 1 {
                self.bits[(column * LEVELS + level) * self.blocks + slot / 64] ^= 1 << (slot % 64);
            }
        }
    }

    fn grow(&mut self) {
        let blocks = 2 * self.blocks + 1;
        let mut bits = vec![0; self.columns * LEVELS * blocks];
        for (new, old) in bits.chunks_mut(blocks).zip(self.bits.chunks(self.blocks)) {
            new[..old.len()].copy_from_slice(old);
        }
        (self.blocks, self.bits) = (blocks, bits);
    }

    /// Vectors that are negative in `column`.
    #[inline]
    pub fn negative(&self, column: usize) -> IndexRow {
        IndexRow(column * LEVELS * self.blocks)
    }

    /// Moves a slot into or out of [`LeadIndex::negative`].
    pub fn toggle_negative(&mut self, slot: usize, column: usize) {
        let row = self.negative(column);
        self.bits[row.0 + slot / 64] ^= 1 << (slot % 64);
    }

    /// Leads whose exponent in `column` certainly exceeds the positive part of `entry`.
    #[inline]
    pub fn above(&self, column: usize, entry: &impl Entry) -> IndexRow {
        IndexRow((column * LEVELS + level(entry) + 1) * self.blocks)
    }

    /// Leads whose exponent in `column` may reach a positive `entry`, and those where it certainly does.
    #[inline]
    pub fn reaching(&self, column: usize, entry: &impl Entry) -> (IndexRow, IndexRow) {
        let possible = IndexRow((column * LEVELS + level(entry)) * self.blocks);
        (possible, if entry.saturated() <= EXACT { possible } else { IndexRow(possible.0 + self.blocks) })
    }

    /// The members of a set among the slots `64·block..64·(block + 1)`.
    #[inline]
    pub fn word(&self, row: IndexRow, block: usize) -> u64 {
        self.bits[row.0 + block]
    }
}

/// The slots whose bits are set in the word of a block.
#[inline]
pub(super) fn slots(block: usize, mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(64 * block + bit)
    })
}
