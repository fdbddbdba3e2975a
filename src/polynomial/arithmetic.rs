//! Sums, products and powers of polynomials. A [`Polynomial`] does not know its field, so the
//! [`Ring`] does the arithmetic.

use hashbrown::HashMap;
use num_rational::BigRational;

use super::{Exponents, Polynomial, Ring, Term};
use crate::number::Rational;
use crate::{Error, Result};

/// Each result has its terms in decreasing lex order, so equal results compare equal.
///
/// ```
/// use grofan::{Field, Ring};
///
/// let ring = Ring::new(Field::prime(3)?, ["x", "y"])?;
/// let sum = ring.add(&ring.variable("x")?, &ring.variable("y")?)?;
/// assert_eq!(ring.pow(&sum, 3)?.display(&ring).to_string(), "x^3+y^3");
/// # Ok::<(), grofan::Error>(())
/// ```
impl Ring {
    /// The variable of this name, as a polynomial.
    ///
    /// # Errors
    /// If the ring has no such variable.
    pub fn variable(&self, name: &str) -> Result<Polynomial> {
        let place = self.variables().iter().position(|variable| variable == name);
        let place = place.ok_or_else(|| Error::Ring(format!("`{name}` is not a variable of {self}")))?;
        Ok(self.monomial(Exponents::variable(self.arity(), place)))
    }

    /// The constant polynomial with this value.
    ///
    /// # Errors
    /// If the denominator of `value` is zero in the field.
    pub fn constant(&self, value: impl Into<BigRational>) -> Result<Polynomial> {
        Polynomial::new(self, [(value.into(), vec![0_u8; self.arity()])])
    }

    /// `f + g`.
    ///
    /// # Errors
    /// If a polynomial was made for a ring with other variables or coefficients.
    pub fn add(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        self.check([f, g])?;
        Ok(self.collect([f.terms(), g.terms()].concat()))
    }

    /// `f − g`.
    ///
    /// # Errors
    /// As [`Ring::add`].
    pub fn sub(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        self.add(f, &self.neg(g)?)
    }

    /// `−f`.
    ///
    /// # Errors
    /// As [`Ring::add`].
    pub fn neg(&self, f: &Polynomial) -> Result<Polynomial> {
        self.check([f])?;
        let negated = |term: &Term| Term { coefficient: -&term.coefficient, monomial: term.monomial.clone() };
        Ok(self.collect(f.terms().iter().map(negated).collect()))
    }

    /// `f · g`.
    ///
    /// # Errors
    /// As [`Ring::add`].
    pub fn mul(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        self.check([f, g])?;
        Ok(self.collect(expand_product(f.terms(), g.terms())))
    }

    /// `f` to the power `exponent`, expanded. The power zero is 1.
    ///
    /// # Errors
    /// As [`Ring::add`].
    pub fn pow(&self, f: &Polynomial, exponent: u32) -> Result<Polynomial> {
        self.check([f])?;
        let mut power = self.monomial(Exponents::one(self.arity()));
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.collect(expand_product(power.terms(), power.terms()));
            if exponent >> bit & 1 == 1 {
                power = self.collect(expand_product(power.terms(), f.terms()));
            }
        }
        Ok(power)
    }

    fn monomial(&self, monomial: Exponents) -> Polynomial {
        self.collect(vec![Term { coefficient: Rational::ONE, monomial }])
    }

    /// The sum of `terms`, marked at its lex-greatest term.
    fn collect(&self, mut terms: Vec<Term>) -> Polynomial {
        if let Some(greatest) = (0..terms.len()).max_by_key(|&index| &terms[index].monomial) {
            terms.swap(0, greatest);
        }
        Polynomial::sum(self.field(), terms)
    }
}

/// The product over Q, with like terms collected, in the order in which their monomials first arise.
/// A coefficient may be zero.
pub(crate) fn expand_product(a: &[Term], b: &[Term]) -> Vec<Term> {
    let (mut places, mut terms) = (HashMap::new(), Vec::<Term>::new());
    for (s, t) in a.iter().flat_map(|s| b.iter().map(move |t| (s, t))) {
        let (monomial, coefficient) = (s.monomial.product(&t.monomial), &s.coefficient * &t.coefficient);
        if let Some(Term { coefficient: sum, .. }) =
            places.get(&monomial).map(|&place: &usize| &mut terms[place])
        {
            *sum = &*sum + &coefficient;
        } else {
            places.insert(monomial.clone(), terms.len());
            terms.push(Term { coefficient, monomial });
        }
    }
    terms
}
