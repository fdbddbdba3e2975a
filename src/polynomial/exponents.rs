//! The widest monomial: any number of variables, with exponents of any size.
//!
//! It is `Small` whenever every exponent fits, so equality and hashing are the derived ones.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Monomial;
use crate::number::{Int, Overflow, mix};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Exponents(Storage);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Storage {
    /// Shared, since the polynomials of a large basis have mostly the same monomials.
    Small(Arc<[u32]>),
    /// Behind a thin pointer, which keeps a term small.
    Large(Arc<Vec<Int>>),
}

impl Exponents {
    /// The monomial 1 in `arity` variables.
    pub fn one(arity: usize) -> Exponents {
        Exponents::from_fn(arity, |_| 0)
    }

    /// The monomial in which each variable has the exponent of its index.
    #[inline]
    pub fn from_fn(arity: usize, exponent: impl Fn(usize) -> u32) -> Exponents {
        Exponents(Storage::Small((0..arity).map(exponent).collect()))
    }

    /// The monomial that is one variable.
    pub fn variable(arity: usize, variable: usize) -> Exponents {
        Exponents::from_fn(arity, |other| u32::from(other == variable))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Int> + ExactSizeIterator + Clone + '_ {
        (0..self.capacity()).map(|variable| self.exponent(variable))
    }

    pub fn is_one(&self) -> bool {
        self.iter().all(|exponent| exponent.is_zero())
    }

    /// [`Monomial::times`], which cannot overflow at this width.
    pub fn product(&self, other: &Exponents) -> Exponents {
        self.zip(other, u32::checked_add, |a, b| a + b)
    }

    #[inline]
    fn both_small<'a>(&'a self, other: &'a Self) -> Option<(&'a [u32], &'a [u32])> {
        match (&self.0, &other.0) {
            (Storage::Small(a), Storage::Small(b)) => Some((a, b)),
            _ => None,
        }
    }

    /// Combines exponents by `small` if it succeeds on all of them, and otherwise by `large`.
    #[inline]
    fn zip(&self, other: &Self, small: impl Fn(u32, u32) -> Option<u32>, large: fn(Int, Int) -> Int) -> Self {
        if let Some((a, b)) = self.both_small(other)
            && all_pairs(a, b, |a, b| small(a, b).is_some())
        {
            let exponents = a.iter().zip(b).map(|(&a, &b)| small(a, b).unwrap_or_default());
            return Exponents(Storage::Small(exponents.collect()));
        }
        self.iter().zip(other.iter()).map(|(a, b)| large(a, b)).collect()
    }
}

/// Whether `test` holds at each place. It branches once for each chunk, so that the rest vectorises.
#[inline]
fn all_pairs(a: &[u32], b: &[u32], test: impl Fn(u32, u32) -> bool) -> bool {
    a.chunks(32).zip(b.chunks(32)).all(|(a, b)| a.iter().zip(b).fold(true, |all, (&a, &b)| all & test(a, b)))
}

impl From<Vec<u32>> for Exponents {
    fn from(exponents: Vec<u32>) -> Exponents {
        Exponents(Storage::Small(exponents.into()))
    }
}

impl FromIterator<Int> for Exponents {
    fn from_iter<I: IntoIterator<Item = Int>>(exponents: I) -> Exponents {
        let mut exponents = exponents.into_iter();
        let mut small = Vec::with_capacity(exponents.size_hint().0);
        while let Some(exponent) = exponents.next() {
            let Some(narrow) = exponent.narrow::<u32>() else {
                let all = small.into_iter().map(Int::from).chain([exponent]).chain(exponents);
                return Exponents(Storage::Large(Arc::new(all.collect())));
            };
            small.push(narrow);
        }
        small.into()
    }
}

impl Ord for Exponents {
    fn cmp(&self, other: &Exponents) -> Ordering {
        match (&self.0, &other.0) {
            (Storage::Small(a), Storage::Small(b)) => a.cmp(b),
            _ => self.iter().cmp(other.iter()),
        }
    }
}

impl PartialOrd for Exponents {
    fn partial_cmp(&self, other: &Exponents) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial for Exponents {
    fn pack(exponents: impl Iterator<Item = Int>) -> Result<Self, Overflow> {
        Ok(exponents.collect())
    }

    #[inline]
    fn capacity(&self) -> usize {
        match &self.0 {
            Storage::Small(exponents) => exponents.len(),
            Storage::Large(exponents) => exponents.len(),
        }
    }

    #[inline]
    fn exponent(&self, variable: usize) -> Int {
        match &self.0 {
            Storage::Small(exponents) => exponents[variable].into(),
            Storage::Large(exponents) => exponents[variable].clone(),
        }
    }

    fn degree(&self) -> Int {
        match &self.0 {
            Storage::Small(exponents) => exponents.iter().map(|&e| u64::from(e)).sum::<u64>().into(),
            Storage::Large(_) => self.iter().sum(),
        }
    }

    fn divides(&self, other: &Self) -> bool {
        match self.both_small(other) {
            Some((a, b)) => all_pairs(a, b, |a, b| a <= b),
            None => self.iter().zip(other.iter()).all(|(a, b)| a <= b),
        }
    }

    fn is_coprime(&self, other: &Self) -> bool {
        match self.both_small(other) {
            Some((a, b)) => all_pairs(a, b, |a, b| (a == 0) | (b == 0)),
            None => self.iter().zip(other.iter()).all(|(a, b)| a.is_zero() || b.is_zero()),
        }
    }

    fn times(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self.product(other))
    }

    fn over(&self, divisor: &Self) -> Self {
        self.excess(divisor)
    }

    fn excess(&self, other: &Self) -> Self {
        self.zip(other, |a, b| Some(a.saturating_sub(b)), |a, b| (a - b).max(Int::ZERO))
    }

    fn lcm(&self, other: &Self) -> Self {
        self.zip(other, |a, b| Some(a.max(b)), Int::max)
    }

    fn cmp_revlex(&self, other: &Self) -> Ordering {
        match self.both_small(other) {
            Some((a, b)) => b.iter().rev().cmp(a.iter().rev()),
            None => other.iter().rev().cmp(self.iter().rev()),
        }
    }

    fn has_simple_factor(&self) -> bool {
        match &self.0 {
            Storage::Small(exponents) => exponents.contains(&1),
            Storage::Large(exponents) => exponents.contains(&Int::ONE),
        }
    }

    fn relabelled(&self, target: impl Fn(usize) -> usize) -> Self {
        let mut exponents = vec![Int::ZERO; self.capacity()];
        self.for_each_power(|variable, exponent| exponents[target(variable)] = exponent);
        exponents.into_iter().collect()
    }

    fn fingerprint(&self) -> u64 {
        if let Storage::Small(exponents) = &self.0 {
            let word = |pair: &[u32]| pair.iter().fold(0, |word, &exponent| word << 32 | u64::from(exponent));
            return exponents.chunks(2).fold(0, |hash, pair| mix(hash, word(pair)));
        }
        let word = |exponent: Int| exponent.narrow().or_else(|| (exponent % Int::from(i64::MAX)).narrow());
        self.iter().fold(0, |hash, exponent| mix(hash, word(exponent).unwrap_or_default()))
    }

    fn heap_bytes(&self) -> usize {
        match &self.0 {
            Storage::Small(exponents) => size_of_val(&**exponents),
            Storage::Large(exponents) => size_of_val(&exponents[..]),
        }
    }
}
