//! Symbolic preprocessing: finds a multiple of an element for every reducible monomial of a matrix.

use hashbrown::HashMap;

use crate::base::Budget;
use crate::groebner::Abort;
use crate::groebner::numbering::Numbering;
use crate::linalg::modular::{RowGroup, SparseMatrix};
use crate::polynomial::{Monomial, MonomialSorter};

/// The monomials of monic polynomials whose tails are stored side by side.
pub(super) struct TailBlock<M> {
    /// In decreasing order.
    pub leads: Vec<M>,
    /// In decreasing order.
    pub tail: Vec<M>,
    /// For each polynomial, the first monomial of `tail` that is less than its leading one.
    pub starts: Vec<usize>,
}

/// A polynomial of a [`TailBlock`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct BlockRow {
    pub block: usize,
    pub row: usize,
}

/// The multiple of a polynomial that has this leading monomial.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Multiple<M> {
    pub lead: M,
    pub of: BlockRow,
}

/// The polynomials that may reduce a monomial, the preferred ones first.
pub(super) struct Divisors<M> {
    pub leads: Vec<M>,
    pub rows: Vec<BlockRow>,
    /// The monomials for which the choice is made already. `None` leaves one unreduced.
    pub fixed: HashMap<M, Option<BlockRow>>,
}

impl<M: Monomial> Divisors<M> {
    #[inline]
    pub fn preferred(&self, monomial: &M) -> Option<BlockRow> {
        monomial.first_divisor(&self.leads).map(|index| self.rows[index])
    }
}

/// The matrix that reduces `candidates`, and the monomials of its free columns in decreasing order.
pub(super) fn preprocess<M: Monomial>(
    blocks: &[TailBlock<M>],
    candidates: &[Multiple<M>],
    divisors: &Divisors<M>,
    sorter: &MonomialSorter,
    budget: &Budget,
) -> Result<(SparseMatrix, Vec<M>), Abort> {
    let (columns, places) = (Numbering::new(), HashMap::new());
    let mut rows = MatrixRows { blocks, columns, groups: Vec::new(), places, entries: 0 };
    let mut leads = Vec::with_capacity(candidates.len());
    for (number, candidate) in candidates.iter().enumerate() {
        leads.push(rows.columns.number(&candidate.lead) as u32);
        rows.group(&candidate.lead, candidate.of, budget)?.candidates.push([
            0,
            candidate.of.row as u32,
            number as u32,
        ]);
    }
    let mut is_pivot = Vec::new();
    while let Some(monomial) = rows.columns.as_slice().get(is_pivot.len()).cloned() {
        let divisor = divisors.fixed.get(&monomial).copied().unwrap_or_else(|| divisors.preferred(&monomial));
        if let Some(divisor) = divisor {
            rows.group(&monomial, divisor, budget)?.reducers.push([
                0,
                divisor.row as u32,
                is_pivot.len() as u32,
            ]);
        }
        is_pivot.push(divisor.is_some());
        if is_pivot.len().is_multiple_of(256) {
            budget.spend(256 * (150 + divisors.leads.len() / 2))?;
            budget.hold(
                4 * rows.entries + (size_of::<M>() + monomial.heap_bytes() + 300) * rows.columns.len(),
            )?;
        }
    }

    let monomials = rows.columns.as_slice();
    let decreasing = sorter.decreasing(monomials);
    let free =
        decreasing.iter().filter(|&&column| !is_pivot[column]).map(|&column| monomials[column].clone());
    let starts: Vec<&[usize]> = rows.groups.iter().map(|group| &blocks[group.block].starts[..]).collect();
    Ok((renumbered(&decreasing, &is_pivot, leads, rows.groups, &starts), free.collect()))
}

/// The rows of a growing matrix. The columns of a group are listed from the last one back.
struct MatrixRows<'a, M> {
    blocks: &'a [TailBlock<M>],
    columns: Numbering<M>,
    groups: Vec<RowGroup>,
    /// The group of each block and multiplier.
    places: HashMap<(usize, M), usize>,
    /// The number of columns of all groups.
    entries: usize,
}

impl<M: Monomial> MatrixRows<'_, M> {
    /// The group for the multiple of `row` with this leading monomial, with the columns that it needs.
    fn group(&mut self, lead: &M, row: BlockRow, budget: &Budget) -> Result<&mut RowGroup, Abort> {
        let block = &self.blocks[row.block];
        let multiplier = lead.over(&block.leads[row.row]);
        let place = *self.places.entry((row.block, multiplier.clone())).or_insert(self.groups.len());
        if place == self.groups.len() {
            self.groups.push(RowGroup {
                block: row.block,
                block_width: block.tail.len(),
                ..RowGroup::default()
            });
        }
        let group = &mut self.groups[place];
        let (start, end) = (block.starts[row.row], block.tail.len() - group.columns.len());
        if start < end {
            budget.spend(if self.columns.len() < 1 << 15 { 8 } else { 16 } * (end - start))?;
            self.entries += end - start;
            group.columns.reserve_exact(end - start);
            self.columns.number_multiples(&block.tail[start..end], &multiplier, &mut group.columns)?;
        }
        Ok(group)
    }
}

/// The matrix in which the pivot columns come first, and both kinds stand in `decreasing` order.
fn renumbered(
    decreasing: &[usize],
    is_pivot: &[bool],
    mut leads: Vec<u32>,
    mut groups: Vec<RowGroup>,
    starts: &[&[usize]],
) -> SparseMatrix {
    let pivots = is_pivot.iter().filter(|&&is_pivot| is_pivot).count();
    let (mut numbers, mut boundaries) = (vec![0; is_pivot.len()], vec![0; is_pivot.len()]);
    let (mut next_pivot, mut next_free) = (0, pivots as u32);
    for &column in decreasing {
        let boundary = next_pivot;
        let next = if is_pivot[column] { &mut next_pivot } else { &mut next_free };
        (numbers[column], boundaries[*next as usize]) = (*next, boundary);
        *next += 1;
    }
    let renumber = |column: &mut u32| *column = numbers[*column as usize];
    leads.iter_mut().for_each(renumber);
    for (group, starts) in groups.iter_mut().zip(starts) {
        group.columns.reverse();
        group.columns.iter_mut().for_each(renumber);
        group.reducers.iter_mut().for_each(|[.., pivot]| renumber(pivot));
        for rows in [&mut group.reducers, &mut group.candidates] {
            for [start, row, _] in rows.iter_mut() {
                *start = (starts[*row as usize] + group.columns.len() - group.block_width) as u32;
            }
            rows.sort_unstable();
        }
    }
    SparseMatrix::new(pivots, boundaries, &leads, groups)
}
