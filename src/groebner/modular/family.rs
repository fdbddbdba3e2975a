//! The images of one basis modulo several primes, and the rational basis that they suggest.

use rayon::prelude::*;

use super::fraction::reconstruct;
use super::product_tree::ProductTree;
use crate::number::{Int, Modulus, Rational};
use crate::polynomial::{Basis, Polynomial, Ring, Term};

/// Bases that have the same monomials.
pub(super) struct Family {
    shape: Basis,
    primes: Vec<Modulus>,
    /// For each element and each of its terms, the coefficient modulo each prime.
    residues: Vec<Vec<Vec<u64>>>,
    /// The first elements, as far as they have been reconstructed.
    lifted: Vec<Polynomial>,
    /// The number of primes at which to try again.
    next_attempt: usize,
}

impl Family {
    /// No images yet, for bases with the monomials of `shape`.
    pub fn like(shape: Basis) -> Family {
        let residues = shape.polynomials().iter().map(|p| vec![Vec::new(); p.terms().len()]).collect();
        Family { shape, primes: Vec::new(), residues, lifted: Vec::new(), next_attempt: 1 }
    }

    pub fn fits(&self, image: &Basis) -> bool {
        let alike = |(a, b): (&Polynomial, &Polynomial)| {
            a.terms().iter().map(|term| &term.monomial).eq(b.terms().iter().map(|term| &term.monomial))
        };
        let (own, other) = (self.shape.polynomials(), image.polynomials());
        own.len() == other.len() && own.iter().zip(other).all(alike)
    }

    /// Adds an image that fits.
    pub fn add(&mut self, prime: Modulus, image: &Basis) {
        self.primes.push(prime);
        for (residues, term) in self.residues.iter_mut().flatten().zip(image.terms()) {
            residues.push(prime.residue(term.coefficient.numerator()));
        }
    }

    /// Monic polynomials of `ring` with the monomials of the images, once the primes seem to suffice.
    pub fn guess(&mut self, ring: &Ring) -> Option<Basis> {
        if self.primes.len() < self.next_attempt {
            return None;
        }
        self.next_attempt = self.primes.len() + 1 + self.primes.len() / 16;
        let tree = ProductTree::new(&self.primes);
        // One element alone goes first, since most attempts fail on it.
        for count in [1, usize::MAX] {
            let end = self.lifted.len().saturating_add(count).min(self.residues.len());
            let lifts: Vec<_> =
                (self.lifted.len()..end).into_par_iter().map(|i| self.lift(i, &tree)).collect();
            self.lifted.extend(lifts.into_iter().map_while(|lift| lift));
            if self.lifted.len() < end {
                return None;
            }
        }
        Some(Basis::from_reduced(ring.clone(), std::mem::take(&mut self.lifted)))
    }

    /// The coefficients of an element have nearly the same denominator. Times that of the earlier ones,
    /// a coefficient is mostly an integer, which needs no Euclid and only some of the primes.
    fn lift(&self, element: usize, all: &ProductTree<'_>) -> Option<Polynomial> {
        let mut fractions = Vec::with_capacity(self.residues[element].len());
        let (mut denominator, mut scales) = (Int::ONE, vec![1; self.primes.len()]);
        let mut few: Option<ProductTree<'_>> = None;
        // The last terms tend to have the longest coefficients.
        for residues in self.residues[element].iter().rev() {
            let scaled =
                || self.primes.iter().zip(residues).zip(&scales).map(|((p, &r), &s)| p.product(r, s));
            let numerator = match few.as_ref().and_then(|few| integer(few.combine(scaled()), few.modulus())) {
                Some(numerator) => numerator,
                None => {
                    let (numerator, factor) = reconstruct(all.combine(scaled()), all.modulus())?;
                    for (scale, prime) in scales.iter_mut().zip(&self.primes) {
                        *scale = prime.product(*scale, prime.residue(&factor));
                    }
                    denominator *= &factor;
                    let share = (numerator.bits() + 128) * self.primes.len() / all.modulus().bits();
                    few = self.primes.get(..share + 1 + share / 16).map(ProductTree::new);
                    numerator
                }
            };
            fractions.push((numerator, denominator.clone()));
        }
        let term = |(term, (numerator, denominator)): (&Term, &(Int, Int))| Term {
            coefficient: Rational::new(numerator, denominator),
            monomial: term.monomial.clone(),
        };
        let terms = self.shape.polynomials()[element].terms().iter().zip(fractions.iter().rev());
        let terms: Vec<Term> = terms.map(term).collect();
        (terms[0].coefficient == Rational::ONE).then(|| Polynomial::from_distinct(terms))
    }
}

/// The non-zero integer with this residue, if it is far shorter than the modulus.
fn integer(residue: Int, modulus: &Int) -> Option<Int> {
    let negative = &residue - modulus;
    [residue, negative].into_iter().find(|value| !value.is_zero() && value.bits() + 48 < modulus.bits())
}
