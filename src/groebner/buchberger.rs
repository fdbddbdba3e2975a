//! Buchberger's algorithm, with the sugar strategy.
//!
//! The pairs of one sugar are reduced in one round, in which the reducer keeps the multiples of the
//! divisors that it has formed.

use super::pairs::Pairs;
use super::{Autoreducer, Draft, MarkedBasis, Reducer};
use crate::number::{Coefficients, Int, Overflow};
use crate::polynomial::{Basis, Ideal, Kernel, Marked, Monomial, TermOrder, narrowest};

/// The reduced basis of `ideal`, computed from scratch for a term order on its ring.
pub(crate) fn buchberger(ideal: &Ideal, order: &TermOrder) -> Basis {
    struct FromScratch<'a>(&'a Ideal, &'a TermOrder);

    impl Kernel for FromScratch<'_> {
        type Output = Basis;

        fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Basis, Overflow> {
            let generators = Marked::<M, K>::import_all(&field, self.0.generators())?;
            Ok(complete(field, generators, self.1)?.export(&field, self.0.ring()))
        }
    }

    narrowest(ideal.ring().field(), &mut FromScratch(ideal, order))
}

/// The reduced basis of the ideal of `generators`, whose marking is ignored.
pub(crate) fn complete<M: Monomial, K: Coefficients>(
    field: K,
    generators: Vec<Marked<M, K>>,
    order: &TermOrder,
) -> Result<MarkedBasis<M, K>, Overflow> {
    let mut waiting: Vec<(Int, Marked<M, K>)> = generators.into_iter().map(|g| (degree(&g), g)).collect();
    let mut state = Completion { field, order, elements: Vec::new(), pairs: Pairs::new() };
    let mut reducer = Reducer::new(field);
    while let Some(sugar) =
        waiting.iter().map(|(sugar, _)| sugar).chain(state.pairs.least_sugar()).min().cloned()
    {
        let mut rows = Vec::new();
        for (_, generator) in waiting.extract_if(.., |(degree, _)| *degree == sugar) {
            rows.push((generator.monomials[order.greatest(&generator.monomials)].clone(), generator));
        }
        for pair in state.pairs.take(&sugar) {
            let (older, newer) = (&state.elements[pair.older], &state.elements[pair.newer]);
            rows.push((pair.lcm, s_polynomial(&field, older, newer)?));
        }
        rows.sort_by(|a, b| order.compare(&a.0, &b.0));
        state.round(&mut reducer, rows.iter().map(|(_, row)| row), &sugar)?;
    }
    let minimal = state.pairs.minimal().iter();
    let mut drafts: Vec<_> = minimal.map(|&index| Draft::Raw(&state.elements[index])).collect();
    drafts.sort_unstable_by(|a, b| a.lead().cmp(b.lead()));
    Autoreducer::new(field).autoreduce(&drafts)
}

struct Completion<'a, M, K: Coefficients> {
    field: K,
    order: &'a TermOrder,
    elements: Vec<Marked<M, K>>,
    pairs: Pairs<M>,
}

impl<M: Monomial, K: Coefficients> Completion<'_, M, K> {
    /// Reduces each of `rows`, and adds the remainders that are not zero.
    fn round<'r>(
        &mut self,
        reducer: &mut Reducer<M, K>,
        rows: impl Iterator<Item = &'r Marked<M, K>>,
        sugar: &Int,
    ) -> Result<(), Overflow> {
        reducer.clear();
        let mut divisors = self.pairs.minimal().to_vec();
        let mut leads: Vec<M> = divisors.iter().map(|&index| self.elements[index].lead().clone()).collect();
        for row in rows {
            let mut rest = Marked::with_capacity(0);
            reducer.remainder(row, &leads, |index| &self.elements[divisors[index]], &mut rest)?;
            if !rest.monomials.is_empty() {
                rest.mark(&self.field, self.order.greatest(&rest.monomials));
                self.pairs.insert(rest.lead().clone(), &degree(&rest).max(sugar.clone()));
                divisors.push(self.elements.len());
                leads.push(rest.lead().clone());
                self.elements.push(rest);
            }
        }
        Ok(())
    }
}

fn degree<M: Monomial, K: Coefficients>(polynomial: &Marked<M, K>) -> Int {
    polynomial.monomials.iter().map(M::degree).max().unwrap_or_default()
}

/// The S-polynomial, as a sum that may be empty and may repeat monomials.
pub(super) fn s_polynomial<M: Monomial, K: Coefficients>(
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
