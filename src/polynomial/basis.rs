//! The marked reduced Gröbner basis in its canonical form, which is a cone's identity.

use std::fmt;

use super::{Ideal, Monomial, Polynomial, Ring, text};
use crate::number::Int;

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
        polynomials.sort_unstable_by(|a, b| a.lead().cmp(b.lead()));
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

    /// The largest total degree of a term, or zero if there is none.
    pub(crate) fn degree(&self) -> Int {
        let terms = self.polynomials.iter().flat_map(Polynomial::terms);
        terms.map(|term| term.monomial.degree()).max().unwrap_or_default()
    }

    /// The paper's `∂(G)`: the inner normals of the cone's inequalities, with repeats.
    pub(crate) fn normals(&self) -> impl Iterator<Item = Vec<Int>> + '_ {
        self.polynomials.iter().flat_map(Polynomial::normals)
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
