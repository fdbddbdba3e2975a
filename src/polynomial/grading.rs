//! A positive weight for each variable, and the degree that it gives a monomial.

use super::{Monomial, Polynomial};
use crate::number::Int;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Grading {
    /// The variables beyond these have weight 1, so the total degree has none.
    weights: Vec<Int>,
}

impl Grading {
    /// The total degree.
    pub const STANDARD: Grading = Grading { weights: Vec::new() };

    pub fn new(mut weights: Vec<Int>) -> Grading {
        debug_assert!(weights.iter().all(Int::is_positive));
        weights.truncate(weights.iter().rposition(|weight| !weight.is_one()).map_or(0, |last| last + 1));
        Grading { weights }
    }

    #[inline]
    pub fn weight(&self, variable: usize) -> &Int {
        self.weights.get(variable).unwrap_or(&Int::ONE)
    }

    #[inline]
    pub fn degree(&self, monomial: &impl Monomial) -> Int {
        if self.weights.is_empty() {
            return monomial.degree();
        }
        let mut degree = Int::ZERO;
        monomial.for_each_power(|variable, exponent| degree += &(exponent * self.weight(variable)));
        degree
    }

    /// The greatest degree of a term, or zero if there is none.
    pub fn top_degree(&self, polynomial: &Polynomial) -> Int {
        polynomial.terms().iter().map(|term| self.degree(&term.monomial)).max().unwrap_or_default()
    }

    /// Whether the terms of each of `polynomials` have one degree.
    pub fn is_homogeneous(&self, polynomials: &[Polynomial]) -> bool {
        polynomials.iter().all(|polynomial| {
            let degree = self.degree(polynomial.lead());
            polynomial.terms().iter().all(|term| self.degree(&term.monomial) == degree)
        })
    }
}
