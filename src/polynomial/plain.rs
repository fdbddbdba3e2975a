//! Polynomials as callers see them, with exponents and coefficients of any size.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{Exponents, Field, Monomial, Ring, text};
use crate::number::{Int, Rational, vector};
use crate::{Error, Result};

/// A non-zero coefficient times a monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub(crate) coefficient: Rational,
    pub(crate) monomial: Exponents,
}

impl Term {
    /// The coefficient. Over Z/p it is an integer in `1..p`.
    pub fn coefficient(&self) -> BigRational {
        (&self.coefficient).into()
    }

    /// The exponent of each variable of the ring.
    pub fn exponents(&self) -> Vec<BigUint> {
        self.monomial.iter().map(|e| e.magnitude()).collect()
    }
}

/// A polynomial with one marked term.
///
/// The marked term comes first, and the others follow in decreasing lex order. In a
/// [`Basis`](crate::Basis) the marked term is the initial term; in a list of generators it is the
/// term that was written first. Polynomials that differ in their marking are not equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    terms: Vec<Term>,
}

impl Polynomial {
    /// The sum of `terms` in `ring`, each a coefficient with the exponents of all variables.
    ///
    /// # Errors
    /// If a term has the wrong number of exponents, or its denominator is zero in the field.
    pub fn new<E: Into<BigUint>>(
        ring: &Ring,
        terms: impl IntoIterator<Item = (BigRational, Vec<E>)>,
    ) -> Result<Polynomial> {
        let term = |(value, exponents): (BigRational, Vec<E>)| {
            if exponents.len() != ring.arity() {
                let found = exponents.len();
                return Err(Error::Ring(format!(
                    "a term of {ring} needs {} exponents, not {found}",
                    ring.arity()
                )));
            }
            let coefficient = Rational::checked(&value.numer().into(), &value.denom().into())
                .and_then(|value| ring.field().element(value))
                .ok_or_else(|| {
                    Error::Ring(format!("the denominator of {value} is zero in {}", ring.field()))
                })?;
            let monomial = exponents.into_iter().map(|e| Int::from(&e.into().into())).collect();
            Ok(Term { coefficient, monomial })
        };
        Ok(Polynomial::sum(ring.field(), terms.into_iter().map(term).collect::<Result<_>>()?))
    }

    /// The sum of terms whose denominators are invertible in `field`. The first term's monomial is
    /// marked, or the lex-greatest if that one cancels.
    pub(crate) fn sum(field: Field, mut terms: Vec<Term>) -> Polynomial {
        let first = terms.first().map(|term| term.monomial.clone());
        terms.sort_unstable_by(|a, b| b.monomial.cmp(&a.monomial));
        terms.dedup_by(|later, kept| {
            let alike = later.monomial == kept.monomial;
            if alike {
                kept.coefficient = &kept.coefficient + &later.coefficient;
            }
            alike
        });
        terms.retain_mut(|term| {
            let value = std::mem::replace(&mut term.coefficient, Rational::ONE);
            field.element(value).filter(|c| !c.is_zero()).map(|c| term.coefficient = c).is_some()
        });
        if let Some(place) = terms.iter().position(|term| Some(&term.monomial) == first.as_ref()) {
            terms[..=place].rotate_right(1);
        }
        Polynomial { terms }
    }

    /// From terms with distinct monomials and canonical non-zero coefficients, the marked one first.
    pub(crate) fn from_distinct(mut terms: Vec<Term>) -> Polynomial {
        if let Some(tail) = terms.get_mut(1..) {
            tail.sort_unstable_by(|a, b| b.monomial.cmp(&a.monomial));
        }
        Polynomial { terms }
    }

    /// The same, when the tail stands in decreasing lex order.
    pub(crate) fn from_sorted(terms: Vec<Term>) -> Polynomial {
        debug_assert!(terms[1..].is_sorted_by(|a, b| a.monomial > b.monomial));
        Polynomial { terms }
    }

    /// The terms, the marked one first. The zero polynomial has none.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The initial form `in_w(f)`: the terms on which `weights` are greatest. The marked term stays
    /// marked if it is among them.
    ///
    /// ```
    /// let ideal: grofan::Ideal = "Q[x,y]{x^3-y^2-x}".parse()?;
    /// let form = ideal.generators()[0].initial_form([2, 3])?;
    /// assert_eq!(form.display(ideal.ring()).to_string(), "x^3-y^2");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is one weight for each variable.
    pub fn initial_form(&self, weights: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Polynomial> {
        let weights: Vec<Int> = weights.into_iter().map(|weight| Int::from(&weight.into())).collect();
        match self.terms.first().map(|term| term.monomial.capacity()) {
            Some(arity) if arity != weights.len() => {
                Err(Error::Invalid(format!("there are {} weights for {arity} variables", weights.len())))
            }
            _ => Ok(self.heaviest_terms(&weights)),
        }
    }

    /// [`Polynomial::initial_form`] for weights that are known to fit.
    pub(crate) fn heaviest_terms(&self, weights: &[Int]) -> Polynomial {
        let weight = |term: &Term| vector::dot(&term.monomial.iter().collect::<Vec<_>>(), weights);
        let greatest = self.terms.iter().map(weight).max().unwrap_or_default();
        Polynomial::from_distinct(
            self.terms.iter().filter(|term| weight(term) == greatest).cloned().collect(),
        )
    }

    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    /// The marked monomial of a non-zero polynomial.
    pub(crate) fn lead(&self) -> &Exponents {
        &self.terms[0].monomial
    }

    /// The largest total degree of a term, or zero if there is none.
    pub(crate) fn degree(&self) -> Int {
        self.terms.iter().map(|term| term.monomial.degree()).max().unwrap_or_default()
    }

    /// The multiple that is monic in its lex-greatest term, and marked there.
    pub(crate) fn unmarked(&self, field: Field) -> Polynomial {
        let mut terms = self.terms.clone();
        terms.sort_unstable_by(|a, b| b.monomial.cmp(&a.monomial));
        Polynomial { terms }.monic(field)
    }

    /// The multiple whose marked term has coefficient 1.
    pub(crate) fn monic(mut self, field: Field) -> Polynomial {
        let marked = self.terms.first().map(|term| &term.coefficient);
        let Some(marked) = marked.filter(|&marked| *marked != Rational::ONE) else { return self };
        let inverse = Rational::new(marked.denominator(), marked.numerator());
        self.terms.iter_mut().for_each(|term| term.coefficient = &term.coefficient * &inverse);
        Polynomial::sum(field, self.terms)
    }

    /// The paper's `∂(f)`: the marked exponent vector minus each of the others.
    pub(crate) fn normals(&self) -> impl Iterator<Item = Vec<Int>> + '_ {
        let tail = self.terms.iter().skip(1);
        tail.map(|term| self.lead().difference(&term.monomial, term.monomial.capacity()))
    }

    /// Displays the polynomial with the names of `ring`, as in `x^2*y-1/2*z`.
    ///
    /// A variable that `ring` does not have is left out.
    pub fn display<'a>(&'a self, ring: &'a Ring) -> impl fmt::Display + 'a {
        text::PolynomialDisplay(self, ring)
    }
}
