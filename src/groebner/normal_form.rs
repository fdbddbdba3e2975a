//! Normal forms modulo a [`Basis`], and with them membership of its ideal.

use super::{Abort, Halt, MarkedBasis, Reducer};
use crate::base::Budget;
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Basis, Kernel, Marked, Monomial, Polynomial, Term, narrowest};

impl<M: Monomial, K: Coefficients> Reducer<M, K> {
    /// [`Reducer::reduce`] when every divisor is at hand.
    pub fn remainder<'a>(
        &mut self,
        polynomial: &Marked<M, K>,
        leads: &[M],
        divisor: impl Fn(usize) -> &'a Marked<M, K>,
        result: &mut Marked<M, K>,
    ) -> Result<(), Overflow> {
        self.remainder_within(polynomial, leads, divisor, result, None).map_err(Abort::into_overflow)
    }

    /// [`Reducer::remainder`], which `budget` may interrupt.
    pub fn remainder_within<'a>(
        &mut self,
        polynomial: &Marked<M, K>,
        leads: &[M],
        divisor: impl Fn(usize) -> &'a Marked<M, K>,
        result: &mut Marked<M, K>,
        budget: Option<&Budget>,
    ) -> Result<(), Abort> {
        let divisor = |index| Some(divisor(index));
        self.reduce(polynomial, 0, leads, &divisor, result, budget).map_err(|halt| match halt {
            Halt::Aborted(abort) => abort,
            Halt::Needs(_) => unreachable!("every divisor is at hand"),
        })
    }

    /// Whether the remainder of `polynomial` modulo `basis` is zero.
    pub fn vanishes(
        &mut self,
        polynomial: &Marked<M, K>,
        basis: &MarkedBasis<M, K>,
    ) -> Result<bool, Overflow> {
        let mut rest = Marked::with_capacity(0);
        self.remainder(polynomial, &basis.leads, |index| basis.polynomial(index), &mut rest)?;
        Ok(rest.monomials.is_empty())
    }
}

/// The paper's `f^G`: the remainder of `polynomial`, which lies in the ring of `basis`.
pub(crate) fn normal_form(basis: &Basis, polynomial: &Polynomial) -> Polynomial {
    if polynomial.terms().is_empty() {
        return Polynomial::default();
    }
    narrowest(basis.ring().field(), &mut NormalForm { basis, polynomial })
}

/// Whether all of `polynomials`, which lie in the ring of `basis`, reduce to zero.
pub(crate) fn contains_all(basis: &Basis, polynomials: &[Polynomial]) -> bool {
    narrowest(basis.ring().field(), &mut Membership { basis, polynomials })
}

struct NormalForm<'a> {
    basis: &'a Basis,
    polynomial: &'a Polynomial,
}

impl Kernel for NormalForm<'_> {
    type Output = Polynomial;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Polynomial, Overflow> {
        let (ring, basis) = (self.basis.ring(), MarkedBasis::<M, K>::import(&field, self.basis)?);
        let scaled = Marked::<M, K>::import(&field, self.polynomial)?;
        // A copy of the marked term is scaled along with the remainder, and so records the scale.
        let mut rest = Marked::with_capacity(1);
        rest.push(scaled.lead().clone(), scaled.coefficients[0].clone());
        Reducer::new(field).remainder(&scaled, &basis.leads, |index| basis.polynomial(index), &mut rest)?;
        let marked = &self.polynomial.terms()[0].coefficient;
        let term = |(monomial, coefficient): (&M, _)| Term {
            coefficient: &field.export(coefficient, &rest.coefficients[0]) * marked,
            monomial: monomial.unpack(ring.arity()),
        };
        let mut terms: Vec<Term> = rest.terms().skip(1).map(term).collect();
        terms.sort_unstable_by(|a, b| b.monomial.cmp(&a.monomial));
        Ok(Polynomial::sum(ring.field(), terms))
    }
}

struct Membership<'a> {
    basis: &'a Basis,
    polynomials: &'a [Polynomial],
}

impl Kernel for Membership<'_> {
    type Output = bool;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<bool, Overflow> {
        let basis = MarkedBasis::<M, K>::import(&field, self.basis)?;
        let mut reducer = Reducer::new(field);
        for polynomial in self.polynomials.iter().filter(|polynomial| !polynomial.terms().is_empty()) {
            if !reducer.vanishes(&Marked::import(&field, polynomial)?, &basis)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
