//! Numbers monomials in the order in which they are first seen.
//!
//! A flip looks up the same few dozen monomials hundreds of times, and then starts afresh. For that,
//! a sparse table with linear probing is quicker than a general hash map. F4 numbers its columns with it too.

use std::ops::Index;

use crate::number::Overflow;
use crate::polynomial::Monomial;

const VACANT: u32 = u32::MAX;
/// The table has at least this many places for each monomial.
const SPARSITY: usize = 4;
const LEAST_PLACES: usize = 256;

pub(super) struct Numbering<M> {
    monomials: Vec<M>,
    /// A power of two of them, each vacant or the number of a monomial.
    places: Vec<u32>,
}

impl<M: Monomial> Numbering<M> {
    pub fn new() -> Self {
        Numbering { monomials: Vec::new(), places: vec![VACANT; LEAST_PLACES] }
    }

    /// The monomials, in the order of their numbers.
    pub fn as_slice(&self) -> &[M] {
        &self.monomials
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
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
        while self.monomials.get(self.places[place] as usize).is_some_and(|other| other != monomial) {
            place = (place + 1) & mask;
        }
        place
    }

    #[inline(always)]
    pub fn number(&mut self, monomial: &M) -> usize {
        let place = self.place(monomial);
        match self.places[place] {
            VACANT => self.add(monomial, place),
            number => number as usize,
        }
    }

    /// Appends the numbers of the products of `multiplier` with `monomials`, from the last one back.
    ///
    /// A large table misses the cache. So the first guesses for several products are fetched together,
    /// with no branch between them, before any is compared.
    pub fn number_multiples(
        &mut self,
        monomials: &[M],
        multiplier: &M,
        numbers: &mut Vec<u32>,
    ) -> Result<(), Overflow> {
        const CHUNK: usize = 32;
        let (mut products, mut guesses) = (Vec::with_capacity(CHUNK), [VACANT; CHUNK]);
        for chunk in monomials.rchunks(CHUNK) {
            products.clear();
            for (index, monomial) in chunk.iter().rev().enumerate() {
                let product = monomial.times(multiplier)?;
                guesses[index] = self.places[product.fingerprint() as usize & (self.places.len() - 1)];
                products.push(product);
            }
            let (last, mut misses) = (self.monomials.len().saturating_sub(1), 0_u32);
            for (index, product) in products.iter().enumerate() {
                let known = self.monomials.get(last.min(guesses[index] as usize));
                misses |= u32::from((known != Some(product)) | (guesses[index] == VACANT)) << index;
            }
            while misses != 0 {
                let index = misses.trailing_zeros() as usize;
                guesses[index] = self.number(&products[index]) as u32;
                misses &= misses - 1;
            }
            numbers.extend_from_slice(&guesses[..products.len()]);
        }
        Ok(())
    }

    fn add(&mut self, monomial: &M, place: usize) -> usize {
        self.places[place] = self.monomials.len() as u32;
        self.monomials.push(monomial.clone());
        if SPARSITY * self.monomials.len() > self.places.len() {
            self.make_places();
            for number in 0..self.monomials.len() {
                let place = self.place(&self.monomials[number]);
                self.places[place] = number as u32;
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
