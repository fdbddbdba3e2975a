//! The monomials of polynomials whose coefficients are computed apart from them.

use std::sync::Arc;

use super::{Exponents, Polynomial, Term};
use crate::number::Rational;

/// Distinct monomials that the tails of several polynomials are taken from.
#[derive(Debug)]
pub(crate) struct Support {
    monomials: Vec<Exponents>,
    /// The indices of the monomials, in the decreasing lex order of a [`Polynomial`]'s tail.
    by_lex: Vec<usize>,
}

impl Support {
    pub fn new(monomials: Vec<Exponents>) -> Arc<Support> {
        let by_lex = super::ranked(monomials.len(), &|a, b| monomials[b].cmp(&monomials[a]));
        Arc::new(Support { monomials, by_lex })
    }
}

/// A monic polynomial without its other coefficients.
#[derive(Clone, Debug)]
pub(crate) struct Skeleton {
    pub lead: Exponents,
    pub support: Arc<Support>,
    /// The tail has the monomials of the support from this one on.
    pub start: usize,
}

impl Skeleton {
    /// The monomials of a non-zero polynomial.
    pub fn of(polynomial: &Polynomial) -> Skeleton {
        let tail = polynomial.terms()[1..].iter().map(|term| term.monomial.clone());
        Skeleton { lead: polynomial.lead().clone(), support: Support::new(tail.collect()), start: 0 }
    }

    pub fn tail(&self) -> &[Exponents] {
        &self.support.monomials[self.start..]
    }

    /// The polynomial in which each monomial of the tail has the coefficient of its index, or none.
    pub fn polynomial(&self, mut coefficient: impl FnMut(usize) -> Option<Rational>) -> Polynomial {
        let mut terms = Vec::with_capacity(1 + self.tail().len());
        terms.push(Term { coefficient: Rational::ONE, monomial: self.lead.clone() });
        for &index in self.support.by_lex.iter().filter(|&&index| index >= self.start) {
            if let Some(coefficient) = coefficient(index - self.start) {
                terms.push(Term { coefficient, monomial: self.support.monomials[index].clone() });
            }
        }
        Polynomial::from_sorted(terms)
    }

    /// The polynomial over a prime field whose tail has these coefficients.
    pub fn with_residues<W: Copy + Into<u64>>(&self, residues: &[W]) -> Polynomial {
        self.polynomial(|index| {
            let residue: u64 = residues[index].into();
            (residue != 0).then(|| crate::number::Int::from(residue).into())
        })
    }
}
