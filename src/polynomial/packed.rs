//! Monomials packed into machine words, so that one instruction treats several variables.
//!
//! The first variable takes the highest field of the first word, so comparing the words in turn
//! is lex. The top bit of each field is clear: a carry or a borrow shows there.

use std::cmp::Ordering;

use super::{Exponents, Monomial};
use crate::number::{Int, Overflow, mix, zip_lanes};

/// `WORDS` words of fields that are `BITS` wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Packed<const BITS: usize, const WORDS: usize>([u64; WORDS]);

impl<const BITS: usize, const WORDS: usize> Packed<BITS, WORDS> {
    const FIELDS: usize = 64 / BITS;
    const FIELD: u64 = (1 << BITS) - 1;
    /// The lowest bit of each field.
    const LOW: u64 = u64::MAX / Self::FIELD;
    /// The highest bit of each field.
    const GUARD: u64 = Self::LOW << (BITS - 1);

    #[inline]
    fn shift(variable: usize) -> usize {
        64 - BITS * (1 + variable % Self::FIELDS)
    }

    #[inline(always)]
    fn zip(&self, other: &Self, f: impl Fn(u64, u64) -> u64) -> Self {
        Packed(zip_lanes(&self.0, &other.0, f))
    }

    #[inline]
    fn has_guard(&self) -> bool {
        self.0.iter().fold(0, |bits, word| bits | word) & Self::GUARD != 0
    }
}

impl<const BITS: usize, const WORDS: usize> Ord for Packed<BITS, WORDS> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        // Two words are compared as one number, which takes no branch.
        match (&self.0[..], &other.0[..]) {
            (&[a, b], &[c, d]) => {
                (u128::from(a) << 64 | u128::from(b)).cmp(&(u128::from(c) << 64 | u128::from(d)))
            }
            (own, other) => own.cmp(other),
        }
    }
}

impl<const BITS: usize, const WORDS: usize> PartialOrd for Packed<BITS, WORDS> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const BITS: usize, const WORDS: usize> Monomial for Packed<BITS, WORDS> {
    fn pack(exponents: impl Iterator<Item = Int>) -> Result<Self, Overflow> {
        let mut words = [0; WORDS];
        for (variable, exponent) in exponents.enumerate() {
            let field = exponent.narrow::<u64>().filter(|&e| e <= Self::FIELD / 2).ok_or(Overflow)?;
            *words.get_mut(variable / Self::FIELDS).ok_or(Overflow)? |= field << Self::shift(variable);
        }
        Ok(Packed(words))
    }

    #[inline]
    fn capacity(&self) -> usize {
        WORDS * Self::FIELDS
    }

    #[inline]
    fn exponent(&self, variable: usize) -> Int {
        Int::Small((self.0[variable / Self::FIELDS] >> Self::shift(variable) & Self::FIELD) as i64)
    }

    #[inline]
    fn degree(&self) -> Int {
        // Neighbouring fields are added into fields of twice the width, which one product sums.
        let wide_low = (u128::from(u64::MAX) / ((1_u128 << (2 * BITS)) - 1)) as u64;
        let even = wide_low * Self::FIELD;
        let pairs: u64 = self.0.iter().map(|word| (word & even) + (word >> BITS & even)).sum();
        Int::Small((pairs.wrapping_mul(wide_low) >> (64 - 2 * BITS)) as i64)
    }

    #[inline]
    fn divides(&self, other: &Self) -> bool {
        !other.zip(self, u64::wrapping_sub).has_guard()
    }

    #[inline]
    fn is_coprime(&self, other: &Self) -> bool {
        let almost = Self::GUARD - Self::LOW;
        !self.zip(other, |a, b| (a + almost) & (b + almost)).has_guard()
    }

    #[inline]
    fn times(&self, other: &Self) -> Result<Self, Overflow> {
        let product = self.zip(other, |a, b| a + b);
        if product.has_guard() { Err(Overflow) } else { Ok(product) }
    }

    #[inline]
    fn over(&self, divisor: &Self) -> Self {
        self.zip(divisor, |a, b| a - b)
    }

    #[inline]
    fn excess(&self, other: &Self) -> Self {
        self.zip(other, |a, b| {
            let difference = (a | Self::GUARD) - b;
            let kept = difference & Self::GUARD;
            difference & (kept - (kept >> (BITS - 1)))
        })
    }

    #[inline]
    fn lcm(&self, other: &Self) -> Self {
        self.excess(other).zip(other, |a, b| a + b)
    }

    #[inline]
    fn cmp_revlex(&self, other: &Self) -> Ordering {
        let differing = self.0.iter().zip(&other.0).rev().find(|(a, b)| a != b);
        differing.map_or(Ordering::Equal, |(a, b)| {
            let last = Self::FIELD << ((a ^ b).trailing_zeros() as usize / BITS * BITS);
            (b & last).cmp(&(a & last))
        })
    }

    #[inline]
    fn has_simple_factor(&self) -> bool {
        self.zip(self, |word, _| (word ^ Self::LOW).wrapping_sub(Self::LOW)).has_guard()
    }

    fn unpack(&self, arity: usize) -> Exponents {
        Exponents::from_fn(arity, |variable| {
            (self.0[variable / Self::FIELDS] >> Self::shift(variable) & Self::FIELD) as u32
        })
    }

    #[inline]
    fn for_each_power(&self, mut visit: impl FnMut(usize, Int)) {
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                let shift = word.ilog2() as usize / BITS * BITS;
                let exponent = word >> shift & Self::FIELD;
                word ^= exponent << shift;
                visit((index + 1) * Self::FIELDS - 1 - shift / BITS, Int::Small(exponent as i64));
            }
        }
    }

    #[inline]
    fn relabelled(&self, target: impl Fn(usize) -> usize) -> Self {
        let mut words = [0; WORDS];
        self.for_each_power(|variable, exponent| {
            let place = target(variable);
            words[place / Self::FIELDS] |= exponent.narrow::<u64>().unwrap_or_default() << Self::shift(place);
        });
        Packed(words)
    }

    /// The fields of a half word are subtracted at once, with the guard bits as a bias, and each
    /// column is then a shift and a mask of a contiguous array. `variables` are increasing.
    #[inline]
    fn write_differences<'a>(
        pairs: &[[Self; 2]],
        variables: &[usize],
        columns: impl Iterator<Item = &'a mut [i32]>,
        buffer: &mut Vec<u32>,
    ) -> Result<(), Overflow> {
        let mut loaded = None;
        for (&variable, column) in variables.iter().zip(columns) {
            let (word, shift) = (variable / Self::FIELDS % WORDS, Self::shift(variable));
            if loaded.replace((word, shift / 32)) != Some((word, shift / 32)) {
                let biased = |[a, b]: &[Self; 2]| {
                    (((a.0[word] | Self::GUARD) - b.0[word]) >> (shift / 32 * 32)) as u32
                };
                buffer.clear();
                buffer.extend(pairs.iter().map(biased));
            }
            for (entry, half) in column.iter_mut().zip(&*buffer) {
                *entry = (half >> (shift % 32) & Self::FIELD as u32).wrapping_sub(1 << (BITS - 1)) as i32;
            }
        }
        Ok(())
    }

    #[inline]
    fn fingerprint(&self) -> u64 {
        self.0.iter().fold(0, |hash, &word| mix(hash, word))
    }
}
