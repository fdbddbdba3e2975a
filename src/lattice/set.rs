//! A set of marked vectors with the searches that Buchberger's algorithm and the flip need.
//!
//! Only the first `active` columns are variables. The others are carried along by the arithmetic
//! and have no sign constraint. No live lead divides another.

use num_bigint::BigInt;
use smallvec::SmallVec;

use super::arithmetic::{divides, multiplicity, subtract};
use super::index::{IndexRow, LeadIndex, slots};
use crate::number::vector::negate;
use crate::number::{Entry, Int, Overflow, unbounded};

/// After this many steps a reduction looks for the reducer that fits most often, since two small
/// ones can take turns for as long as the exponents are large.
const HASTY_STEPS: usize = 24;

pub(super) struct VectorSet<T> {
    width: usize,
    active: usize,
    entries: Vec<T>,
    live: Vec<u64>,
    free: Vec<usize>,
    index: LeadIndex,
}

impl<T: Entry> VectorSet<T> {
    pub fn new(width: usize, active: usize) -> Self {
        let index = LeadIndex::new(active);
        VectorSet { width, active, entries: Vec::new(), live: Vec::new(), free: Vec::new(), index }
    }

    /// The number of slots, live or not.
    pub fn capacity(&self) -> usize {
        self.entries.len() / self.width
    }

    #[inline]
    pub fn get(&self, slot: usize) -> &[T] {
        &self.entries[slot * self.width..][..self.width]
    }

    /// The active columns of the vector at `slot`.
    #[inline]
    pub fn variables(&self, slot: usize) -> &[T] {
        &self.entries[slot * self.width..][..self.active]
    }

    pub fn live(&self) -> impl Iterator<Item = usize> + '_ {
        members(&self.live)
    }

    pub fn is_live(&self, slot: usize) -> bool {
        self.live[slot / 64] >> (slot % 64) & 1 == 1
    }

    pub fn export(&self) -> Vec<Vec<Int>> {
        self.live().map(|slot| self.get(slot).iter().map(T::to_int).collect()).collect()
    }

    pub fn insert(&mut self, vector: &[T]) -> usize {
        let slot = self.free.pop().unwrap_or(self.capacity());
        if slot == self.capacity() {
            self.entries.extend_from_slice(vector);
            self.live.resize(slot / 64 + 1, 0);
        } else {
            self.entries[slot * self.width..][..self.width].clone_from_slice(vector);
        }
        self.live[slot / 64] |= 1 << (slot % 64);
        self.index.toggle(slot, vector);
        slot
    }

    /// Hides a vector from the searches. It can still be read.
    pub fn retire(&mut self, slot: usize) {
        self.live[slot / 64] &= !(1 << (slot % 64));
    }

    /// Retires a vector and gives its slot to a later one.
    pub fn remove(&mut self, slot: usize) {
        self.retire(slot);
        self.index.toggle(slot, &self.entries[slot * self.width..]);
        self.free.push(slot);
    }

    /// Offers `accept` the slots whose leads divide `vector⁺`, and returns the first that it accepts.
    #[inline]
    fn find_divisor(&self, vector: &[T], mut accept: impl FnMut(usize) -> bool) -> Option<usize> {
        let entries = vector[..self.active].iter().enumerate();
        let above: SmallVec<[IndexRow; 32]> =
            entries.map(|(column, e)| self.index.above(column, e)).collect();
        let above = above.as_slice();
        self.live.iter().enumerate().find_map(|(block, live)| {
            let excluded = above.iter().fold(0, |word, &row| word | self.index.word(row, block));
            slots(block, live & !excluded).find(|&slot| divides(self.variables(slot), vector) && accept(slot))
        })
    }

    /// A slot whose lead divides `vector⁺`, for a reduction that has taken `steps` steps so far.
    pub fn reducer(&self, vector: &[T], steps: usize) -> Option<usize> {
        if steps < HASTY_STEPS {
            return self.find_divisor(vector, |_| true);
        }
        let mut best = None;
        self.find_divisor(vector, |slot| {
            best = best.take().max(Some((multiplicity(self.variables(slot), vector), slot)));
            false
        });
        best.map(|(_, slot)| slot)
    }

    /// Subtracts the vector at `slot`, whose lead divides `vector⁺`, as often as it does.
    #[inline]
    pub fn reduce_by(&self, vector: &mut [T], slot: usize) -> Result<(), Overflow> {
        subtract(vector, &multiplicity(self.variables(slot), vector), self.get(slot))
    }

    /// Reduces until no lead divides `vector⁺`.
    pub fn reduce(&self, vector: &mut [T]) -> Result<(), Overflow> {
        let mut steps = 0;
        while let Some(slot) = self.reducer(vector, steps) {
            self.reduce_by(vector, slot)?;
            steps += 1;
        }
        Ok(())
    }

    /// Reduces the tail at `slot`. The set is a minimal Gröbner basis, so the lead stays as it is.
    pub fn reduce_tail(&mut self, slot: usize) -> Result<(), Overflow> {
        let mut vector: SmallVec<[T; 16]> = self.get(slot).into();
        negate(&mut vector);
        self.reduce(&mut vector)?;
        negate(&mut vector);
        for (column, entry) in vector[..self.active].iter().enumerate() {
            if (*entry < T::ZERO) != (self.get(slot)[column] < T::ZERO) {
                self.index.toggle_negative(slot, column);
            }
        }
        self.entries[slot * self.width..][..self.width].clone_from_slice(&vector);
        Ok(())
    }

    /// The slots whose leads are multiples of `vector⁺`.
    pub fn multiples(&self, vector: &[T]) -> Vec<usize> {
        let mut bounds = Bounds::new(self);
        bounds.set(vector, &vec![T::ZERO; self.active]);
        let blocks = self.live.iter().enumerate();
        blocks.flat_map(|(block, &live)| slots(block, bounds.met(block, live))).collect()
    }

    /// The slots whose tails are multiples of `vector⁺`.
    pub fn tail_multiples(&self, vector: &[T]) -> Vec<usize> {
        let mut among = self.live.clone();
        let mut bounds = Vec::new();
        for (column, entry) in vector[..self.active].iter().enumerate().filter(|(_, entry)| **entry > T::ZERO)
        {
            self.combine(&mut among, self.index.negative(column), |among, negative| among & negative);
            bounds.push((column, entry.clone()));
        }
        bounds.iter_mut().for_each(|(_, bound)| bound.negate());
        members(&among)
            .filter(|&slot| bounds.iter().all(|(column, bound)| self.get(slot)[*column] <= *bound))
            .collect()
    }

    #[inline]
    fn combine(&self, words: &mut [u64], row: IndexRow, operation: impl Fn(u64, u64) -> u64) {
        for (block, word) in words.iter_mut().enumerate() {
            *word = operation(*word, self.index.word(row, block));
        }
    }

    /// The vectors whose leads overlap that of `vector`, and whose tails share no `graded` variable with its.
    fn candidates(&self, vector: &[T], graded: &[usize]) -> Vec<u64> {
        let mut words = vec![0; self.live.len()];
        for column in (0..self.active).filter(|&column| vector[column] > T::ZERO) {
            self.combine(&mut words, self.index.above(column, &0), |words, positive| words | positive);
        }
        for &column in graded.iter().filter(|&&column| vector[column] < T::ZERO) {
            self.combine(&mut words, self.index.negative(column), |words, negative| words & !negative);
        }
        words.iter_mut().zip(&self.live).for_each(|(word, live)| *word &= live);
        words
    }

    /// The slots with which an irreducible `vector` needs an S-pair: the candidates, at most one for
    /// each minimal `lcm(lead, vector⁺)`.
    ///
    /// A visit finds a smaller lcm or shows that there is none, and strikes out the multiples of the
    /// lesser. Visiting in a scattered order keeps a chain of `n` lcms to about `log n` visits.
    pub fn partners(&self, vector: &[T], graded: &[usize]) -> Vec<usize> {
        let candidates = self.candidates(vector, graded).into_iter().enumerate();
        let mut open: Vec<(usize, u64)> = candidates.filter(|&(_, word)| word != 0).collect();
        let (mut partners, mut bounds) = (Vec::new(), Bounds::new(self));
        let mut rng = fastrand::Rng::with_seed(0);
        let mut lcm = vector[..self.active].to_vec();
        while !open.is_empty() {
            let (block, word) = open[rng.usize(..open.len())];
            let turn = rng.u32(..) % 64;
            let slot = 64 * block + (word.rotate_right(turn).trailing_zeros() + turn) as usize % 64;
            for ((lcm, a), b) in lcm.iter_mut().zip(self.variables(slot)).zip(vector) {
                lcm.clone_from(a.max(b));
            }
            bounds.set(self.variables(slot), vector);
            let smaller = self.find_divisor(&lcm, |other| !bounds.are_met_by(other));
            match smaller {
                Some(smaller) => bounds.set(self.variables(smaller), vector),
                None => partners.push(slot),
            }
            open.retain_mut(|(block, word)| {
                let spared = smaller.filter(|slot| slot / 64 == *block).map_or(0, |slot| 1 << (slot % 64));
                *word &= !bounds.met(*block, *word & !spared);
                *word != 0
            });
        }
        partners
    }
}

#[inline]
fn members(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(block, &word)| slots(block, word))
}

/// Positive lower bounds on some columns, to be tested against many leads.
struct Bounds<'a, T> {
    set: &'a VectorSet<T>,
    bounds: Vec<(usize, &'a T, (IndexRow, IndexRow))>,
}

impl<'a, T: Entry> Bounds<'a, T> {
    fn new(set: &'a VectorSet<T>) -> Self {
        Bounds { set, bounds: Vec::with_capacity(set.active) }
    }

    /// Bounds the columns where `lead` is positive and exceeds `floor`. Another lead meets the bounds
    /// when its lcm with `floor⁺` is a multiple of that of `lead`.
    #[inline]
    fn set(&mut self, lead: &'a [T], floor: &[T]) {
        self.bounds.clear();
        for (column, (bound, floor)) in lead.iter().zip(floor).enumerate() {
            if (*bound > T::ZERO) & (bound > floor) {
                self.bounds.push((column, bound, self.set.index.reaching(column, bound)));
            }
        }
    }

    #[inline]
    fn are_met_by(&self, slot: usize) -> bool {
        let vector = self.set.get(slot);
        self.bounds.iter().fold(true, |met, &(column, bound, _)| met & (vector[column] >= *bound))
    }

    /// Those of the slots `among`, in one block, that meet every bound.
    #[inline]
    fn met(&self, block: usize, among: u64) -> u64 {
        let (mut possible, mut certain) = (among, among);
        for (_, _, rows) in &self.bounds {
            possible &= self.set.index.word(rows.0, block);
            certain &= self.set.index.word(rows.1, block);
        }
        for slot in slots(block, possible & !certain) {
            certain |= u64::from(self.are_met_by(slot)) << (slot % 64);
        }
        certain
    }
}

/// The normal form of a monomial by a Gröbner basis, by doubling and adding along the binary digits
/// of its exponents. Each reduction then starts near the standard monomials, however large those are.
pub(super) fn normal_form(basis: &[Vec<Int>], monomial: &[Int]) -> Vec<Int> {
    let mut set = VectorSet::new(monomial.len(), monomial.len());
    for vector in basis {
        set.insert(vector);
    }
    let exponents: Vec<BigInt> = monomial.iter().map(BigInt::from).collect();
    let mut result = vec![Int::ZERO; monomial.len()];
    for bit in (0..exponents.iter().map(BigInt::bits).max().unwrap_or(0)).rev() {
        for (entry, exponent) in result.iter_mut().zip(&exponents) {
            *entry = &*entry + &*entry + Int::from(u32::from(exponent.bit(bit)));
        }
        unbounded(set.reduce(&mut result));
    }
    result
}
