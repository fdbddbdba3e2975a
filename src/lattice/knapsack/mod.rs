//! Equality knapsacks `a₁x₁ + … + aₙxₙ = b`: the paper's test set, solutions, the Frobenius number.
//!
//! Everything below works on the weights divided by their gcd, which only scales the exponent of `t`.

mod apery;
mod heaviest;
mod residues;
mod sieve;
mod test_set;

use num_bigint::{BigInt, BigUint};

use super::{Limited, binomial_of, size_limit};
use crate::number::Int;
use crate::{Basis, Error, Field, Result, Ring};
use apery::AperyTable;
use residues::ResidueLattice;

/// How a [`Knapsack`] is computed. The test set and the Frobenius number do not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KnapsackMethod {
    /// Whatever is fastest: shortest paths over the residues of one weight, or Buchberger's algorithm.
    #[default]
    Auto,
    /// The generic Gröbner walk from the generators `xᵢ − t^aᵢ`, which are a basis already.
    Walk,
    /// Buchberger's algorithm on the generators `xᵢ − t^aᵢ`.
    Buchberger,
}

/// The equations `a₁x₁ + … + aₙxₙ = b` in non-negative integers, for fixed positive weights `aᵢ`.
///
/// ```
/// use grofan::Knapsack;
///
/// let nuggets = Knapsack::new([6, 9, 20])?;
/// assert_eq!(nuggets.frobenius()?, 43.into());
/// assert_eq!(nuggets.solve(43)?, None);
/// assert_eq!(nuggets.solve(49)?, Some(vec![0u8.into(), 1u8.into(), 2u8.into()]));
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Knapsack {
    /// The weights divided by `divisor`.
    weights: Vec<Int>,
    divisor: Int,
    method: KnapsackMethod,
}

impl Knapsack {
    /// The knapsack with these weights. They may repeat, have a common divisor, and be of any size.
    ///
    /// # Errors
    /// If there is no weight, or one is not positive.
    pub fn new(weights: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Knapsack> {
        let weights: Vec<Int> = weights.into_iter().map(|weight| Int::from(&weight.into())).collect();
        if weights.is_empty() {
            return Err(Error::Invalid("a knapsack needs at least one weight".into()));
        }
        if let Some(index) = weights.iter().position(|weight| !weight.is_positive()) {
            let (number, weight) = (index + 1, &weights[index]);
            return Err(Error::Invalid(format!(
                "weight {number} is {weight}, but the weights of a knapsack must be positive"
            )));
        }
        let divisor = weights.iter().fold(Int::ZERO, |gcd, weight| gcd.gcd(weight));
        let weights = weights.iter().map(|weight| weight / &divisor).collect();
        Ok(Knapsack { weights, divisor, method: KnapsackMethod::Auto })
    }

    /// Chooses the method. With any but the default, every question is answered from the test set.
    #[must_use]
    pub fn method(self, method: KnapsackMethod) -> Knapsack {
        Knapsack { method, ..self }
    }

    /// The reduced Gröbner basis of `⟨x₁ − t^a₁, …, xₙ − t^aₙ⟩` in `Q[t,x1,…,xn]`, for the paper's order.
    ///
    /// Between monomials of one degree, that with the larger power of `t` is the larger; then that
    /// with the smaller power of `x1`, of `x2`, and so on. So the normal form of `t^b` is free of `t`
    /// exactly when the knapsack has a solution for `b`.
    ///
    /// # Errors
    /// If it has more than 2^20 elements, or more than 2^25 exponents in its initial terms.
    ///
    /// ```
    /// let basis = grofan::Knapsack::new([2, 3])?.test_set()?;
    /// assert_eq!(basis.to_string(), "Q[t,x1,x2]\n{\nx2^2-x1^3,\nt*x2-x1^2,\nt*x1-x2,\nt^2-x1}");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    pub fn test_set(&self) -> Result<Basis> {
        let names = (1..=self.weights.len()).map(|number| format!("x{number}"));
        let ring = Ring::new(Field::RATIONALS, ["t".to_owned()].into_iter().chain(names))?;
        let export = |mut vector: Vec<Int>| {
            vector[0] *= &self.divisor;
            binomial_of(Field::RATIONALS, &vector)
        };
        let complete = |limit| Ok(self.test_vectors(limit)?.into_iter().map(export).collect());
        let sieve = |table: AperyTable| sieve::test_set(&table, &self.divisor, self.limit());
        Ok(Basis::from_reduced(ring, self.choose(&self.weights, complete, sieve)?))
    }

    /// A solution for the right side `b`, or `None` if there is none.
    ///
    /// # Errors
    /// If that takes a basis beyond the limit of [`Knapsack::test_set`].
    pub fn solve(&self, b: impl Into<BigInt>) -> Result<Option<Vec<BigUint>>> {
        let (b, remainder) = Int::from(&b.into()).div_rem(&self.divisor);
        if b.is_negative() || !remainder.is_zero() {
            return Ok(None);
        }
        let solution = if self.method == KnapsackMethod::Auto {
            let (weights, least) = self.least_first();
            let complete = |limit| Ok(ResidueLattice::new(&weights, limit)?.solve(&b));
            let mut solution = self.choose(&weights, complete, |table| Ok(table.solve(&b)))?;
            solution.iter_mut().for_each(|solution| solution.swap(0, least));
            solution
        } else {
            test_set::solve(&self.test_vectors(self.limit())?, &b)
        };
        Ok(solution.map(|counts| counts.iter().map(Int::magnitude).collect()))
    }

    /// The largest right side that has no solution. It is −1 if a weight is 1.
    ///
    /// # Errors
    /// If the weights have a common divisor, or it takes a basis beyond the limit of [`Knapsack::test_set`].
    pub fn frobenius(&self) -> Result<BigInt> {
        if !self.divisor.is_one() {
            return Err(Error::Invalid(format!(
                "there is no Frobenius number: every weight is a multiple of {}, so infinitely many right \
                 sides have no solution",
                self.divisor
            )));
        }
        let number = if self.method == KnapsackMethod::Auto {
            let (weights, _) = self.least_first();
            let complete = |limit| Ok(ResidueLattice::new(&weights, limit)?.frobenius());
            self.choose(&weights, complete, |table| Ok(table.frobenius()))?
        } else {
            test_set::frobenius(&self.weights, &self.test_vectors(self.limit())?)
        };
        Ok(BigInt::from(&number))
    }

    fn limit(&self) -> usize {
        size_limit(self.weights.len() + 1)
    }

    fn test_vectors(&self, limit: usize) -> Limited<Vec<Vec<Int>>> {
        test_set::check_size(&self.weights, limit)?;
        match self.method {
            KnapsackMethod::Walk => test_set::by_walk(&self.weights, limit),
            _ => test_set::by_buchberger(&self.weights, limit),
        }
    }

    /// The weights with the least one and the first exchanged, and where the least one was.
    fn least_first(&self) -> (Vec<Int>, usize) {
        let mut weights = self.weights.clone();
        let least = (0..weights.len()).min_by_key(|&index| &weights[index]).unwrap_or(0);
        weights.swap(0, least);
        (weights, least)
    }

    /// Answers by a completion, whose cost follows the size of its basis, or from the table, whose
    /// cost follows the first weight. The size is not known beforehand, so the completion goes first
    /// and gives up when it has cost a part of what the table will.
    fn choose<R>(
        &self,
        weights: &[Int],
        complete: impl Fn(usize) -> Limited<R>,
        tabulate: impl FnOnce(AperyTable) -> Limited<R>,
    ) -> Limited<R> {
        let plan = apery::TableLayout::new(weights).filter(|_| self.method == KnapsackMethod::Auto);
        let Some(plan) = plan else { return complete(self.limit()) };
        let budget = plan.modulus() / RESIDUES_PER_ELEMENT;
        if budget >= typical_size(weights.len())
            && let Ok(answer) = complete(budget.min(self.limit()))
        {
            return Ok(answer);
        }
        tabulate(plan.fill())
    }
}

/// About how many rows of the table cost as much as one element of a completion (`benches/knapsacks.rs`).
const RESIDUES_PER_ELEMENT: usize = 128;

/// About the size of the test set of this many random six-digit weights. A smaller budget is not worth trying.
fn typical_size(count: usize) -> usize {
    count.saturating_pow(4) / 2
}
