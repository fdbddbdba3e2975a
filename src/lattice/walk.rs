//! The generic Gröbner walk on the vectors of a positively graded lattice ideal.
//!
//! A reduced basis has one element `w` that is normal to a given wall, and the initial ideal there
//! is that binomial with the leads of the others. So the flip needs only the S-pairs of `−w`, and
//! such a pair vanishes as soon as another lead divides its own. The tails travel with the leads,
//! which makes the paper's lift a tail reduction.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::arithmetic::{divides, lcm_degree, multiplicity, overlap, subtract};
use super::set::VectorSet;
use super::{BasisTooLarge, KernelFailure, Limited, widen};
use crate::number::vector::negate;
use crate::number::{Entry, Int, Overflow};
use crate::walk::flip::completion::MonomialForms;
use crate::walk::preorder::{Crossing, FacetPreorder};

/// A walk between two orders, each given by rows that totally order the lattice.
pub(super) struct VectorWalk {
    pub start: Vec<Vec<Int>>,
    pub target: Vec<Vec<Int>>,
    /// The degree of each variable in a positive grading.
    pub degrees: Vec<Int>,
    /// The most elements that a basis on the way may have.
    pub limit: usize,
}

impl VectorWalk {
    /// Converts the reduced basis for the start order, which is not empty, into that for the target.
    pub fn run(&self, basis: &[Vec<Int>]) -> Limited<Vec<Vec<Int>>> {
        widen(self.run_on::<i64>(basis), || self.run_on::<Int>(basis))
    }

    fn run_on<T: Entry>(&self, basis: &[Vec<Int>]) -> Result<Vec<Vec<Int>>, KernelFailure> {
        let width = basis[0].len();
        let mut current = VectorBasis {
            set: VectorSet::new(width, width),
            preorder: FacetPreorder::new(&self.start, &self.target)?,
            columns: (0..width).collect(),
            walls: BinaryHeap::new(),
            versions: Vec::new(),
            changed: Vec::new(),
        };
        for vector in basis {
            current.insert(&T::from_ints(vector)?);
        }
        loop {
            current.settle()?;
            match current.next_wall() {
                Some(slot) => current.flip(slot, self)?,
                None => return Ok(current.set.export()),
            }
        }
    }
}

/// A minimal basis, which is reduced once it has settled.
struct VectorBasis<T> {
    set: VectorSet<T>,
    preorder: FacetPreorder<T>,
    columns: Vec<usize>,
    /// Where the line meets the wall of each slot, with the slot's version at the time.
    walls: BinaryHeap<Reverse<(Crossing<T>, usize, u64)>>,
    versions: Vec<u64>,
    /// Slots whose tails may be reducible, and whose walls are not yet among the others.
    changed: Vec<usize>,
}

impl<T: Entry> VectorBasis<T> {
    fn next_wall(&mut self) -> Option<usize> {
        let is_current = |slot, version| self.set.is_live(slot) && self.versions[slot] == version;
        if self.walls.len() > 4 * self.set.capacity() {
            self.walls.retain(|&Reverse((_, slot, version))| is_current(slot, version));
        }
        let mut walls = std::iter::from_fn(|| self.walls.pop());
        walls.find_map(|Reverse((_, slot, version))| is_current(slot, version).then_some(slot))
    }

    /// Inserts a vector whose lead is irreducible, in place of those whose leads it divides.
    fn insert(&mut self, vector: &[T]) {
        self.set.multiples(vector).into_iter().for_each(|slot| self.set.remove(slot));
        self.changed.push(self.set.insert(vector));
    }

    /// Crosses the wall of the element in `slot`.
    fn flip(&mut self, slot: usize, walk: &VectorWalk) -> Result<(), KernelFailure> {
        let mut flipped = self.set.get(slot).to_vec();
        negate(&mut flipped);
        self.set.remove(slot);
        let mut forms = VectorForms { pairs: BinaryHeap::new(), basis: self, flipped: &flipped, walk };
        for partner in forms.basis.set.partners(&flipped, &forms.basis.columns) {
            forms.pair(forms.basis.set.get(partner).to_vec());
        }
        forms.basis.insert(&flipped);
        forms.complete()?;
        // A monomial that was standard before the flip is so after it, unless the flipped lead divides it.
        self.changed.extend(self.set.tail_multiples(&flipped));
        Ok(())
    }

    fn settle(&mut self) -> Result<(), Overflow> {
        self.versions.resize(self.set.capacity(), 0);
        self.changed.sort_unstable();
        self.changed.dedup();
        self.changed.retain(|&slot| self.set.is_live(slot));
        for slot in self.changed.drain(..) {
            self.set.reduce_tail(slot)?;
            self.versions[slot] += 1;
            let crossing = self.preorder.crossing(self.set.get(slot))?;
            self.walls.extend(crossing.map(|crossing| Reverse((crossing, slot, self.versions[slot]))));
        }
        Ok(())
    }
}

/// The leads of a basis as the monomial forms on a wall. Each keeps its tail, as one vector.
struct VectorForms<'a, T> {
    basis: &'a mut VectorBasis<T>,
    flipped: &'a [T],
    /// Pairs come by increasing degree, so that no lead is found before one that divides it.
    pairs: BinaryHeap<Reverse<(Int, Vec<T>)>>,
    walk: &'a VectorWalk,
}

impl<T: Entry> VectorForms<'_, T> {
    fn pair(&mut self, vector: Vec<T>) {
        self.pairs.push(Reverse((lcm_degree(&self.walk.degrees, &vector, self.flipped), vector)));
    }
}

impl<T: Entry> MonomialForms for VectorForms<'_, T> {
    type Form = Vec<T>;
    type Error = KernelFailure;

    fn next_pair(&mut self) -> Option<Vec<T>> {
        self.pairs.pop().map(|Reverse((_, vector))| vector)
    }

    fn s_remainder(&self, mut vector: Vec<T>) -> Result<Vec<T>, KernelFailure> {
        subtract(&mut vector, &T::ONE, self.flipped)?;
        if divides(self.flipped, &vector) {
            let times = multiplicity(self.flipped, &vector);
            subtract(&mut vector, &times, self.flipped)?;
        }
        Ok(vector)
    }

    fn reduces(&self, vector: &Vec<T>) -> bool {
        self.basis.set.reducer(vector, 0).is_some()
    }

    fn insert(&mut self, vector: Vec<T>) -> Result<(), KernelFailure> {
        self.basis.insert(&vector);
        if self.basis.set.capacity() > self.walk.limit {
            return Err(BasisTooLarge { limit: self.walk.limit }.into());
        }
        if overlap(&vector, self.flipped) {
            self.pair(vector);
        }
        Ok(())
    }
}
