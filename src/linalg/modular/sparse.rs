//! A sparse triangular matrix whose rows come in groups that share their columns, as those of F4 do.
//!
//! The matrix holds only positions. Its coefficients stand in *blocks*, which are dense and row by row,
//! so one matrix serves every prime. Each of the first columns is the pivot of one monic row, and the
//! *candidates* are the further rows that are to be reduced by those.
//!
//! A group is cut into *strips*: ranges of columns in which the same rows are present. A strip is a dense
//! rectangle, so a column's sum is loaded once for several rows.

use std::ops::Range;

use super::tile::{TILE_LANES, Tile, gather, is_zero, negate, scatter, untile};
use super::{LANES, LaneArithmetic, Moduli, UNROLL, Word, vectorised};
use crate::base::{Budget, Budgeted};

/// The work between two looks at the budget.
const POLL: usize = 1 << 20;

/// Rows of one block, which have the same columns from where each of them starts.
#[derive(Clone, Debug, Default)]
pub(crate) struct RowGroup {
    pub block: usize,
    /// The number of entries in a row of the block.
    pub block_width: usize,
    /// The columns of the last entries of a row of the block.
    pub columns: Vec<u32>,
    /// For each row with a pivot: the index in `columns` at which it starts, its row in the block, and
    /// its pivot. They are sorted.
    pub reducers: Vec<[u32; 3]>,
    /// The same for each candidate, with its number for the pivot.
    pub candidates: Vec<[u32; 3]>,
}

impl RowGroup {
    /// The place in the block of the entry of `row` for `columns[start]`.
    #[inline(always)]
    fn offset(&self, row: u32, start: usize) -> usize {
        (row as usize + 1) * self.block_width - self.columns.len() + start
    }
}

/// The first `rows` of a group, in a range of its columns.
#[derive(Clone, Debug)]
struct Strip {
    group: u32,
    rows: u32,
    columns: Range<u32>,
    /// The pivots of its rows are less than this, and the pivots among its columns are not.
    boundary: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct SparseMatrix {
    pivots: usize,
    width: usize,
    boundaries: Vec<u32>,
    groups: Vec<RowGroup>,
    /// The strips of the reducers, in increasing order of their boundaries.
    strips: Vec<Strip>,
    candidate_strips: Vec<Strip>,
    /// For each candidate: the column of its leading 1, its group, and its place among that group's.
    candidates: Vec<[u32; 3]>,
}

impl SparseMatrix {
    /// `leads` are the columns of the leading ones of the candidates. `boundaries` has, for each column,
    /// the number of pivots that stand before it in the order in which the matrix is triangular.
    pub fn new(pivots: usize, boundaries: Vec<u32>, leads: &[u32], groups: Vec<RowGroup>) -> SparseMatrix {
        let strips_of = |rows: fn(&RowGroup) -> &Vec<[u32; 3]>| {
            let mut strips = Vec::new();
            for (index, group) in groups.iter().enumerate() {
                let rows = rows(group);
                for (row, &[start, ..]) in rows.iter().enumerate() {
                    let end = rows.get(row + 1).map_or(group.columns.len() as u32, |next| next[0]);
                    if start < end {
                        let boundary = boundaries[group.columns[start as usize] as usize];
                        strips.push(Strip {
                            group: index as u32,
                            rows: row as u32 + 1,
                            columns: start..end,
                            boundary,
                        });
                    }
                }
            }
            strips
        };
        let (mut strips, candidate_strips) = (strips_of(|g| &g.reducers), strips_of(|g| &g.candidates));
        strips.sort_unstable_by_key(|strip| strip.boundary);
        debug_assert!(strips.iter().all(|strip| {
            groups[strip.group as usize].reducers[..strip.rows as usize]
                .iter()
                .all(|row| row[2] < strip.boundary)
        }));
        let mut candidates = vec![[0; 3]; leads.len()];
        for (index, group) in groups.iter().enumerate() {
            for (place, &[_, _, number]) in group.candidates.iter().enumerate() {
                candidates[number as usize] = [leads[number as usize], index as u32, place as u32];
            }
        }
        SparseMatrix {
            pivots,
            width: boundaries.len(),
            boundaries,
            groups,
            strips,
            candidate_strips,
            candidates,
        }
    }

    pub fn candidates(&self) -> usize {
        self.candidates.len()
    }

    /// The number of columns without a pivot, which is the length of a remainder.
    pub fn free_columns(&self) -> usize {
        self.width - self.pivots
    }

    /// The estimated work of one pass through the matrix.
    pub fn work(&self) -> usize {
        let entries = self.strips.iter().map(|strip| (strip.rows as usize + 1) * (strip.columns.len() + 4));
        entries.sum::<usize>() + 16 * self.width
    }

    /// The blocks that its rows come from, with repeats.
    pub fn blocks(&self) -> impl Iterator<Item = usize> + '_ {
        self.groups.iter().map(|group| group.block)
    }

    /// Drops all but the `kept` candidates, which are sorted, and the rows and columns that those never
    /// reach. It returns the free columns that stay.
    pub fn keep_candidates(&mut self, kept: &[usize]) -> Vec<usize> {
        let mut is_reached = vec![false; self.width];
        for &number in kept {
            let columns = self.candidate(number).0.iter().chain([&self.candidates[number][0]]);
            columns.for_each(|&column| is_reached[column as usize] = true);
        }
        for strip in &self.strips {
            let group = &self.groups[strip.group as usize];
            if group.reducers[..strip.rows as usize].iter().any(|row| is_reached[row[2] as usize]) {
                let columns = &group.columns[strip.columns.start as usize..strip.columns.end as usize];
                columns.iter().for_each(|&column| is_reached[column as usize] = true);
            }
        }
        // The new number of a column is the count of those that stay before it.
        let mut numbers = vec![0; self.width + 1];
        (0..self.width)
            .for_each(|column| numbers[column + 1] = numbers[column] + u32::from(is_reached[column]));
        let mut groups = std::mem::take(&mut self.groups);
        groups.retain_mut(|group| {
            group.reducers.retain(|row| is_reached[row[2] as usize]);
            group.reducers.iter_mut().for_each(|[.., pivot]| *pivot = numbers[*pivot as usize]);
            group
                .candidates
                .retain_mut(|[.., n]| kept.binary_search(&(*n as usize)).map(|new| *n = new as u32).is_ok());
            let Some(first) = group.reducers.iter().chain(&group.candidates).map(|row| row[0]).min() else {
                return false;
            };
            group.reducers.iter_mut().chain(&mut group.candidates).for_each(|[start, ..]| *start -= first);
            group.columns =
                group.columns[first as usize..].iter().map(|&column| numbers[column as usize]).collect();
            true
        });
        groups.shrink_to_fit();
        let columns = (0..self.width).filter(|&column| is_reached[column]);
        let boundaries = columns.clone().map(|column| numbers[self.boundaries[column] as usize]).collect();
        let leads: Vec<u32> =
            kept.iter().map(|&number| numbers[self.candidates[number][0] as usize]).collect();
        let free = columns.filter_map(|column| column.checked_sub(self.pivots)).collect();
        *self = SparseMatrix::new(numbers[self.pivots] as usize, boundaries, &leads, groups);
        free
    }

    /// The columns of a candidate's entries after its leading one, their block, and their place in it.
    fn candidate(&self, number: usize) -> (&[u32], usize, usize) {
        let [_, group, place] = self.candidates[number];
        let group = &self.groups[group as usize];
        let [start, row, _] = group.candidates[place as usize];
        (&group.columns[start as usize..], group.block, group.offset(row, start as usize))
    }

    /// The remainders of `candidates`, which fill at most one tile, as rows over the free columns.
    pub fn remainders<W: Word>(
        &self,
        moduli: &Moduli<W>,
        blocks: &[Vec<W>],
        candidates: &[usize],
        budget: &Budget,
    ) -> Budgeted<Vec<Vec<W>>> {
        let stride = moduli.stride();
        debug_assert!(candidates.len() * stride <= TILE_LANES);
        let mut values = vec![Tile::default(); self.width];
        for (place, &number) in candidates.iter().enumerate() {
            let (vector, lanes) = (place * stride / LANES, place * stride % LANES);
            let (columns, block, offset) = self.candidate(number);
            values[self.candidates[number][0] as usize][vector].0[lanes..lanes + stride].fill(1);
            for (&column, entry) in columns.iter().zip(blocks[block][offset * stride..].chunks_exact(stride))
            {
                let sums = &mut values[column as usize][vector].0[lanes..];
                sums.iter_mut().zip(entry).for_each(|(sum, &word)| *sum = word.into());
            }
        }
        match stride {
            1 => vectorised!(moduli, W, |a| self.eliminate::<_, 1>(&a, blocks, &mut values, budget))?,
            _ => vectorised!(moduli, W, |a| self.eliminate::<_, LANES>(&a, blocks, &mut values, budget))?,
        }
        let residues = moduli.residues(values[self.pivots..].as_flattened());
        Ok(untile(moduli, &residues, candidates.len()))
    }

    /// Cancels each pivot in turn, in every lane.
    #[inline(always)]
    fn eliminate<A: LaneArithmetic, const STRIDE: usize>(
        &self,
        arithmetic: &A,
        blocks: &[Vec<A::Word>],
        values: &mut [Tile],
        budget: &Budget,
    ) -> Budgeted<()> {
        let (mut is_used, mut settled, mut work) = (vec![false; self.pivots], 0, 16 * self.width);
        let mut rows: Vec<(usize, &[A::Word])> = Vec::new();
        for strip in &self.strips {
            // All that is added to these pivots has been added. Each now becomes the factor of its row.
            while settled < strip.boundary as usize {
                if !is_zero(&values[settled]) {
                    negate(arithmetic, &mut values[settled]);
                    is_used[settled] = !is_zero(&values[settled]);
                }
                settled += 1;
            }
            let (group, start) = (&self.groups[strip.group as usize], strip.columns.start as usize);
            let (block, columns) = (&blocks[group.block], &group.columns[start..strip.columns.end as usize]);
            rows.clear();
            for &[_, row, pivot] in &group.reducers[..strip.rows as usize] {
                if is_used[pivot as usize] {
                    rows.push((pivot as usize, &block[group.offset(row, start) * STRIDE..]));
                }
            }
            for chunk in rows.chunks(UNROLL) {
                match chunk.len() {
                    1 => scatter::<A, STRIDE, 1>(arithmetic, chunk, columns, values),
                    2 => scatter::<A, STRIDE, 2>(arithmetic, chunk, columns, values),
                    3 => scatter::<A, STRIDE, 3>(arithmetic, chunk, columns, values),
                    _ => scatter::<A, STRIDE, UNROLL>(arithmetic, chunk, columns, values),
                }
            }
            work += 8 + (rows.len() + usize::from(!rows.is_empty())) * (columns.len() + 4);
            if work > POLL {
                budget.spend(std::mem::take(&mut work))?;
            }
        }
        budget.spend(work)
    }

    /// The values of [`TILE_LANES`] random linear forms on the remainders of all candidates, modulo one
    /// prime. Each is a row with an entry for each candidate.
    ///
    /// The forms are carried back through the matrix, so the cost is that of one tile of remainders.
    pub fn random_projections<W: Word>(
        &self,
        moduli: &Moduli<W>,
        blocks: &[Vec<W>],
        seed: u64,
        budget: &Budget,
    ) -> Budgeted<Vec<Vec<W>>> {
        debug_assert_eq!(moduli.stride(), 1);
        let (mut rng, prime) = (fastrand::Rng::with_seed(seed), moduli.lane(0).prime());
        // The sums of the candidates follow those of the columns.
        let mut values = vec![Tile::default(); self.width + self.candidates.len()];
        for sums in values[self.pivots..self.width].as_flattened_mut() {
            sums.0.fill_with(|| rng.u64(..prime));
        }
        vectorised!(moduli, W, |arithmetic| self.project(&arithmetic, blocks, &mut values, budget))?;
        Ok(untile(moduli, &moduli.residues(values[self.width..].as_flattened()), TILE_LANES))
    }

    /// Gives each pivot the value at which its row vanishes, and then evaluates the candidates.
    #[inline(always)]
    fn project<A: LaneArithmetic>(
        &self,
        arithmetic: &A,
        blocks: &[Vec<A::Word>],
        values: &mut [Tile],
        budget: &Budget,
    ) -> Budgeted<()> {
        let (mut unsettled, mut work) = (self.pivots, 16 * self.width);
        for is_candidate in [false, true] {
            if is_candidate {
                for tile in &mut values[..std::mem::take(&mut unsettled)] {
                    negate(arithmetic, tile);
                }
                for (number, &[lead, ..]) in self.candidates.iter().enumerate() {
                    values[self.width + number] = values[lead as usize];
                }
            }
            for strip in if is_candidate { &self.candidate_strips } else { &self.strips }.iter().rev() {
                while unsettled > strip.boundary as usize {
                    unsettled -= 1;
                    negate(arithmetic, &mut values[unsettled]);
                }
                let (group, start) = (&self.groups[strip.group as usize], strip.columns.start as usize);
                let (block, columns) =
                    (&blocks[group.block], &group.columns[start..strip.columns.end as usize]);
                let (rows, first) =
                    if is_candidate { (&group.candidates, self.width) } else { (&group.reducers, 0) };
                let row = |&[_, row, target]: &[u32; 3]| {
                    (first + target as usize, &block[group.offset(row, start)..])
                };
                let (chunks, rest) = rows[..strip.rows as usize].as_chunks::<UNROLL>();
                for [a, b, c, d] in chunks {
                    gather(arithmetic, [row(a), row(b), row(c), row(d)], columns, values);
                }
                for single in rest {
                    gather(arithmetic, [row(single)], columns, values);
                }
                work += (strip.rows as usize + 1) * (columns.len() + 4);
                if work > POLL {
                    budget.spend(std::mem::take(&mut work))?;
                }
            }
        }
        budget.spend(work)
    }

    /// Follows the elimination with bounds in place of numbers, and returns a bound for each free column.
    ///
    /// `entry` gives the bound for the entries of a block. A leading one has the bound `one`, a product
    /// has the sum of two bounds, and `join` bounds a sum. `None` stands for an entry that is always zero.
    pub fn propagate<T: Copy + std::ops::Add<Output = T>>(
        &self,
        one: T,
        entry: impl Fn(usize) -> T,
        join: impl Fn(T, T) -> T,
    ) -> Vec<Option<T>> {
        let mut bounds: Vec<Option<T>> = vec![None; self.width];
        let raise = |bounds: &mut [Option<T>], columns: &[u32], bound: T| {
            for &column in columns {
                let own = &mut bounds[column as usize];
                *own = Some(own.map_or(bound, |own| join(own, bound)));
            }
        };
        for &[lead, ..] in &self.candidates {
            raise(&mut bounds, &[lead], one);
        }
        for strip in &self.candidate_strips {
            let group = &self.groups[strip.group as usize];
            let columns = &group.columns[strip.columns.start as usize..strip.columns.end as usize];
            raise(&mut bounds, columns, entry(group.block));
        }
        for strip in &self.strips {
            let group = &self.groups[strip.group as usize];
            let factors =
                group.reducers[..strip.rows as usize].iter().filter_map(|row| bounds[row[2] as usize]);
            if let Some(factor) = factors.reduce(&join) {
                let columns = &group.columns[strip.columns.start as usize..strip.columns.end as usize];
                raise(&mut bounds, columns, factor + entry(group.block));
            }
        }
        bounds.split_off(self.pivots)
    }
}
