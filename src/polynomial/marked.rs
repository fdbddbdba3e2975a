//! The kernels' polynomial: marked, non-zero, and normalised up to a scalar.
//!
//! The marked term is first. The tail is in no particular order, since a marked basis reduces
//! without one.

use super::{Monomial, Polynomial, Term};
use crate::number::{Coefficients, Int, Overflow};

#[derive(Clone, Debug)]
pub(crate) struct Marked<M, K: Coefficients> {
    pub monomials: Vec<M>,
    pub coefficients: Vec<K::Element>,
}

impl<M: Monomial, K: Coefficients> Marked<M, K> {
    /// No terms yet. The first that is pushed is the marked one.
    pub fn with_capacity(terms: usize) -> Self {
        Marked { monomials: Vec::with_capacity(terms), coefficients: Vec::with_capacity(terms) }
    }

    #[inline]
    pub fn push(&mut self, monomial: M, coefficient: K::Element) {
        self.monomials.push(monomial);
        self.coefficients.push(coefficient);
    }

    /// Packs a non-zero polynomial, keeping its marking.
    pub fn import(field: &K, polynomial: &Polynomial) -> Result<Self, Overflow> {
        let terms = polynomial.terms().iter();
        let monomials = terms.clone().map(|term| M::pack(term.monomial.iter())).collect::<Result<_, _>>()?;
        let mut coefficients = field.import(terms.map(|term| &term.coefficient));
        field.normalise(&mut coefficients);
        Ok(Marked { monomials, coefficients })
    }

    pub fn import_all(field: &K, polynomials: &[Polynomial]) -> Result<Vec<Self>, Overflow> {
        polynomials.iter().map(|polynomial| Marked::import(field, polynomial)).collect()
    }

    /// The monic polynomial in `arity` variables.
    pub fn export(&self, field: &K, arity: usize) -> Polynomial {
        let monic = field.exporter(&self.coefficients);
        let term = |(monomial, coefficient): (&M, _)| Term {
            coefficient: monic(coefficient),
            monomial: monomial.unpack(arity),
        };
        Polynomial::from_distinct(self.terms().map(term).collect())
    }

    #[inline]
    pub fn lead(&self) -> &M {
        &self.monomials[0]
    }

    #[inline]
    pub fn tail(&self) -> &[M] {
        &self.monomials[1..]
    }

    #[inline]
    pub fn terms(&self) -> impl Iterator<Item = (&M, &K::Element)> + Clone {
        self.monomials.iter().zip(&self.coefficients)
    }

    /// The largest total degree of a term.
    pub fn degree(&self) -> Int {
        self.monomials.iter().map(M::degree).max().unwrap_or_default()
    }

    /// Moves the mark to the term at `index`.
    pub fn mark(&mut self, field: &K, index: usize) {
        self.monomials.swap(0, index);
        self.coefficients.swap(0, index);
        field.normalise(&mut self.coefficients);
    }

    /// Whether this is `x^a ± x^b`, which reduces a monomial many times in one [`Monomial::rewrite_repeatedly`].
    #[inline]
    pub fn is_pure_binomial(&self, field: &K) -> bool {
        self.monomials.len() == 2 && self.coefficients.iter().all(|c| field.is_sign(c))
    }
}
