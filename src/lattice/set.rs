//! A set of marked vectors with the searches that Buchberger's algorithm and the flip need.
//!
//! Only the first `active` columns are variables. The others are carried along by the arithmetic
//! and have no sign constraint. No live lead divides another.

use num_bigint::BigInt;
use smallvec::SmallVec;

use super::index::{LeadIndex, Row, slots};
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

pub(super) fn negate(vector: &mut [impl Entry]) {
    vector.iter_mut().for_each(Entry::negate);
}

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
        self.live.iter().enumerate().flat_map(|(block, &word)| slots(block, word))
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
        let above: SmallVec<[Row; 32]> = entries.map(|(column, e)| self.index.above(column, e)).collect();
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
        self.entries[slot * self.width..][..self.width].clone_from_slice(&vector);
        Ok(())
    }

    /// The slots whose leads are multiples of `vector⁺`.
    pub fn multiples(&self, vector: &[T]) -> Vec<usize> {
        let mut bounds = Bounds::new(self);
        bounds.set(vector[..self.active].iter().enumerate().filter(|(_, entry)| **entry > T::ZERO));
        let blocks = self.live.iter().enumerate();
        blocks.flat_map(|(block, &live)| slots(block, bounds.met(block, live))).collect()
    }

    /// One slot for each minimal `lcm(lead, vector⁺)`. The other S-pairs of `vector` follow from these.
    ///
    /// Each slot that is visited strikes out those whose lcm is a multiple of its own. Visiting in a
    /// scattered order keeps a chain of `n` lcms to about `log n` visits.
    pub fn partners(&self, vector: &[T]) -> Vec<usize> {
        let mut standing = self.live.clone();
        let mut unvisited = self.live.clone();
        let mut blocks: Vec<usize> = (0..standing.len()).filter(|&block| standing[block] != 0).collect();
        let mut open = blocks.clone();
        let mut bounds = Bounds::new(self);
        let mut rng = fastrand::Rng::with_seed(0);
        while !open.is_empty() {
            let draw = rng.u64(..);
            let place = (((draw >> 32) * open.len() as u64) >> 32) as usize;
            let block = open[place];
            let choice = unvisited[block] & standing[block];
            if choice == 0 {
                open.swap_remove(place);
                continue;
            }
            let turn = draw as u32 % 64;
            let bit = (choice.rotate_right(turn).trailing_zeros() + turn) as usize % 64;
            let entries = self.variables(64 * block + bit).iter().enumerate();
            bounds.set(entries.filter(|&(column, entry)| (*entry > T::ZERO) & (*entry > vector[column])));
            blocks.retain(|&other| {
                standing[other] &= !bounds.met(other, standing[other]);
                standing[other] != 0 || other == block
            });
            standing[block] |= 1 << bit;
            unvisited[block] &= !(1 << bit);
        }
        blocks.into_iter().flat_map(|block| slots(block, standing[block])).collect()
    }
}

/// Positive lower bounds on some columns, to be tested against many leads.
struct Bounds<'a, T> {
    set: &'a VectorSet<T>,
    bounds: Vec<(usize, &'a T, (Row, Row))>,
}

impl<'a, T: Entry> Bounds<'a, T> {
    fn new(set: &'a VectorSet<T>) -> Self {
        Bounds { set, bounds: Vec::with_capacity(set.active) }
    }

    #[inline]
    fn set(&mut self, bounds: impl Iterator<Item = (usize, &'a T)>) {
        self.bounds.clear();
        self.bounds
            .extend(bounds.map(|(column, bound)| (column, bound, self.set.index.reaching(column, bound))));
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
            let vector = self.set.get(slot);
            let met = self.bounds.iter().all(|&(column, bound, _)| vector[column] >= *bound);
            certain |= u64::from(met) << (slot % 64);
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
