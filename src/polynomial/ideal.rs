//! An ideal, given by generators.

use std::fmt;

use super::{Monomial, Polynomial, Ring, text};
use crate::{Error, Result};

/// An ideal of a polynomial ring, as a list of non-zero generators.
///
/// It displays in gfan's syntax. Equality compares the lists, not the ideals that they generate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    ring: Ring,
    generators: Vec<Polynomial>,
}

impl Ideal {
    /// The ideal that `generators` generate in `ring`. Zeros among them are dropped.
    ///
    /// # Errors
    /// If a generator was made for a ring with other variables or coefficients.
    pub fn new(ring: Ring, generators: impl IntoIterator<Item = Polynomial>) -> Result<Ideal> {
        let ideal = Ideal::from_parts(ring, generators.into_iter().collect());
        let ring = &ideal.ring;
        let foreign = ideal.generators.iter().flat_map(Polynomial::terms).any(|term| {
            term.monomial.capacity() != ring.arity()
                || ring.field().element(term.coefficient.clone()).as_ref() != Some(&term.coefficient)
        });
        if foreign {
            return Err(Error::Ring(format!("a generator is not a polynomial of {ring}")));
        }
        Ok(ideal)
    }

    /// From generators that are known to be in `ring`.
    pub(crate) fn from_parts(ring: Ring, mut generators: Vec<Polynomial>) -> Ideal {
        generators.retain(|generator| !generator.terms().is_empty());
        Ideal { ring, generators }
    }

    /// The same generators, each scaled so that its marked term has coefficient 1.
    pub(crate) fn into_monic(self) -> Ideal {
        let monic = self.generators.into_iter().map(|generator| generator.monic(self.ring.field()));
        Ideal { generators: monic.collect(), ring: self.ring }
    }

    /// The ring that the ideal lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The generators. The zero ideal has none.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::format_list(f, &self.ring, &self.generators)
    }
}
