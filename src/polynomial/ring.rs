//! Coefficient fields and polynomial rings.

use std::fmt;
use std::sync::Arc;

use hashbrown::HashSet;

use super::{Monomial, Polynomial, Term};
use crate::number::{Int, Modulus, Rational, is_prime};
use crate::{Error, Result};

/// The rationals, or the integers modulo a prime below 2^63.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field(Option<Modulus>);

impl Field {
    /// The field Q.
    pub const RATIONALS: Field = Field(None);

    /// The field Z/p.
    ///
    /// # Errors
    /// If `p` is not a prime below 2^63.
    pub fn prime(p: u64) -> Result<Field> {
        if p >> 63 != 0 {
            Err(Error::Ring(format!("the modulus {p} is too large: it must be a prime below 2^63")))
        } else if is_prime(p) {
            Ok(Field(Some(Modulus::new(p))))
        } else {
            Err(Error::Ring(format!("the modulus {p} is not a prime")))
        }
    }

    /// Zero for Q, and `p` for Z/p.
    pub fn characteristic(&self) -> u64 {
        self.0.map_or(0, |modulus| modulus.prime())
    }

    pub(crate) fn modulus(&self) -> Option<Modulus> {
        self.0
    }

    /// The canonical representative of `value`: itself over Q, and an integer in `0..p` over Z/p.
    /// `None` if `p` divides its denominator.
    pub(crate) fn element(&self, value: Rational) -> Option<Rational> {
        match self.0 {
            None => Some(value),
            Some(modulus) => modulus.image(&value).map(|residue| Int::from(residue).into()),
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.characteristic() {
            0 => write!(f, "Q"),
            p => write!(f, "Z/{p}Z"),
        }
    }
}

/// A polynomial ring: a field and named variables, the first of which is the largest.
///
/// It displays as `Q[x,y]` or `Z/7Z[x,y]`, and is cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ring {
    field: Field,
    variables: Arc<[String]>,
}

impl Ring {
    /// The ring over `field` in the given variables.
    ///
    /// # Errors
    /// If there is no variable, or a name is empty or stands twice.
    pub fn new(field: Field, variables: impl IntoIterator<Item = impl Into<String>>) -> Result<Ring> {
        let variables: Arc<[String]> = variables.into_iter().map(Into::into).collect();
        if variables.is_empty() {
            return Err(Error::Ring("a ring needs at least one variable".into()));
        }
        let mut seen = HashSet::new();
        for name in variables.iter() {
            if name.is_empty() {
                return Err(Error::Ring("a variable has an empty name".into()));
            }
            if !seen.insert(name) {
                return Err(Error::Ring(format!("the variable {name} is declared twice")));
            }
        }
        drop(seen);
        Ok(Ring { field, variables })
    }

    /// The field of coefficients.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The names of the variables, largest first.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Checks that `polynomials` have this ring's number of variables, and coefficients in its field.
    pub(crate) fn check<'p>(&self, polynomials: impl IntoIterator<Item = &'p Polynomial>) -> Result<()> {
        let fits = |term: &Term| {
            term.monomial.capacity() == self.arity()
                && self.field.element(term.coefficient.clone()).as_ref() == Some(&term.coefficient)
        };
        if polynomials.into_iter().flat_map(Polynomial::terms).all(fits) {
            return Ok(());
        }
        Err(Error::Ring(format!("a polynomial was made for another ring than {self}")))
    }

    /// The same variables, modulo a prime.
    pub(crate) fn modulo(&self, modulus: Modulus) -> Ring {
        Ring { field: Field(Some(modulus)), variables: Arc::clone(&self.variables) }
    }

    /// The number of variables.
    pub(crate) fn arity(&self) -> usize {
        self.variables.len()
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.field, self.variables.join(","))
    }
}
