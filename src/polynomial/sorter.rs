//! Sorts many monomials by a term order.
//!
//! Where the exponents are small, all the rows of the order fit side by side in one 128-bit weight, and
//! the monomials are sorted by that number.

use std::cmp::Ordering;

use super::{Exponents, Monomial, TermOrder};
use crate::number::Int;

/// The indices `0..count` in the order of `compare`. It is not generic, so the sort is compiled once.
pub(crate) fn ranked(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_unstable_by(|&a, &b| compare(a, b));
    indices
}

#[derive(Clone, Debug)]
pub(crate) struct MonomialSorter {
    order: TermOrder,
    arity: usize,
    /// The non-zero entries of the rows of the order, if they fit in words and a key may be short enough.
    rows: Option<Vec<Vec<(usize, i64)>>>,
}

impl MonomialSorter {
    /// For monomials of which only the first `arity` exponents count.
    pub fn new(order: &TermOrder, arity: usize) -> MonomialSorter {
        let sparse = |row: &Vec<Int>| {
            let entries = row.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
            entries.map(|(variable, entry)| Some((variable, entry.to_i64()?))).collect()
        };
        let rows = (arity < i128::BITS as usize).then(|| order.rows(arity).iter().map(sparse).collect());
        MonomialSorter { order: order.clone(), arity, rows: rows.flatten() }
    }

    /// The indices of `monomials`, from that of the greatest to that of the least.
    pub fn decreasing<M: Monomial>(&self, monomials: &[M]) -> Vec<usize> {
        let Some(first) = monomials.first() else { return Vec::new() };
        let highest = monomials.iter().fold(first.clone(), |highest, monomial| highest.lcm(monomial));
        let Some(weights) = self.weights(&highest.unpack(self.arity)) else {
            return self
                .by_comparison(monomials.iter().map(|monomial| monomial.unpack(self.arity)).collect());
        };
        let key = |monomial: &M| {
            let mut key = 0;
            monomial.for_each_power(|variable, exponent| {
                key -=
                    weights.get(variable).unwrap_or(&0) * i128::from(exponent.to_i64().unwrap_or_default());
            });
            key
        };
        by_key(monomials.iter().map(key).zip(0..).collect())
    }

    /// One weight vector that orders the divisors of `highest` as the rows do, if their weights fit.
    fn weights(&self, highest: &Exponents) -> Option<Vec<i128>> {
        let (mut weights, mut unit) = (vec![0; self.arity], 1_i128);
        for row in self.rows.as_ref()?.iter().rev() {
            let mut range = 1_i128;
            for &(variable, entry) in row {
                let exponent = i128::from(highest.exponent(variable).to_i64()?);
                range = range.checked_add(i128::from(entry).abs() * exponent)?;
                weights[variable] = unit.checked_mul(entry.into())?.checked_add(weights[variable])?;
            }
            unit = unit.checked_mul(range)?;
        }
        Some(weights)
    }

    fn by_comparison(&self, monomials: Vec<Exponents>) -> Vec<usize> {
        ranked(monomials.len(), &|a, b| self.order.compare(&monomials[b], &monomials[a]))
    }
}

fn by_key(mut keys: Vec<(i128, usize)>) -> Vec<usize> {
    keys.sort_unstable_by_key(|&(key, _)| key);
    keys.into_iter().map(|(_, index)| index).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_sort_as_the_order_compares() {
        let mut rng = fastrand::Rng::with_seed(1);
        let huge = format!("weight:1,{},3:grevlex", i64::MAX);
        for text in ["lex", "grlex", "grevlex", "weight:0,2,1", "matrix:1,1,1;0,-7,0", &huge] {
            let order: TermOrder = text.parse().unwrap();
            for limit in [2, 5, 1000, u32::MAX] {
                let monomials: Vec<Exponents> =
                    (0..100).map(|_| (0..3).map(|_| rng.u32(..limit)).collect::<Vec<_>>().into()).collect();
                let sorted = MonomialSorter::new(&order, 3).decreasing(&monomials);
                assert_eq!(sorted.len(), monomials.len());
                assert!(sorted.is_sorted_by(|&a, &b| order.compare(&monomials[a], &monomials[b]).is_ge()));
            }
        }
    }
}
