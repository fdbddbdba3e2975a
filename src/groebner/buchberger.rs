//! Buchberger's algorithm, with the sugar strategy.
//!
//! The pairs of one sugar make a round, and the basis is reduced after each round. Most pairs reduce
//! to zero, so a large round is first reduced as a [batch](super::batch) modulo a prime. Over that
//! prime's own field this is the round. Over Q it only says which pairs to skip, and Buchberger's
//! criterion then checks the result exactly.

use std::sync::Arc;

use super::criterion::{generates_as_basis, s_polynomial};
use super::pairs::Pairs;
use super::{Autoreducer, Draft, Element, MarkedBasis, Reducer, batch};
use crate::number::{Coefficients, Int, Modulus, Overflow, Rational};
use crate::polynomial::{Basis, Ideal, Kernel, Marked, Monomial, TermOrder, narrowest};

/// The prime that picks the pairs over Q.
const SIEVE: u64 = (1 << 31) - 1;
/// A round is batched from this many terms on. Set on the cyclic and Katsura ideals.
const BATCH_TERMS: usize = 400;
/// A batch reduces one step at a time, so it would crawl down from a higher degree than this.
const BATCH_DEGREE: Int = Int::Small(512);

/// The reduced basis of `ideal`, computed from scratch for a term order on its ring.
pub(crate) fn buchberger(ideal: &Ideal, order: &TermOrder) -> Basis {
    buchberger_within(ideal, order, usize::MAX).unwrap_or_else(|| unreachable!("no basis is that large"))
}

/// [`buchberger`], or `None` once the long coefficients of a basis on the way exceed `swell` bytes.
pub(crate) fn buchberger_within(ideal: &Ideal, order: &TermOrder, swell: usize) -> Option<Basis> {
    narrowest(ideal.ring().field(), &mut FromScratch { ideal, order, swell, sieve: Modulus::new(SIEVE) })
}

struct FromScratch<'a> {
    ideal: &'a Ideal,
    order: &'a TermOrder,
    swell: usize,
    sieve: Modulus,
}

impl Kernel for FromScratch<'_> {
    type Output = Option<Basis>;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Option<Basis>, Overflow> {
        let ring = self.ideal.ring();
        let generators = Marked::<M, K>::import_all(&field, self.ideal.generators())?;
        let mut batching = ring.field().modulus().map_or(Batching::Guess(self.sieve), Batching::Exact);
        loop {
            let mut run = Buchberger::new(field, self.order, batching);
            let Some(basis) = run.complete(&generators, self.swell)? else { return Ok(None) };
            if !run.has_guessed || generates_as_basis(field, &basis, &generators)? {
                return Ok(Some(basis.export(&field, ring)));
            }
            batching = Batching::Never;
        }
    }
}

#[derive(Clone, Copy)]
enum Batching {
    Never,
    /// The coefficients are residues of this prime.
    Exact(Modulus),
    /// The coefficients are integers, and a pair that is dependent modulo this prime is skipped.
    Guess(Modulus),
}

/// A polynomial that a round must reduce.
enum Reducible<'a, M, K: Coefficients> {
    Generator(&'a Marked<M, K>),
    Pair(usize, usize),
}

struct Buchberger<'a, M, K: Coefficients> {
    field: K,
    order: &'a TermOrder,
    batching: Batching,
    has_guessed: bool,
    elements: Vec<Arc<Element<M, K>>>,
    pairs: Pairs<M>,
    reducer: Reducer<M, K>,
    autoreducer: Autoreducer<M, K>,
}

impl<'a, M: Monomial, K: Coefficients> Buchberger<'a, M, K> {
    fn new(field: K, order: &'a TermOrder, batching: Batching) -> Self {
        let (reducer, autoreducer) = (Reducer::new(field), Autoreducer::new(field));
        let (elements, pairs) = (Vec::new(), Pairs::new());
        Buchberger { field, order, batching, has_guessed: false, elements, pairs, reducer, autoreducer }
    }

    fn complete(
        &mut self,
        generators: &[Marked<M, K>],
        swell: usize,
    ) -> Result<Option<MarkedBasis<M, K>>, Overflow> {
        let order = self.order;
        let mut waiting: Vec<_> =
            generators.iter().map(|generator| (generator.degree(), generator)).collect();
        let mut basis = MarkedBasis { leads: Vec::new(), elements: Vec::new() };
        loop {
            let sugars = waiting.iter().map(|(degree, _)| degree).chain(self.pairs.least_sugar());
            let Some(sugar) = sugars.min().cloned() else { return Ok(Some(basis)) };
            if basis.swell() > swell {
                return Ok(None);
            }
            let mut tasks = Vec::new();
            for (_, generator) in waiting.extract_if(.., |(degree, _)| *degree == sugar) {
                let lead = &generator.monomials[order.greatest(&generator.monomials)];
                tasks.push((lead.clone(), Reducible::Generator(generator)));
            }
            let pairs = self.pairs.take(&sugar).into_iter();
            tasks.extend(pairs.map(|pair| (pair.lcm, Reducible::Pair(pair.older, pair.newer))));
            tasks.sort_by(|a, b| order.compare(&a.0, &b.0));

            let known = self.elements.len();
            self.round(tasks.into_iter().map(|(_, task)| task).collect(), &sugar)?;
            if self.elements.len() > known {
                basis = self.autoreduce(known)?;
            }
        }
    }

    fn polynomial(&self, index: usize) -> &Marked<M, K> {
        &self.elements[index].polynomial
    }

    fn round(&mut self, tasks: Vec<Reducible<'_, M, K>>, sugar: &Int) -> Result<(), Overflow> {
        let Some(batch) = self.batch(&tasks, sugar)? else { return self.add_remainders(tasks.iter(), sugar) };
        if let Batching::Exact(_) = self.batching {
            let rows: Vec<_> = batch.echelon.into_iter().map(|row| from_residues(&self.field, row)).collect();
            return self
                .add_remainders(rows.iter().map(Reducible::Generator).collect::<Vec<_>>().iter(), sugar);
        }
        self.has_guessed |= batch.independent.len() < tasks.len();
        self.add_remainders(batch.independent.iter().map(|&index| &tasks[index]), sugar)
    }

    /// The remainders of `tasks` modulo the prime, unless that would not pay or the prime divides a
    /// marked coefficient.
    fn batch(
        &self,
        tasks: &[Reducible<'_, M, K>],
        sugar: &Int,
    ) -> Result<Option<batch::Remainders<M>>, Overflow> {
        let (Batching::Exact(modulus) | Batching::Guess(modulus)) = self.batching else { return Ok(None) };
        let length = |task: &Reducible<M, K>| match *task {
            Reducible::Generator(generator) => generator.monomials.len(),
            Reducible::Pair(a, b) => self.polynomial(a).tail().len() + self.polynomial(b).tail().len(),
        };
        let terms: usize = tasks.iter().map(length).sum();
        // The remainders of short polynomials are sparse, and a dense matrix would be mostly zeros.
        if terms < BATCH_TERMS.max(8 * tasks.len()) || tasks.len() < 3 || *sugar > BATCH_DEGREE {
            return Ok(None);
        }
        // Where a tail has the higher degree, nothing bounds the multiples that a batch would need.
        let mut divisors = self.pairs.minimal().iter().map(|&index| self.polynomial(index));
        if divisors.any(|divisor| divisor.lead().degree() < divisor.degree()) {
            return Ok(None);
        }
        let image = |polynomial: &Marked<M, K>| to_residues(&self.field, modulus, polynomial);
        let mut is_used = vec![false; self.elements.len()];
        self.pairs.minimal().iter().for_each(|&index| is_used[index] = true);
        for task in tasks {
            if let Reducible::Pair(a, b) = *task {
                (is_used[a], is_used[b]) = (true, true);
            }
        }
        let images = is_used.iter().enumerate().map(|(index, &is_used)| match is_used {
            true => image(self.polynomial(index)),
            false => Some(Marked::with_capacity(0)),
        });
        let Some(images) = images.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let sum = |task: &Reducible<M, K>| match *task {
            Reducible::Generator(generator) => image(generator).map(Ok),
            Reducible::Pair(a, b) => Some(s_polynomial(&modulus, &images[a], &images[b])),
        };
        let Some(sums) = tasks.iter().map(sum).collect::<Option<Result<Vec<_>, _>>>() else {
            return Ok(None);
        };
        let divisors: Vec<_> = self.pairs.minimal().iter().map(|&index| &images[index]).collect();
        batch::reduce(modulus, &sums?, &divisors, self.order).map(Some)
    }

    /// Reduces `tasks` one by one, and adds the remainders that are not zero.
    fn add_remainders<'t>(
        &mut self,
        tasks: impl Iterator<Item = &'t Reducible<'t, M, K>>,
        sugar: &Int,
    ) -> Result<(), Overflow> {
        self.reducer.clear();
        let mut divisors = self.pairs.minimal().to_vec();
        let mut leads: Vec<M> = divisors.iter().map(|&index| self.polynomial(index).lead().clone()).collect();
        for task in tasks {
            let sum = match *task {
                Reducible::Generator(generator) => generator,
                Reducible::Pair(a, b) => &s_polynomial(&self.field, self.polynomial(a), self.polynomial(b))?,
            };
            let mut rest = Marked::with_capacity(0);
            self.reducer.remainder(
                sum,
                &leads,
                |index| &self.elements[divisors[index]].polynomial,
                &mut rest,
            )?;
            if !rest.monomials.is_empty() {
                rest.mark(&self.field, self.order.greatest(&rest.monomials));
                self.pairs.insert(rest.lead().clone(), &rest.degree().max(sugar.clone()));
                divisors.push(self.elements.len());
                leads.push(rest.lead().clone());
                self.elements.push(Element::new(rest));
            }
        }
        Ok(())
    }

    /// Reduces the tails of the minimal elements, which the first `known` elements leave alone.
    fn autoreduce(&mut self, known: usize) -> Result<MarkedBasis<M, K>, Overflow> {
        let elements = &self.elements;
        let lead = |index: usize| elements[index].polynomial.lead();
        let mut minimal = self.pairs.minimal().to_vec();
        let fresh: Vec<M> =
            minimal.iter().filter(|&&index| index >= known).map(|&i| lead(i).clone()).collect();
        minimal.sort_unstable_by_key(|&index| lead(index));
        let draft = |&index: &usize| {
            let polynomial = &elements[index].polynomial;
            let is_stale = polynomial.tail().iter().any(|term| fresh.iter().any(|lead| lead.divides(term)));
            if is_stale { Draft::Raw(polynomial) } else { Draft::Reduced(&elements[index]) }
        };
        let basis = self.autoreducer.autoreduce(&minimal.iter().map(draft).collect::<Vec<_>>())?;
        for (&index, element) in minimal.iter().zip(&basis.elements) {
            self.elements[index] = Arc::clone(element);
        }
        Ok(basis)
    }
}

/// The monic image of `polynomial`, which may have zero terms, unless its marked term vanishes.
fn to_residues<M: Monomial, K: Coefficients>(
    field: &K,
    modulus: Modulus,
    polynomial: &Marked<M, K>,
) -> Option<Marked<M, Modulus>> {
    let residue = |coefficient| modulus.residue(field.export(coefficient, &K::ONE).numerator());
    let mut coefficients: Vec<u64> = polynomial.coefficients.iter().map(residue).collect();
    (coefficients[0] != 0).then(|| {
        modulus.normalise(&mut coefficients);
        Marked { monomials: polynomial.monomials.clone(), coefficients }
    })
}

fn from_residues<M: Monomial, K: Coefficients>(field: &K, polynomial: Marked<M, Modulus>) -> Marked<M, K> {
    let values: Vec<Rational> = polynomial.coefficients.iter().map(|&c| Int::from(c).into()).collect();
    Marked { monomials: polynomial.monomials, coefficients: field.import(values.iter()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Reader;

    #[test]
    fn an_unlucky_sieve_does_not_change_the_basis() {
        let text = b"Q[a,b,c,d,e]{a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b,
            a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1}";
        let (input, order) = (Reader::new().ideal(text).unwrap(), TermOrder::grevlex());
        let ideal = input.ideal();
        for prime in [2, 3, 5, 7, 11] {
            let mut kernel =
                FromScratch { ideal, order: &order, swell: usize::MAX, sieve: Modulus::new(prime) };
            assert_eq!(narrowest(ideal.ring().field(), &mut kernel), Some(buchberger(ideal, &order)));
        }
    }
}
