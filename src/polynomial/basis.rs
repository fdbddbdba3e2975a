//! The marked reduced Gröbner basis in its canonical form, which is a cone's identity.

use std::fmt;

use super::{Exponents, Ideal, Monomial, Polynomial, Ring, Term, text};
use crate::base::CompactSort;
use crate::linalg::Echelon;
use crate::number::{Int, Modulus};

/// A marked reduced Gröbner basis for some term order.
///
/// Its polynomials are monic, have their initial term first, and stand in increasing lex order of
/// those terms. So two bases are equal exactly when they belong to the same cone of the same
/// ideal. Only this library's algorithms make one. It displays in gfan's syntax.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Basis {
    ring: Ring,
    polynomials: Vec<Polynomial>,
}

impl Basis {
    /// From the monic elements of a marked reduced Gröbner basis, in any order.
    pub(crate) fn from_reduced(ring: Ring, mut polynomials: Vec<Polynomial>) -> Basis {
        polynomials.compact_sort_by(|a, b| a.lead().cmp(b.lead()));
        Basis { ring, polynomials }
    }

    /// The ring that the basis lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The elements. The zero ideal has none.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The initial ideal, which the marked terms generate.
    pub fn initial_ideal(&self) -> Ideal {
        let marked_term =
            |polynomial: &Polynomial| Polynomial::from_distinct(polynomial.terms()[..1].to_vec());
        Ideal::from_parts(self.ring.clone(), self.polynomials.iter().map(marked_term).collect())
    }

    /// The largest total degree of a term, or zero if there is none.
    pub(crate) fn degree(&self) -> Int {
        self.polynomials.iter().map(Polynomial::degree).max().unwrap_or_default()
    }

    /// The generators of the initial ideal, in increasing lex order. They tell a cone from all others.
    pub(crate) fn leads(&self) -> Vec<Exponents> {
        self.polynomials.iter().map(|polynomial| polynomial.lead().clone()).collect()
    }

    /// The image modulo a prime that divides no denominator. It is a reduced basis too.
    pub(crate) fn modulo(&self, modulus: Modulus) -> Basis {
        let ring = self.ring.modulo(modulus);
        let image = |polynomial: &Polynomial| Polynomial::sum(ring.field(), polynomial.terms().to_vec());
        Basis { polynomials: self.polynomials.iter().map(image).collect(), ring }
    }

    /// The elements whose marked term has none of these variables.
    pub(crate) fn without(mut self, variables: &[usize]) -> Basis {
        self.polynomials.retain(|p| variables.iter().all(|&variable| p.lead().exponent(variable).is_zero()));
        self
    }

    /// The terms of all elements.
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> + Clone {
        self.polynomials.iter().flat_map(Polynomial::terms)
    }

    /// Whether each variable occurs. That is the same for every reduced basis of an ideal.
    pub(crate) fn used_variables(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.ring.arity()];
        for term in self.terms() {
            term.monomial.for_each_power(|variable, _| is_used[variable] = true);
        }
        is_used
    }

    /// The paper's `∂(G)`: the inner normals of the cone's inequalities, with repeats.
    pub(crate) fn normals(&self) -> impl Iterator<Item = Vec<Int>> + '_ {
        self.polynomials.iter().flat_map(Polynomial::normals)
    }

    /// The span of the normals: the orthogonal complement of the lineality space of the ideal's fan.
    pub(crate) fn span(&self) -> Echelon {
        Echelon::new(self.ring.arity(), self.normals())
    }
}

impl From<Basis> for Ideal {
    fn from(basis: Basis) -> Ideal {
        Ideal::from_parts(basis.ring, basis.polynomials)
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::format_list(f, &self.ring, &self.polynomials)
    }
}
