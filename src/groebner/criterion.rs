//! Buchberger's criterion: marked polynomials are a Gröbner basis when their S-polynomials reduce to
//! zero.
//!
//! The marking must come from some term order. Otherwise a reduction need not end.

use super::pairs::Pairs;
use super::{Abort, Autoreducer, Draft, Reducer};
use crate::base::{Budget, Budgeted};
use crate::number::{Coefficients, Int, Overflow};
use crate::polynomial::{Basis, Grading, Ideal, Kernel, Marked, Monomial, TermOrder, narrowest, ranked};

/// The reduced basis, if the generators of `ideal` are a Gröbner basis as they stand.
///
/// They are marked by `order`. Without one they keep their marking, which must be coherent.
pub(crate) fn as_basis(ideal: &Ideal, order: Option<&TermOrder>, budget: &Budget) -> Budgeted<Option<Basis>> {
    narrowest(ideal.ring().field(), &mut AsBasis { ideal, order, budget })
}

struct AsBasis<'a> {
    ideal: &'a Ideal,
    order: Option<&'a TermOrder>,
    budget: &'a Budget,
}

impl Kernel for AsBasis<'_> {
    type Output = Budgeted<Option<Basis>>;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Self::Output, Overflow> {
        Abort::split(self.reduced::<M, K>(field))
    }
}

impl AsBasis<'_> {
    fn reduced<M: Monomial, K: Coefficients>(&self, field: K) -> Result<Option<Basis>, Abort> {
        let mut generators = Marked::<M, K>::import_all(&field, self.ideal.generators())?;
        if let Some(order) = self.order {
            generators.iter_mut().for_each(|g| g.mark(&field, order.greatest(&g.monomials)));
        }
        // A divisor is lex-smaller than its multiples.
        let increasing = ranked(generators.len(), &|a, b| generators[a].lead().cmp(generators[b].lead()));
        let (mut leads, mut minimal, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for generator in increasing.into_iter().map(|index| &generators[index]) {
            self.budget.spend(0)?;
            if generator.lead().first_divisor(&leads).is_some() {
                others.push(generator);
            } else {
                leads.push(generator.lead().clone());
                minimal.push(generator);
            }
        }
        if !holds(field, &minimal, others, self.budget)? {
            return Ok(None);
        }
        let drafts: Vec<_> = minimal.into_iter().map(Draft::Raw).collect();
        Ok(Some(
            Autoreducer::new(field).autoreduce(&drafts, Some(self.budget))?.export(&field, self.ideal.ring()),
        ))
    }
}

/// Whether `members` and the S-polynomials of `minimal` reduce to zero modulo `minimal`.
fn holds<M: Monomial, K: Coefficients>(
    field: K,
    minimal: &[&Marked<M, K>],
    members: Vec<&Marked<M, K>>,
    budget: &Budget,
) -> Result<bool, Abort> {
    let leads: Vec<M> = minimal.iter().map(|polynomial| polynomial.lead().clone()).collect();
    let mut reducer = Reducer::new(field);
    let mut vanishes = |polynomial: &Marked<M, K>| {
        let mut rest = Marked::with_capacity(0);
        reducer.remainder_within(polynomial, &leads, |index| minimal[index], &mut rest, Some(budget))?;
        Ok::<_, Abort>(rest.monomials.is_empty())
    };
    for member in members {
        if !vanishes(member)? {
            return Ok(false);
        }
    }
    let mut pairs = Pairs::new(Grading::STANDARD);
    for (index, polynomial) in minimal.iter().enumerate() {
        budget.spend(0)?;
        pairs.insert(leads[index].clone(), &Int::ZERO, !polynomial.tail().is_empty());
    }
    while let Some(degree) = pairs.least_sugar().cloned() {
        for pair in pairs.take(&degree, usize::MAX) {
            if !vanishes(&s_polynomial(&field, minimal[pair.older], minimal[pair.newer])?)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The S-polynomial, as a sum that may be empty and may repeat monomials.
pub(crate) fn s_polynomial<M: Monomial, K: Coefficients>(
    field: &K,
    f: &Marked<M, K>,
    g: &Marked<M, K>,
) -> Result<Marked<M, K>, Overflow> {
    let (scale, factor) = field.cancel(f.coefficients[0].clone(), &g.coefficients[0]);
    let mut sum = Marked::with_capacity(f.tail().len() + g.tail().len());
    for (this, other, factor) in [(f, g, scale.unwrap_or(K::ONE)), (g, f, field.negate(factor))] {
        let shift = other.lead().excess(this.lead());
        for (monomial, coefficient) in this.terms().skip(1) {
            sum.push(monomial.times(&shift)?, field.multiply(coefficient, &factor));
        }
    }
    Ok(sum)
}
