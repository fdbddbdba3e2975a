//! What a caller sees of a walk while it runs.

use num_bigint::BigInt;

use crate::groebner::MarkedBasis;
use crate::number::{Coefficients, Int, vector};
use crate::polynomial::{Basis, Monomial};

/// One step of a walk: the wall that it crossed, and the basis beyond.
pub struct Step<'a> {
    normal: &'a [Int],
    size: usize,
    terms: usize,
    swell: usize,
    export: &'a dyn Fn() -> Basis,
}

impl<'a> Step<'a> {
    pub(crate) fn new<M: Monomial, K: Coefficients>(
        normal: &'a [Int],
        basis: &MarkedBasis<M, K>,
        export: &'a dyn Fn() -> Basis,
    ) -> Self {
        let terms = basis.polynomials().map(|polynomial| polynomial.monomials.len()).sum();
        Step { normal, size: basis.leads.len(), terms, swell: basis.swell(), export }
    }

    /// The wall's primitive normal, which points into the cone that the walk has left.
    ///
    /// The classical and the perturbed walk may cross several walls in one step. This is one of them.
    pub fn normal(&self) -> Vec<BigInt> {
        vector::to_big(self.normal)
    }

    /// The number of polynomials in the new basis.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The number of terms in the new basis.
    pub fn terms(&self) -> usize {
        self.terms
    }

    /// A copy of the new basis.
    pub fn basis(&self) -> Basis {
        (self.export)()
    }

    /// An estimate of the bytes in the coefficients that have outgrown a machine word.
    pub(crate) fn swell(&self) -> usize {
        self.swell
    }
}

/// How far a conversion has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// It has crossed this many walls.
    Walls(usize),
    /// It has converted the basis modulo this many primes.
    Primes(usize),
}
