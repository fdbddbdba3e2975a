//! The generic Gröbner walk on the vectors of a lattice ideal.
//!
//! A reduced basis has one element `w` that is normal to a given wall, and the initial ideal there
//! is that binomial with the leads of the others. So the flip needs only the S-pairs of `−w`, and
//! such a pair vanishes as soon as another lead divides its own. The tails travel with the leads,
//! which makes the paper's lift a tail reduction.

use super::set::{VectorSet, divides, multiplicity, negate, overlap, subtract};
use super::{Limited, Stop, TooLarge, widen};
use crate::number::{Entry, Int, Overflow};
use crate::walk::preorder::{Crossing, FacetPreorder};

/// A walk between two orders, each given by rows that totally order the lattice.
pub(super) struct Walk {
    pub start: Vec<Vec<Int>>,
    pub target: Vec<Vec<Int>>,
    /// The most elements that a basis on the way may have.
    pub limit: usize,
}

impl Walk {
    /// Converts the reduced basis for the start order, which is not empty, into that for the target.
    pub fn run(&self, basis: &[Vec<Int>]) -> Limited<Vec<Vec<Int>>> {
        widen(self.run_on::<i64>(basis), || self.run_on::<Int>(basis))
    }

    fn run_on<T: Entry>(&self, basis: &[Vec<Int>]) -> Result<Vec<Vec<Int>>, Stop> {
        let width = basis[0].len();
        let mut cone = Cone {
            set: VectorSet::new(width, width),
            preorder: FacetPreorder::new(&self.start, &self.target)?,
            crossings: Vec::new(),
            changed: Vec::new(),
        };
        for vector in basis {
            cone.insert(&T::from_ints(vector)?);
        }
        loop {
            cone.settle()?;
            match cone.first_wall() {
                Some(slot) => cone.flip(slot, self.limit)?,
                None => return Ok(cone.set.export()),
            }
        }
    }
}

/// A minimal basis, which is reduced once it has settled.
struct Cone<T> {
    set: VectorSet<T>,
    preorder: FacetPreorder<T>,
    /// For each slot, where the line meets its wall.
    crossings: Vec<Option<Crossing<T>>>,
    /// For each slot, whether its tail may be reducible and its crossing out of date.
    changed: Vec<bool>,
}

impl<T: Entry> Cone<T> {
    fn first_wall(&self) -> Option<usize> {
        let walls = self.set.live().filter_map(|slot| Some((self.crossings[slot].as_ref()?, slot)));
        walls.min_by_key(|&(crossing, _)| crossing).map(|(_, slot)| slot)
    }

    /// Inserts a vector whose lead is irreducible, in place of those whose leads it divides.
    fn insert(&mut self, vector: &[T]) {
        self.set.multiples(vector).into_iter().for_each(|slot| self.set.remove(slot));
        let slot = self.set.insert(vector);
        self.crossings.resize(self.set.capacity(), None);
        self.changed.resize(self.set.capacity(), true);
        self.changed[slot] = true;
    }

    fn flip(&mut self, slot: usize, limit: usize) -> Result<(), Stop> {
        let mut flipped = self.set.get(slot).to_vec();
        negate(&mut flipped);
        self.set.remove(slot);
        let partners = self.set.partners(&flipped).into_iter().map(|partner| self.set.get(partner));
        let partners: Vec<Vec<T>> = partners.filter(|v| overlap(v, &flipped)).map(<[T]>::to_vec).collect();
        self.insert(&flipped);
        for mut vector in partners {
            while overlap(&vector, &flipped) {
                subtract(&mut vector, &T::ONE, &flipped)?;
                if divides(&flipped, &vector) {
                    let times = multiplicity(&flipped, &vector);
                    subtract(&mut vector, &times, &flipped)?;
                }
                if self.set.reducer(&vector, 0).is_some() {
                    break;
                }
                self.insert(&vector);
                if self.set.capacity() > limit {
                    return Err(TooLarge { limit }.into());
                }
            }
        }
        self.mark_tails_divisible_by(&flipped);
        Ok(())
    }

    /// A monomial that was standard before a flip is so after it, unless the flipped lead divides it.
    fn mark_tails_divisible_by(&mut self, flipped: &[T]) {
        let mut bounds = flipped.to_vec();
        negate(&mut bounds);
        let bounds: Vec<(usize, T)> = bounds.into_iter().enumerate().filter(|(_, e)| *e < T::ZERO).collect();
        for slot in self.set.live() {
            let vector = self.set.get(slot);
            self.changed[slot] |= bounds.iter().all(|(column, bound)| vector[*column] <= *bound);
        }
    }

    fn settle(&mut self) -> Result<(), Overflow> {
        let changed: Vec<usize> = self.set.live().filter(|&slot| self.changed[slot]).collect();
        for slot in changed {
            self.set.reduce_tail(slot)?;
            self.crossings[slot] = self.preorder.crossing(self.set.get(slot))?;
            self.changed[slot] = false;
        }
        Ok(())
    }
}
