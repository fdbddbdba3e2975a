//! The widest monomial: any number of variables, with exponents of any size.
//!
//! It is `Small` whenever every exponent fits, so equality and hashing are the derived ones.

use std::cmp::Ordering;

use super::Monomial;
use crate::number::{Int, Overflow, mix};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Exponents(Storage);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Storage {
    Small(Box<[u32]>),
    Large(Box<[Int]>),
}

impl Exponents {
    /// The monomial 1 in `arity` variables.
    pub fn one(arity: usize) -> Exponents {
        vec![0; arity].into()
    }

    /// The monomial that is one variable.
    pub fn variable(arity: usize, variable: usize) -> Exponents {
        (0..arity).map(|other| u32::from(other == variable)).collect::<Vec<_>>().into()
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

    fn both_small<'a>(&'a self, other: &'a Self) -> Option<impl Iterator<Item = (u32, u32)> + 'a> {
        match (&self.0, &other.0) {
            (Storage::Small(a), Storage::Small(b)) => Some(a.iter().copied().zip(b.iter().copied())),
            _ => None,
        }
    }

    /// Combines exponents by `small` if it succeeds on all of them, and otherwise by `large`.
    #[inline(always)]
    fn zip(&self, other: &Self, small: impl Fn(u32, u32) -> Option<u32>, large: fn(Int, Int) -> Int) -> Self {
        if let (Storage::Small(own), Storage::Small(others)) = (&self.0, &other.0) {
            let (mut result, mut fits) = (own[..own.len().min(others.len())].to_vec(), true);
            for index in 0..result.len() {
                let combined = small(result[index], others[index]);
                fits &= combined.is_some();
                result[index] = combined.unwrap_or(0);
            }
            if fits {
                return result.into();
            }
        }
        self.iter().zip(other.iter()).map(|(a, b)| large(a, b)).collect()
    }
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
                return Exponents(Storage::Large(all.collect()));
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
        self.iter().sum()
    }

    fn divides(&self, other: &Self) -> bool {
        match self.both_small(other) {
            Some(mut pairs) => pairs.all(|(a, b)| a <= b),
            None => self.iter().zip(other.iter()).all(|(a, b)| a <= b),
        }
    }

    fn is_coprime(&self, other: &Self) -> bool {
        match self.both_small(other) {
            Some(mut pairs) => pairs.all(|(a, b)| a == 0 || b == 0),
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
        other.iter().rev().cmp(self.iter().rev())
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
        let word = |exponent: Int| exponent.narrow().or_else(|| (exponent % Int::from(i64::MAX)).narrow());
        self.iter().fold(0, |hash, exponent| mix(hash, word(exponent).unwrap_or_default()))
    }

    fn heap_bytes(&self) -> usize {
        match &self.0 {
            Storage::Small(exponents) => size_of_val(&**exponents),
            Storage::Large(exponents) => size_of_val(&**exponents),
        }
    }
}
