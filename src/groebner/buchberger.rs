//! Buchberger's algorithm with the sugar strategy, in the ideal's own field.
//!
//! The pairs of one sugar make a round, and the basis is reduced after each round. It has next to no
//! overhead and takes any exponents, so it serves tiny and very sparse ideals. F4 serves the others.

use std::sync::Arc;

use super::criterion::s_polynomial;
use super::pairs::Pairs;
use super::{Abort, Autoreducer, Draft, Element, MarkedBasis, Reducer};
use crate::base::{Budget, Budgeted};
use crate::number::{Coefficients, Int, Overflow};
use crate::polynomial::{Basis, Grading, Ideal, Kernel, Marked, Monomial, TermOrder, narrowest, ranked};

/// [`buchberger_within`] with no limits: the plain twin of all other routes.
#[cfg(test)]
pub(crate) fn buchberger(ideal: &Ideal, order: &TermOrder) -> Basis {
    Budget::unlimited(|budget| buchberger_within(ideal, order, budget))
}

/// The reduced basis of `ideal`, computed from scratch for a term order on its ring.
pub(crate) fn buchberger_within(ideal: &Ideal, order: &TermOrder, budget: &Budget) -> Budgeted<Basis> {
    narrowest(ideal.ring().field(), &mut FromScratch { ideal, order, budget })
}

struct FromScratch<'a> {
    ideal: &'a Ideal,
    order: &'a TermOrder,
    budget: &'a Budget,
}

impl Kernel for FromScratch<'_> {
    type Output = Budgeted<Basis>;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Budgeted<Basis>, Overflow> {
        let generators = Marked::<M, K>::import_all(&field, self.ideal.generators())?;
        let basis = Buchberger::new(field, self.order, self.budget).complete(&generators);
        Abort::split(basis.map(|basis| basis.export(&field, self.ideal.ring())))
    }
}

/// A polynomial that a round must reduce.
enum Reducible<'a, M, K: Coefficients> {
    Generator(&'a Marked<M, K>),
    Pair(usize, usize),
}

struct Buchberger<'a, M, K: Coefficients> {
    field: K,
    order: &'a TermOrder,
    budget: &'a Budget,
    elements: Vec<Arc<Element<M, K>>>,
    pairs: Pairs<M>,
    reducer: Reducer<M, K>,
    autoreducer: Autoreducer<M, K>,
}

impl<'a, M: Monomial, K: Coefficients> Buchberger<'a, M, K> {
    fn new(field: K, order: &'a TermOrder, budget: &'a Budget) -> Self {
        let (reducer, autoreducer) = (Reducer::new(field), Autoreducer::new(field));
        let (elements, pairs) = (Vec::new(), Pairs::new(Grading::STANDARD));
        Buchberger { field, order, budget, elements, pairs, reducer, autoreducer }
    }

    fn complete(&mut self, generators: &[Marked<M, K>]) -> Result<MarkedBasis<M, K>, Abort> {
        let order = self.order;
        let mut waiting: Vec<_> =
            generators.iter().map(|generator| (generator.degree(), generator)).collect();
        let mut basis = MarkedBasis { leads: Vec::new(), elements: Vec::new() };
        loop {
            let sugars = waiting.iter().map(|(degree, _)| degree).chain(self.pairs.least_sugar());
            let Some(sugar) = sugars.min().cloned() else { return Ok(basis) };
            let mut tasks = Vec::new();
            for (_, generator) in waiting.extract_if(.., |(degree, _)| *degree == sugar) {
                let lead = &generator.monomials[order.greatest(&generator.monomials)];
                tasks.push((lead.clone(), Reducible::Generator(generator)));
            }
            let pairs = self.pairs.take(&sugar, usize::MAX).into_iter();
            tasks.extend(pairs.map(|pair| (pair.lcm, Reducible::Pair(pair.older, pair.newer))));
            let increasing =
                ranked(tasks.len(), &|a, b| order.compare(&tasks[a].0, &tasks[b].0).then(a.cmp(&b)));

            let known = self.elements.len();
            self.add_remainders(increasing.into_iter().map(|index| &tasks[index].1), &sugar)?;
            if self.elements.len() > known {
                basis = self.autoreduce(known)?;
            }
        }
    }

    fn polynomial(&self, index: usize) -> &Marked<M, K> {
        &self.elements[index].polynomial
    }

    /// Reduces `tasks` one by one, and adds the remainders that are not zero.
    fn add_remainders<'t>(
        &mut self,
        tasks: impl Iterator<Item = &'t Reducible<'t, M, K>>,
        sugar: &Int,
    ) -> Result<(), Abort> {
        self.reducer.clear();
        let mut divisors = self.pairs.minimal().to_vec();
        let mut leads: Vec<M> = divisors.iter().map(|&index| self.polynomial(index).lead().clone()).collect();
        for task in tasks {
            let sum = match *task {
                Reducible::Generator(generator) => generator,
                Reducible::Pair(a, b) => &s_polynomial(&self.field, self.polynomial(a), self.polynomial(b))?,
            };
            let mut rest = Marked::with_capacity(0);
            self.reducer.remainder_within(
                sum,
                &leads,
                |index| &self.elements[divisors[index]].polynomial,
                &mut rest,
                Some(self.budget),
            )?;
            if !rest.monomials.is_empty() {
                rest.mark(&self.field, self.order.greatest(&rest.monomials));
                let (long, terms) = (K::heap_bytes(&rest.coefficients[0]), rest.monomials.len());
                self.budget.spend(500 + self.pairs.work() + terms * (50 + long * long / 64))?;
                self.pairs.insert(rest.lead().clone(), &rest.degree().max(sugar.clone()), terms > 1);
                divisors.push(self.elements.len());
                leads.push(rest.lead().clone());
                self.elements.push(Element::new(rest));
            }
        }
        Ok(())
    }

    /// Reduces the tails of the minimal elements, which the first `known` elements leave alone.
    fn autoreduce(&mut self, known: usize) -> Result<MarkedBasis<M, K>, Abort> {
        let elements = &self.elements;
        let lead = |index: usize| elements[index].polynomial.lead();
        let minimal = self.pairs.minimal();
        let fresh: Vec<M> =
            minimal.iter().filter(|&&index| index >= known).map(|&i| lead(i).clone()).collect();
        let increasing = ranked(minimal.len(), &|a, b| lead(minimal[a]).cmp(lead(minimal[b])));
        let minimal: Vec<usize> = increasing.into_iter().map(|place| minimal[place]).collect();
        let draft = |&index: &usize| {
            let polynomial = &elements[index].polynomial;
            let is_stale = polynomial.tail().iter().any(|term| fresh.iter().any(|lead| lead.divides(term)));
            if is_stale { Draft::Raw(polynomial) } else { Draft::Reduced(&elements[index]) }
        };
        let basis =
            self.autoreducer.autoreduce(&minimal.iter().map(draft).collect::<Vec<_>>(), Some(self.budget))?;
        for (&index, element) in minimal.iter().zip(&basis.elements) {
            self.elements[index] = Arc::clone(element);
        }
        Ok(basis)
    }
}
