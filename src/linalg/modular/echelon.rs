//! Row reduction modulo primes, one row at a time.

use super::{LANES, LaneArithmetic, LanePack, Moduli, Sums, UNROLL, Word, vectorised};
use crate::base::{Budget, Budgeted};
use crate::number::Modulus;

/// Monic rows of one length, each of which is zero at the pivots of those before it.
pub(crate) struct ModularEchelon<'a, W> {
    moduli: &'a Moduli<W>,
    pivots: Vec<usize>,
    rows: Vec<Vec<W>>,
}

/// What became of a row that was offered to a [`ModularEchelon`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Insertion<W> {
    /// It was zero.
    Dependent,
    /// It has joined the rows, after a multiplication by this factor.
    Independent(LanePack<W>),
    /// The primes of a batch disagree about its first non-zero entry, so one of them is unlucky.
    Unlucky,
}

impl<'a, W: Word> ModularEchelon<'a, W> {
    pub fn new(moduli: &'a Moduli<W>) -> Self {
        ModularEchelon { moduli, pivots: Vec::new(), rows: Vec::new() }
    }

    /// The pivot of each row, in the order of their insertion.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The estimated work of clearing one row by those from `first` on.
    pub fn work(&self, first: usize) -> usize {
        self.rows.first().map_or(0, |row| (self.rows.len() - first) * (row.len() / LANES + 16))
    }

    /// Clears the pivots of the rows from `first` on in `row`, by adding multiples of them. It tells
    /// `record` each factor.
    pub fn clear(&self, row: &[W], first: usize, record: &mut dyn FnMut(LanePack<W>)) -> Vec<W> {
        let moduli = self.moduli;
        let untouched =
            self.pivots[first..].iter().take_while(|&&pivot| moduli.is_zero(&moduli.entry(row, pivot)));
        let untouched = untouched.count();
        (0..untouched).for_each(|_| record([W::default(); LANES]));
        let first = first + untouched;
        if first == self.rows.len() {
            return row.to_vec();
        }
        let mut sums = moduli.sums(row);
        // The multiples are added several at a time. Until then they are only applied at the pivots.
        let (mut pending, mut start) = (Vec::with_capacity(UNROLL), usize::MAX);
        let flush = |sums: &mut [Sums], pending: &mut Vec<(LanePack<W>, &[W])>, start: usize| {
            pending.iter_mut().for_each(|(_, row)| *row = &row[start * LANES..]);
            moduli.add_multiples(&mut sums[start..], pending);
            pending.clear();
        };
        for (&pivot, known) in self.pivots[first..].iter().zip(&self.rows[first..]) {
            let factor = self.cancelling_factor(&sums, pivot, &pending);
            record(factor);
            if !moduli.is_zero(&factor) {
                pending.push((factor, &known[..]));
                start = start.min(pivot * moduli.stride() / LANES);
            }
            if pending.len() == UNROLL {
                flush(&mut sums, &mut pending, std::mem::replace(&mut start, usize::MAX));
            }
        }
        if !pending.is_empty() {
            flush(&mut sums, &mut pending, start);
        }
        moduli.residues(&sums)
    }

    /// Minus the entry at `column` of `sums` plus the `pending` multiples.
    #[inline]
    fn cancelling_factor(
        &self,
        sums: &[Sums],
        column: usize,
        pending: &[(LanePack<W>, &[W])],
    ) -> LanePack<W> {
        let moduli = self.moduli;
        if moduli.stride() == 1 {
            let modulus = moduli.lane(0);
            let products = pending.iter().map(|(factor, row)| (factor[0].into(), row[column].into()));
            let own = sums[column / LANES].0[column % LANES];
            let value = match W::IS_NARROW {
                true => modulus.reduce(modulus.reduce(own) + products.map(|(a, b)| a * b).sum::<u64>()),
                false => products.fold(own, |sum, (a, b)| modulus.sum(sum, modulus.product(a, b))),
            };
            return [W::from_residue(modulus.difference(0, value)); LANES];
        }
        vectorised!(moduli, W, |arithmetic| {
            let mut sum = arithmetic.load(&sums[column]);
            for (factor, row) in pending {
                let entry = arithmetic.unpack(&row.as_chunks().0[column]);
                sum = arithmetic.accumulate(sum, arithmetic.product(arithmetic.unpack(factor), entry));
            }
            arithmetic.pack(arithmetic.negate(arithmetic.residue(sum)))
        })
    }

    /// Adds a row that is zero at all the pivots.
    pub fn insert(&mut self, mut row: Vec<W>) -> Insertion<W> {
        let moduli = self.moduli;
        debug_assert!(self.pivots.iter().all(|&pivot| moduli.is_zero(&moduli.entry(&row, pivot))));
        let Some(word) = row.iter().position(|&word| word != W::default()) else {
            return Insertion::Dependent;
        };
        let pivot = word / moduli.stride();
        let Some(inverse) = moduli.inverse(&moduli.entry(&row, pivot)) else { return Insertion::Unlucky };
        moduli.scale(&mut row[word / LANES * LANES..], &inverse);
        self.pivots.push(pivot);
        self.rows.push(row);
        Insertion::Independent(inverse)
    }

    /// Clears and inserts each of `rows` in turn. It returns false if a prime is unlucky.
    pub fn extend(&mut self, mut rows: Vec<Vec<W>>, budget: &Budget) -> Budgeted<bool> {
        // The threads share the clearing of a chunk by the rows of the chunks before it.
        let size = if budget.threads() == 1 { usize::MAX } else { 8 * budget.threads() };
        while !rows.is_empty() {
            let (mut chunk, known, work): (Vec<_>, _, _) =
                (rows.drain(..size.min(rows.len())).collect(), self.rows.len(), self.work(0));
            if known > 0 {
                chunk = budget.map(chunk.len(), chunk.len() * work, |index| {
                    budget.spend(work)?;
                    Ok(self.clear(&chunk[index], 0, &mut |_| ()))
                })?;
            }
            for row in chunk {
                budget.spend(self.work(known) + row.len())?;
                if self.insert(self.clear(&row, known, &mut |_| ())) == Insertion::Unlucky {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The reduced row echelon form: each pivot with its row, in increasing order.
    pub fn reduced(&self, budget: &Budget) -> Budgeted<Vec<(usize, Vec<W>)>> {
        let mut order: Vec<usize> = (0..self.rows.len()).collect();
        order.sort_unstable_by_key(|&index| self.pivots[index]);
        budget.map(order.len(), order.len() * self.work(0) / 2, |place| {
            let index = order[place];
            budget.spend(self.work(index + 1))?;
            Ok((self.pivots[index], self.clear(&self.rows[index], index + 1, &mut |_| ())))
        })
    }
}

/// Brings `rows` of residues to reduced row echelon form without zero rows, and returns the pivot columns.
pub(crate) fn row_reduce(modulus: &Modulus, rows: &mut Vec<Vec<u64>>) -> Vec<usize> {
    fn in_words<W: Word>(modulus: Modulus, rows: &mut Vec<Vec<u64>>) -> Vec<usize> {
        let (moduli, width) = (Moduli::<W>::single(modulus), rows.first().map_or(0, Vec::len));
        let mut echelon = ModularEchelon::new(&moduli);
        for row in rows.drain(..) {
            let mut words = moduli.zeros(width);
            words.iter_mut().zip(row).for_each(|(word, residue)| *word = W::from_residue(residue));
            echelon.insert(echelon.clear(&words, 0, &mut |_| ()));
        }
        let reduced = Budget::unlimited(|budget| echelon.reduced(budget));
        rows.extend(reduced.iter().map(|(_, row)| row[..width].iter().map(|&word| word.into()).collect()));
        reduced.iter().map(|(pivot, _)| *pivot).collect()
    }
    if super::is_narrow(*modulus) { in_words::<u32>(*modulus, rows) } else { in_words::<u64>(*modulus, rows) }
}
