//! An ideal, given by generators.

use std::fmt;

use num_bigint::{BigInt, BigUint};

use super::{Polynomial, Ring, text};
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
        ideal
            .ring
            .check(&ideal.generators)
            .map_err(|_| Error::Ring(format!("a generator is not a polynomial of {}", ideal.ring)))?;
        Ok(ideal)
    }

    /// The ideal whose generators have these terms, each a coefficient with the exponents of all variables.
    ///
    /// ```
    /// use grofan::{Field, Ideal, Ring};
    ///
    /// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
    /// let cusp = Ideal::from_terms(ring, [[(1, [3_u32, 0]), (-1, [0, 2])]])?;
    /// assert_eq!(cusp, "Q[x,y]{x^3-y^2}".parse()?);
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a term has the wrong number of exponents. [`Polynomial::new`] also takes fractions.
    pub fn from_terms<C: Into<BigInt>, E: IntoIterator<Item: Into<BigUint>>>(
        ring: Ring,
        generators: impl IntoIterator<Item = impl IntoIterator<Item = (C, E)>>,
    ) -> Result<Ideal> {
        let term =
            |(coefficient, exponents): (C, E)| (coefficient.into().into(), exponents.into_iter().collect());
        let generators =
            generators.into_iter().map(|terms| Polynomial::new(&ring, terms.into_iter().map(term)));
        let generators = generators.collect::<Result<_>>()?;
        Ok(Ideal::from_parts(ring, generators))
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
