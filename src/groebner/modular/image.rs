//! A basis modulo a prime that leaves all its terms in place.

use crate::number::{Coefficients, Int, Modulus};
use crate::polynomial::{Basis, Polynomial, Ring, Term};

pub(crate) struct Image<'a> {
    original: &'a Basis,
    pub modulus: Modulus,
    /// For each element, the coefficient of each term. None is zero.
    pub residues: Vec<Vec<u64>>,
}

impl<'a> Image<'a> {
    /// `integral` holds the coefficients of `original` without their denominators. `None` if the prime
    /// divides one of them.
    pub(super) fn new(original: &'a Basis, integral: &[Vec<Int>], modulus: Modulus) -> Option<Self> {
        let monic = |integers: &Vec<Int>| {
            let mut residues: Vec<u64> = integers.iter().map(|integer| modulus.residue(integer)).collect();
            (!residues.contains(&0)).then(|| {
                modulus.normalise(&mut residues);
                residues
            })
        };
        Some(Image { original, modulus, residues: integral.iter().map(monic).collect::<Option<_>>()? })
    }

    /// A basis that is over the field of `modulus` already.
    pub fn of_itself(original: &'a Basis, modulus: Modulus) -> Self {
        let residues = |p: &Polynomial| modulus.import(p.terms().iter().map(|term| &term.coefficient));
        Image { original, modulus, residues: original.polynomials().iter().map(residues).collect() }
    }

    pub fn ring(&self) -> Ring {
        self.original.ring().modulo(self.modulus)
    }

    pub fn basis(&self) -> Basis {
        let term = |(term, &residue): (&Term, &u64)| Term {
            coefficient: Int::from(residue).into(),
            monomial: term.monomial.clone(),
        };
        let elements = self.original.polynomials().iter().zip(&self.residues);
        let images = elements
            .map(|(p, values)| Polynomial::from_distinct(p.terms().iter().zip(values).map(term).collect()));
        Basis::from_reduced(self.ring(), images.collect())
    }
}
