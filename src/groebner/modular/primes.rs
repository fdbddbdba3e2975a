//! The primes that a computation over Q runs modulo.

use std::ops::Deref;

use crate::linalg::modular::{LANES, LanePack, Moduli};
use crate::number::{Modulus, is_prime, mix};
use crate::polynomial::Polynomial;

/// Up to here, the vector kernels add four products without a correction.
const GREATEST: u64 = 1_518_500_000;
/// The bits in a digit of a number whose residues are wanted.
pub(super) const DIGIT_BITS: usize = 30;
/// The digits that are weighted by powers of the base before Horner's rule takes a step.
pub(super) const DIGIT_RUN: usize = 64;

/// Hands out distinct primes below 2^31.
pub(crate) struct PrimeSource<'a> {
    /// Primes that go before the others, from the last one back. Tests choose unlucky ones.
    chosen: Vec<u64>,
    /// The others are those below this number, in decreasing order.
    below: u64,
    /// A guess is believed only once it rests on this many batches.
    least_batches: usize,
    /// Hears how many primes a guess rests on so far.
    listener: &'a dyn Fn(usize),
}

impl<'a> PrimeSource<'a> {
    /// The primes start at a place that depends on `polynomials`. So a run repeats, and yet an input
    /// that is made of well-known primes does not meet them.
    pub fn new(polynomials: &[Polynomial], listener: &'a dyn Fn(usize)) -> Self {
        let coefficients = polynomials.iter().flat_map(Polynomial::terms).map(|term| &term.coefficient);
        let hash = coefficients.fold(0, |hash, value| {
            mix(mix(hash, value.numerator().digits_from(0)), value.denominator().digits_from(0))
        });
        PrimeSource { chosen: Vec::new(), below: GREATEST - hash % (1 << 26), least_batches: 1, listener }
    }

    /// Hands out `first`, which are below 2^30, before any others.
    #[cfg(test)]
    pub fn start_with(&mut self, first: &[u64]) {
        self.chosen = first.iter().rev().copied().collect();
    }

    fn prime(&mut self) -> Modulus {
        Modulus::new(self.chosen.pop().unwrap_or_else(|| {
            let prime = (2..self.below).rev().find(|&candidate| is_prime(candidate));
            self.below =
                prime.unwrap_or_else(|| unreachable!("the images for so many primes fit in no memory"));
            self.below
        }))
    }

    /// A prime that divides no numerator and no denominator of `polynomials`, to learn a computation with.
    pub fn prime_for(&mut self, polynomials: &[Polynomial]) -> Modulus {
        loop {
            let modulus = self.prime();
            let mut values = polynomials.iter().flat_map(Polynomial::terms).map(|term| &term.coefficient);
            if values.all(|value| {
                modulus.residue(value.numerator()) != 0 && modulus.residue(value.denominator()) != 0
            }) {
                return modulus;
            }
        }
    }

    pub fn batch(&mut self) -> PrimeBatch {
        let moduli = Moduli::batch([(); LANES].map(|()| self.prime()));
        let mut powers = vec![moduli.one()];
        for last in 0..DIGIT_RUN {
            let next =
                |lane: usize| moduli.lane(lane).reduce(u64::from(powers[last][lane]) << DIGIT_BITS) as u32;
            powers.push(std::array::from_fn(next));
        }
        PrimeBatch { moduli, powers }
    }

    pub(super) fn report(&self, count: usize) {
        (self.listener)(count);
    }

    pub(super) fn least_batches(&self) -> usize {
        self.least_batches
    }

    /// Takes note that a guess was wrong. The next one needs more primes, so in the end one is right.
    pub fn distrust(&mut self) {
        self.least_batches *= 2;
    }
}

/// Primes side by side in the lanes of a vector.
pub(crate) struct PrimeBatch {
    moduli: Moduli<u32>,
    /// The powers of `2^DIGIT_BITS`, up to the exponent `DIGIT_RUN`.
    pub(super) powers: Vec<LanePack<u32>>,
}

impl Deref for PrimeBatch {
    type Target = Moduli<u32>;

    fn deref(&self) -> &Moduli<u32> {
        &self.moduli
    }
}
