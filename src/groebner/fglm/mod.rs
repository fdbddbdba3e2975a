//! The conversion of Faugère, Gianni, Lazard and Mora: linear algebra in a finite quotient ring.
//!
//! The sparse method is tried where the target order allows a basis in shape position, and the dense one
//! takes the rest. Over Q, the first prime decides between them and finds the monomials.

mod dense;
mod quotient;
mod sparse;
mod staircase;

use std::sync::Arc;

use super::modular::{BatchImage, PrimeBatch, RationalRow, Replayable};
use crate::base::{Budget, Budgeted};
use crate::linalg::modular::{LANES, Moduli, Word, is_narrow};
use crate::number::{Coefficients, Modulus};
use crate::polynomial::{Basis, Exponents, Skeleton, Support, TermOrder};
use dense::{DenseFglm, Visit};
use quotient::QuotientRing;
pub(crate) use staircase::{Staircase, Unbounded};

/// The most standard monomials of the sparse method, whose time grows at least as their square.
pub(crate) const SPARSE_LIMIT: usize = 500_000;
/// The most of the dense method, whose matrices take about `10·n²` bytes.
pub(crate) const DENSE_LIMIT: usize = 30_000;
/// Up to this many standard monomials, the matrices for a whole batch of primes stay in the cache.
const BATCH_LIMIT: usize = 300;

/// The conversion of one basis to one order.
#[derive(Clone)]
pub(crate) struct Fglm<'a> {
    start: &'a Basis,
    staircase: Arc<Staircase>,
    order: &'a TermOrder,
    /// The variables of the subring whose part of the basis is wanted, the least first.
    variables: Vec<usize>,
}

/// The method that has succeeded modulo the first prime.
enum FglmPlan {
    Sparse,
    Dense(Vec<Visit>),
}

/// A conversion over Q, as it went modulo the first prime.
pub(crate) struct FglmTrace<'a> {
    fglm: Fglm<'a>,
    plan: FglmPlan,
    tails: Vec<RationalRow>,
    pub skeletons: Vec<Skeleton>,
}

/// How a conversion went, the monomials of its elements, and their tails.
type Converted<W> = (FglmPlan, Vec<Skeleton>, Vec<Vec<W>>);

impl<'a> Fglm<'a> {
    /// It leaves out the elements with an `eliminated` variable, for which `order` is an elimination order.
    pub fn new(start: &'a Basis, staircase: Staircase, order: &'a TermOrder, eliminated: &[usize]) -> Self {
        let factors = &staircase.variables;
        let increasing =
            crate::polynomial::ranked(factors.len(), &|a, b| order.compare(&factors[a], &factors[b]));
        let variables = increasing.into_iter().filter(|variable| !eliminated.contains(variable)).collect();
        Fglm { start, staircase: Arc::new(staircase), order, variables }
    }

    fn power_of_least(&self, exponent: usize) -> Exponents {
        let least = self.variables[0];
        Exponents::from_fn(self.staircase.variables.len(), |v| if v == least { exponent as u32 } else { 0 })
    }

    /// Whether all standard monomials can be powers of the least variable.
    fn allows_shape(&self) -> bool {
        let Some(highest) = self.staircase.size().checked_sub(1) else { return false };
        let next = self.variables.get(1).map(|&variable| &self.staircase.variables[variable]);
        next.is_none_or(|next| self.order.compare(&self.power_of_least(highest), next).is_lt())
    }

    /// The estimated work of the conversion modulo one prime.
    pub fn work(&self) -> usize {
        let size = self.staircase.size();
        let dense_columns = self.staircase.crossings[self.variables[0]].len();
        let rows =
            if self.allows_shape() { 2 * dense_columns + 2 * self.variables.len() + 60 } else { size + 200 };
        size.saturating_pow(2).saturating_mul(rows) / LANES
    }

    /// The new basis over a prime field, or `None` if it needs the dense method and is too large for that.
    pub fn convert(&self, modulus: Modulus, budget: &Budget) -> Budgeted<Option<Basis>> {
        fn in_words<W: Word>(fglm: &Fglm<'_>, modulus: Modulus, budget: &Budget) -> Budgeted<Option<Basis>> {
            let Some((_, skeletons, tails)) = fglm.first_run::<W>(modulus, budget)? else { return Ok(None) };
            let polynomials =
                skeletons.iter().zip(&tails).map(|(skeleton, tail)| skeleton.with_residues(tail));
            Ok(Some(Basis::from_reduced(fglm.start.ring().clone(), polynomials.collect())))
        }
        if is_narrow(modulus) {
            in_words::<u32>(self, modulus, budget)
        } else {
            in_words::<u64>(self, modulus, budget)
        }
    }

    /// The same over Q, modulo a prime that divides no denominator of the basis.
    pub fn learn(&self, modulus: Modulus, budget: &Budget) -> Budgeted<Option<FglmTrace<'a>>> {
        let Some((plan, skeletons, _)) = self.first_run::<u32>(modulus, budget)? else { return Ok(None) };
        let tails = self.start.polynomials().iter().map(RationalRow::tail_of).collect();
        Ok(Some(FglmTrace { fglm: self.clone(), plan, tails, skeletons }))
    }

    fn first_run<W: Word>(&self, modulus: Modulus, budget: &Budget) -> Budgeted<Option<Converted<W>>> {
        let (moduli, size) = (Moduli::<W>::single(modulus), self.staircase.size());
        budget.announce(format_args!("FGLM to {}: {size} standard monomials", self.order));
        let tails = self.start.polynomials().iter().map(|polynomial| {
            let residues = modulus.import(polynomial.terms()[1..].iter().map(|term| &term.coefficient));
            residues.into_iter().map(W::from_residue).collect()
        });
        let tails: Vec<Vec<W>> = tails.collect();
        let mut ring = QuotientRing::new(&self.staircase, &moduli, &tails, budget);
        // A random form fails with a chance of about one in the prime, or more.
        let attempts = if size > DENSE_LIMIT { 20 / modulus.prime().ilog2().min(20) } else { 1 };
        for seed in (0..attempts).filter(|_| self.allows_shape()) {
            if let Some(tails) =
                sparse::shape_basis(&mut ring, self.variables[0], &self.variables[1..], seed.into())?
            {
                let support =
                    Support::new((0..size).rev().map(|exponent| self.power_of_least(exponent)).collect());
                let others =
                    self.variables[1..].iter().map(|&variable| self.staircase.variables[variable].clone());
                let leads = [self.power_of_least(size)].into_iter().chain(others);
                let skeletons = leads.map(|lead| Skeleton { lead, support: support.clone(), start: 0 });
                return Ok(Some((FglmPlan::Sparse, skeletons.collect(), tails)));
            }
        }
        if size > DENSE_LIMIT {
            return Ok(None);
        }
        let mut dense = DenseFglm::new(ring);
        let (visits, skeletons) = dense.explore(self.order, &self.variables)?;
        Ok(Some((FglmPlan::Dense(visits), skeletons, dense.tails)))
    }
}

impl FglmTrace<'_> {
    fn repeat(
        &self,
        moduli: &Moduli<u32>,
        tails: &[Vec<u32>],
        budget: &Budget,
    ) -> Budgeted<Option<Vec<Vec<u32>>>> {
        let (mut ring, variables) =
            (QuotientRing::new(&self.fglm.staircase, moduli, tails, budget), &self.fglm.variables);
        match &self.plan {
            FglmPlan::Sparse => sparse::shape_basis(&mut ring, variables[0], &variables[1..], 0),
            FglmPlan::Dense(visits) => {
                let mut dense = DenseFglm::new(ring);
                Ok(dense.repeat(visits)?.then_some(dense.tails))
            }
        }
    }
}

impl Replayable for FglmTrace<'_> {
    fn image(&self, primes: &PrimeBatch, budget: &Budget) -> Budgeted<Option<BatchImage>> {
        let Some(start) = RationalRow::images(&self.tails, primes, budget)? else { return Ok(None) };
        if self.fglm.staircase.size() <= BATCH_LIMIT {
            let start: Vec<Vec<u32>> = start.into_iter().map(Vec::into_flattened).collect();
            let tails = self.repeat(primes, &start, budget)?;
            return Ok(tails.map(|tails| tails.iter().map(|tail| tail.as_chunks().0.to_vec()).collect()));
        }
        let mut image: BatchImage = self.skeletons.iter().map(|s| vec![[0; LANES]; s.tail().len()]).collect();
        for lane in 0..LANES {
            let start: Vec<Vec<u32>> =
                start.iter().map(|tail| tail.iter().map(|pack| pack[lane]).collect()).collect();
            let Some(tails) = self.repeat(&Moduli::single(primes.lane(lane)), &start, budget)? else {
                return Ok(None);
            };
            for (pack, residue) in image.iter_mut().flatten().zip(tails.into_iter().flatten()) {
                pack[lane] = residue;
            }
        }
        Ok(Some(image))
    }
}
