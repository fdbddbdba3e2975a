//! Numbers monomials in the order in which they are first seen.
//!
//! A flip looks up the same few dozen monomials hundreds of times, and then starts afresh. For that,
//! a sparse table with linear probing is quicker than a general hash map.

use std::ops::Index;

use crate::polynomial::Monomial;

const VACANT: usize = usize::MAX;
/// The table has at least this many places for each monomial.
const SPARSITY: usize = 4;
const LEAST_PLACES: usize = 256;

pub(super) struct Numbering<M> {
    monomials: Vec<M>,
    /// A power of two of them, each vacant or the number of a monomial.
    places: Vec<usize>,
}

impl<M: Monomial> Numbering<M> {
    pub fn new() -> Self {
        Numbering { monomials: Vec::new(), places: vec![VACANT; LEAST_PLACES] }
    }

    /// The monomials, in the order of their numbers.
    pub fn as_slice(&self) -> &[M] {
        &self.monomials
    }

    pub fn clear(&mut self) {
        self.make_places();
        self.monomials.clear();
    }

    /// Vacant places, enough for as many monomials as there are now.
    fn make_places(&mut self) {
        self.places.clear();
        self.places
            .resize((SPARSITY * self.monomials.len() + 1).next_power_of_two().max(LEAST_PLACES), VACANT);
    }

    /// The place that holds `monomial`, or the vacant one where it belongs.
    #[inline(always)]
    fn place(&self, monomial: &M) -> usize {
        let mask = self.places.len() - 1;
        let mut place = monomial.fingerprint() as usize & mask;
        while self.monomials.get(self.places[place]).is_some_and(|other| other != monomial) {
            place = (place + 1) & mask;
        }
        place
    }

    #[inline(always)]
    pub fn number(&mut self, monomial: &M) -> usize {
        let place = self.place(monomial);
        match self.places[place] {
            VACANT => self.add(monomial, place),
            number => number,
        }
    }

    fn add(&mut self, monomial: &M, place: usize) -> usize {
        self.places[place] = self.monomials.len();
        self.monomials.push(monomial.clone());
        if SPARSITY * self.monomials.len() > self.places.len() {
            self.make_places();
            for number in 0..self.monomials.len() {
                let place = self.place(&self.monomials[number]);
                self.places[place] = number;
            }
        }
        self.monomials.len() - 1
    }
}

impl<M> Index<usize> for Numbering<M> {
    type Output = M;

    #[inline]
    fn index(&self, number: usize) -> &M {
        &self.monomials[number]
    }
}
