//! An integer of any size that lives in a machine word while it fits in one.
//!
//! A value that fits in an `i64` is always `Small`, so equality and hashing are the derived ones.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use dashu_base::{BitTest, DivRem, Gcd, Sign};
use dashu_int::IBig;
use num_bigint::{BigInt, BigUint};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Int {
    Small(i64),
    /// Outside the range of `i64`. Build it with `Int::from`.
    Big(IBig),
}

/// Binary gcd, with `gcd(0, 0) = 0`.
#[inline]
pub(crate) fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    if a == 1 || b == 1 {
        return 1;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    // One division does the work of many rounds if the sizes differ, and often ends it.
    (a, b) = (a.min(b), a.max(b) % a.min(b));
    let mut zeros = b.trailing_zeros();
    while b != 0 {
        b >>= zeros;
        zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

impl Int {
    pub const ZERO: Int = Int::Small(0);
    pub const ONE: Int = Int::Small(1);

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Int::Small(value) => Some(*value),
            Int::Big(_) => None,
        }
    }

    /// The value in any primitive type that holds it, within the range of `i64`.
    #[inline]
    pub fn narrow<T: TryFrom<i64>>(&self) -> Option<T> {
        T::try_from(self.to_i64()?).ok()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Int::Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Int::Small(1))
    }

    /// How the value compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match self {
            Int::Small(value) => value.cmp(&0),
            Int::Big(value) if value.sign() == Sign::Negative => Ordering::Less,
            Int::Big(_) => Ordering::Greater,
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    #[inline]
    pub fn is_odd(&self) -> bool {
        !(self % &Int::Small(2)).is_zero()
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The absolute value, as the public interface shows a count or an exponent.
    pub fn magnitude(&self) -> BigUint {
        BigInt::from(self).into_parts().1
    }

    /// The number of binary digits of the absolute value.
    pub fn bits(&self) -> usize {
        match self {
            Int::Small(value) => 64 - value.unsigned_abs().leading_zeros() as usize,
            Int::Big(value) => value
                .as_sign_words()
                .1
                .split_last()
                .map_or(0, |(top, rest)| 8 * size_of_val(rest) + top.bit_len()),
        }
    }

    /// The 64 binary digits of the absolute value that start at the digit of weight `2^shift`.
    pub fn digits_from(&self, shift: usize) -> u64 {
        match self {
            Int::Small(value) if shift < 64 => value.unsigned_abs() >> shift,
            Int::Small(_) => 0,
            Int::Big(value) => {
                let width = dashu_int::Word::BITS as usize;
                let words = value.as_sign_words().1.iter().skip(shift / width).take(128 / width);
                (words.rev().fold(0, |bits, &word| bits << width | u128::from(word)) >> (shift % width))
                    as u64
            }
        }
    }

    /// The value over `2^shift`, rounded down.
    pub fn shifted_down(&self, shift: usize) -> Int {
        self.with_big(&Int::ZERO, |value, _| value >> shift).into()
    }

    /// Appends the digits of the absolute value in the base `2^bits ≤ 2^32`, the lowest first.
    pub fn push_digits(&self, bits: usize, digits: &mut Vec<u32>) {
        let mask = (1 << bits) - 1;
        digits.extend((0..self.bits()).step_by(bits).map(|shift| (self.digits_from(shift) & mask) as u32));
    }

    /// `Σ sums[i]·2^(bits·i)`, for `bits ≤ 32`.
    pub fn from_sums(bits: usize, sums: &[u64]) -> Int {
        const WIDTH: usize = dashu_int::Word::BITS as usize;
        let mut words = smallvec::SmallVec::<[dashu_int::Word; 36]>::new();
        // The bits of `carry` from `filled` up may still change.
        let (mut carry, mut filled) = (0_u128, 0);
        for &sum in sums {
            carry += u128::from(sum) << filled;
            filled += bits;
            if filled >= WIDTH {
                words.push(carry as dashu_int::Word);
                (carry, filled) = (carry >> WIDTH, filled - WIDTH);
            }
        }
        words.extend((0..128).step_by(WIDTH).map(|shift| (carry >> shift) as dashu_int::Word));
        IBig::from(dashu_int::UBig::from_words(&words)).into()
    }

    /// Bytes held outside the value itself.
    pub fn heap_bytes(&self) -> usize {
        match self {
            Int::Small(_) => 0,
            Int::Big(value) => size_of_val(value.as_sign_words().1),
        }
    }

    /// Calls `f` on both values as big integers, copying neither.
    #[inline]
    pub(super) fn with_big<T>(&self, other: &Int, f: impl FnOnce(&IBig, &IBig) -> T) -> T {
        match (self, other) {
            (Int::Big(a), Int::Big(b)) => f(a, b),
            (Int::Big(a), Int::Small(b)) => f(a, &IBig::from(*b)),
            (Int::Small(a), Int::Big(b)) => f(&IBig::from(*a), b),
            (Int::Small(a), Int::Small(b)) => f(&IBig::from(*a), &IBig::from(*b)),
        }
    }

    pub(super) fn into_big(self) -> IBig {
        match self {
            Int::Small(value) => value.into(),
            Int::Big(value) => value,
        }
    }

    /// The non-negative greatest common divisor, with `gcd(0, 0) = 0`.
    #[inline]
    pub fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Int::Small(a), Int::Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Int::Small(1), _) | (_, Int::Small(1)) => Int::ONE,
            (Int::Big(long), Int::Small(short)) | (Int::Small(short), Int::Big(long)) if *short != 0 => {
                let (short, words) = (short.unsigned_abs(), long.as_sign_words().1.iter().rev());
                let rest = words.fold(0, |rest, &word| {
                    (rest << dashu_int::Word::BITS | u128::from(word)) % u128::from(short)
                });
                word_gcd(short, rest as u64).into()
            }
            _ => self.with_big(other, |a, b| IBig::from(a.gcd(b))).into(),
        }
    }

    /// The non-negative least common multiple of two non-zero values.
    pub fn lcm(&self, other: &Int) -> Int {
        (self / &self.gcd(other) * other).abs()
    }

    /// The quotient rounded toward zero, and the remainder. The divisor is not zero.
    #[inline]
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        if let (Int::Small(a), Int::Small(b)) = (self, divisor)
            && let Some(quotient) = a.checked_div(*b)
        {
            return (Int::Small(quotient), Int::Small(a % b));
        }
        let (quotient, remainder) = self.with_big(divisor, |a, b| a.div_rem(b));
        (quotient.into(), remainder.into())
    }

    /// A number that is congruent to `±self·other` modulo `modulus`, and smaller than it.
    #[inline]
    pub fn product_modulo(&self, other: &Int, modulus: &Int) -> Int {
        match (self, other, modulus) {
            (_, _, Int::Small(1)) => Int::ZERO,
            (Int::Small(a), Int::Small(b), Int::Small(modulus)) => {
                let product = u128::from(a.unsigned_abs()) * u128::from(b.unsigned_abs());
                Int::from((product % u128::from(modulus.unsigned_abs())) as u64)
            }
            _ => self * other % modulus,
        }
    }

    pub fn pow(&self, exponent: usize) -> Int {
        self.clone().into_big().pow(exponent).into()
    }

    /// `self -= a·b`.
    #[inline]
    pub fn sub_product(&mut self, a: &Int, b: &Int) {
        if let (Int::Small(sum), Int::Small(a), Int::Small(b)) = (&*self, a, b) {
            *self = Int::from(i128::from(*sum) - i128::from(*a) * i128::from(*b));
        } else {
            let product = a.with_big(b, |a, b| a * b);
            *self = Int::from(std::mem::take(self).into_big() - product);
        }
    }

    /// Appends the decimal digits, after a minus sign if there is one.
    pub fn write(&self, text: &mut String) {
        match self {
            Int::Small(value) => text.push_str(itoa::Buffer::new().format(*value)),
            Int::Big(value) => match i128::try_from(value) {
                Ok(value) => text.push_str(itoa::Buffer::new().format(value)),
                Err(_) => text.push_str(&value.to_string()),
            },
        }
    }
}

impl Default for Int {
    fn default() -> Int {
        Int::ZERO
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Int::Small(a), Int::Small(b)) => a.cmp(b),
            _ => self.with_big(other, IBig::cmp),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<IBig> for Int {
    #[inline]
    fn from(value: IBig) -> Int {
        if value.as_sign_words().1.len() > 2 {
            return Int::Big(value);
        }
        i64::try_from(&value).map_or(Int::Big(value), Int::Small)
    }
}

macro_rules! from_primitive {
    ($($source:ty)*) => {$(
        impl From<$source> for Int {
            #[inline]
            fn from(value: $source) -> Int {
                value.try_into().map_or_else(|_| Int::Big(value.into()), Int::Small)
            }
        }
    )*};
}
from_primitive!(i32 i64 i128 u32 u64 usize);

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Int {
        IBig::from_le_bytes(&value.to_signed_bytes_le()).into()
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> BigInt {
        match value {
            Int::Small(value) => BigInt::from(*value),
            Int::Big(value) => BigInt::from_signed_bytes_le(&value.to_le_bytes()),
        }
    }
}

impl FromStr for Int {
    type Err = ();

    /// Reads decimal digits with an optional sign.
    fn from_str(text: &str) -> Result<Int, ()> {
        if let Ok(value) = text.parse() {
            return Ok(Int::Small(value));
        }
        if text.contains('_') {
            return Err(());
        }
        text.parse::<IBig>().map(Int::from).map_err(drop)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Int::Small(value) => fmt::Display::fmt(value, f),
            Int::Big(value) => fmt::Display::fmt(value, f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_rational::BigRational;
    use num_traits::{Signed, Zero};

    fn near_a_boundary(rng: &mut fastrand::Rng) -> BigInt {
        let power = BigInt::from(1) << rng.choice([0, 1, 31, 32, 62, 63, 64, 127, 128, 200]).unwrap();
        (power + rng.i32(-2..=2)) * rng.choice([1, -1]).unwrap()
    }

    #[test]
    fn arithmetic_agrees_with_num_bigint_at_word_boundaries() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let [a, b, c] = [(); 3].map(|()| near_a_boundary(&mut rng));
            let (x, y, mut z) = (Int::from(&a), Int::from(&b), Int::from(&c));
            assert_eq!(BigInt::from(&x), a);
            assert_eq!(a.to_string().parse(), Ok(x.clone()));
            assert_eq!(&x + &y, Int::from(&(&a + &b)));
            assert_eq!(&x - &y, Int::from(&(&a - &b)));
            assert_eq!(&x * &y, Int::from(&(&a * &b)));
            assert_eq!(-&x, Int::from(&-&a));
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(x.bits() as u64, a.bits());
            let shift = rng.usize(..210);
            assert_eq!(x.digits_from(shift), (a.abs() >> shift).iter_u64_digits().next().unwrap_or(0));
            z.sub_product(&x, &y);
            assert_eq!(z, Int::from(&(&c - &a * &b)));
            if !b.is_zero() {
                assert_eq!(x.div_rem(&y), (Int::from(&(&a / &b)), Int::from(&(&a % &b))));
                let gcd = b.abs() / BigRational::new(a, b).denom();
                assert_eq!(x.gcd(&y), Int::from(&gcd));
            }
        }
    }
}
