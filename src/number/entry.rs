//! The entries of integer vectors: machine words that report overflow, or unbounded integers.

use std::cmp::Ordering;
use std::fmt::Debug;

use super::{Int, Overflow};

/// A signed integer type that a kernel on vectors is generic over.
pub(crate) trait Entry: Clone + Debug + Ord {
    const ZERO: Self;
    const ONE: Self;

    fn from_int(value: &Int) -> Result<Self, Overflow>;
    fn to_int(&self) -> Int;
    /// The nearest `i64`.
    fn saturated(&self) -> i64;
    fn negate(&mut self);
    /// `self -= a·b`.
    fn subtract(&mut self, a: &Self, b: &Self) -> Result<(), Overflow>;
    /// The quotient by a positive divisor, rounded toward zero.
    fn quotient(&self, divisor: &Self) -> Self;
    /// How `a·b` compares with `c·d`.
    fn cmp_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;

    fn from_ints(values: &[Int]) -> Result<Vec<Self>, Overflow> {
        values.iter().map(Self::from_int).collect()
    }
}

/// `i64::MIN` counts as an overflow, so that every value can be negated.
impl Entry for i64 {
    const ZERO: i64 = 0;
    const ONE: i64 = 1;

    #[inline]
    fn from_int(value: &Int) -> Result<i64, Overflow> {
        value.to_i64().filter(|&value| value != i64::MIN).ok_or(Overflow)
    }

    #[inline]
    fn to_int(&self) -> Int {
        Int::Small(*self)
    }

    #[inline]
    fn saturated(&self) -> i64 {
        *self
    }

    #[inline]
    fn negate(&mut self) {
        *self = -*self;
    }

    #[inline]
    fn subtract(&mut self, a: &i64, b: &i64) -> Result<(), Overflow> {
        let difference = a.checked_mul(*b).and_then(|product| self.checked_sub(product));
        *self = difference.filter(|&value| value != i64::MIN).ok_or(Overflow)?;
        Ok(())
    }

    #[inline]
    fn quotient(&self, divisor: &i64) -> i64 {
        self / divisor
    }

    #[inline]
    fn cmp_products(a: &i64, b: &i64, c: &i64, d: &i64) -> Ordering {
        (i128::from(*a) * i128::from(*b)).cmp(&(i128::from(*c) * i128::from(*d)))
    }
}

impl Entry for Int {
    const ZERO: Int = Int::ZERO;
    const ONE: Int = Int::ONE;

    fn from_int(value: &Int) -> Result<Int, Overflow> {
        Ok(value.clone())
    }

    fn to_int(&self) -> Int {
        self.clone()
    }

    #[inline]
    fn saturated(&self) -> i64 {
        self.to_i64().unwrap_or_else(|| if self.is_negative() { i64::MIN } else { i64::MAX })
    }

    #[inline]
    fn negate(&mut self) {
        *self = -std::mem::take(self);
    }

    #[inline]
    fn subtract(&mut self, a: &Int, b: &Int) -> Result<(), Overflow> {
        self.sub_product(a, b);
        Ok(())
    }

    #[inline]
    fn quotient(&self, divisor: &Int) -> Int {
        self / divisor
    }

    #[inline]
    fn cmp_products(a: &Int, b: &Int, c: &Int, d: &Int) -> Ordering {
        (a * b).cmp(&(c * d))
    }
}
