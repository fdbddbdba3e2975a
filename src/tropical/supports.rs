//! The supports of a list of polynomials, which are all that the polyhedral steps need of them.

use std::ops::Range;

use super::Coordinates;
use crate::linalg::IntVector;
use crate::polynomial::{Monomial, Polynomial};

/// For each term, the position of the marked term of its polynomial less its own. So the terms of
/// greatest weight are those with the *least* product, and the cone of a marked basis is where no
/// product is negative.
#[derive(Clone, Debug, Default)]
pub(super) struct Supports {
    normals: Vec<IntVector>,
    /// Where the terms of each polynomial end in `normals`.
    ends: Vec<usize>,
}

impl Supports {
    pub fn with_capacity(polynomials: usize, terms: usize) -> Supports {
        Supports { normals: Vec::with_capacity(terms), ends: Vec::with_capacity(polynomials) }
    }

    pub fn new<'a>(coordinates: &Coordinates, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Self {
        let mut supports = Supports::default();
        for polynomial in polynomials {
            supports.push(coordinates, polynomial.terms().iter().map(|term| &term.monomial));
        }
        supports
    }

    /// Adds a polynomial with these monomials, the marked one first.
    pub fn push<'a, M: Monomial>(
        &mut self,
        coordinates: &Coordinates,
        monomials: impl Iterator<Item = &'a M>,
    ) {
        let mut lead = None;
        for monomial in monomials {
            let position = coordinates.position(monomial);
            self.normals.push(lead.get_or_insert_with(|| position.clone()).minus(&position));
        }
        self.ends.push(self.normals.len());
    }

    /// The normals of the terms of each polynomial.
    pub fn polynomials(&self) -> impl Iterator<Item = &[IntVector]> + Clone {
        self.ranges().map(|terms| &self.normals[terms])
    }

    /// The normals of all terms. That of a marked term is zero.
    pub fn normals(&self) -> &[IntVector] {
        &self.normals
    }

    /// The numbers of the terms of each polynomial.
    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| start..end)
    }

    /// For each term, whether all of `points` give it the weight of the marked term.
    pub fn ties(&self, points: &[IntVector]) -> Vec<bool> {
        let mut ties = vec![true; self.normals.len()];
        for point in points {
            for (term, is_tied) in ties.iter_mut().enumerate() {
                *is_tied = *is_tied && point.dot(&self.normals[term]).is_zero();
            }
        }
        ties
    }
}

/// The normals of the terms that have the greatest weight for the first of `points`, among those for
/// the second, and so on: the support of an initial form.
pub(super) fn initial_terms<'a>(normals: &'a [IntVector], points: &[IntVector]) -> Vec<&'a IntVector> {
    let mut terms: Vec<&IntVector> = normals.iter().collect();
    for point in points {
        if terms.len() > 1 {
            let least = terms.iter().map(|normal| normal.dot(point)).min();
            terms.retain(|normal| Some(normal.dot(point)) == least);
        }
    }
    terms
}

/// The terms of greatest weight, as in [`initial_terms`].
pub(super) fn initial_form(
    coordinates: &Coordinates,
    polynomial: &Polynomial,
    points: &[IntVector],
) -> Polynomial {
    let supports = Supports::new(coordinates, [polynomial]);
    let greatest = initial_terms(supports.normals(), points);
    let terms =
        polynomial.terms().iter().zip(supports.normals()).filter(|(_, normal)| greatest.contains(normal));
    Polynomial::from_distinct(terms.map(|(term, _)| term.clone()).collect())
}
