//! The text of many fractions with one denominator, in lowest terms: the coefficients of a primitive
//! polynomial over its marked one. Where coefficients are long, this is much of the time of a listing.

use dashu_int::{DoubleWord, UBig, Word};
use smallvec::{SmallVec, smallvec};

use super::{Int, word_gcd};

/// The quadratic product below is quicker than the general one up to this many words.
const MOST_WORDS: usize = 32;

pub(super) struct QuotientWriter<'a> {
    denominator: &'a Int,
    /// A divisor of the denominator, which holds all that any numerator shares with it.
    shared: Int,
    /// For each factor that has been cancelled, the text of the denominator that is left.
    texts: SmallVec<[(Int, std::ops::Range<usize>); 8]>,
}

impl<'a> QuotientWriter<'a> {
    /// The `denominator` is positive.
    pub fn new(numerators: &[Int], denominator: &'a Int) -> QuotientWriter<'a> {
        QuotientWriter { denominator, shared: shared_factor(numerators, denominator), texts: SmallVec::new() }
    }

    /// Appends one of the numerators, or the denominator itself, over the denominator. All calls append to
    /// the same `text`, from which no fraction is removed.
    pub fn write(&mut self, numerator: &Int, text: &mut String) {
        if numerator == self.denominator {
            return text.push('1');
        }
        let factor = numerator.gcd(&self.shared);
        if factor.is_one() {
            numerator.write(text)
        } else {
            (numerator / &factor).write(text)
        }
        if let Some((_, known)) = self.texts.iter().rev().take(8).find(|(known, _)| *known == factor) {
            text.extend_from_within(known.clone());
        } else if factor != *self.denominator {
            let start = text.len();
            text.push('/');
            (self.denominator / &factor).write(text);
            self.texts.push((factor, start..text.len()));
        }
    }
}

/// The gcd of `denominator` and the product of `numerators`, or a multiple of it that divides `denominator`.
/// That is mostly a small number, so one long gcd replaces one for each numerator.
fn shared_factor(numerators: &[Int], denominator: &Int) -> Int {
    if denominator.is_one() {
        return Int::ONE;
    }
    if let Int::Small(whole) = denominator {
        return shared_with_word(numerators, whole.unsigned_abs()).into();
    }
    let whole = UBig::from_words(words(denominator, &mut [0; 2]));
    if whole.as_words().len() > MOST_WORDS {
        let product =
            numerators.iter().fold(Int::ONE, |product, factor| product.product_modulo(factor, denominator));
        return product.gcd(denominator);
    }
    let twos = whole.trailing_zeros().unwrap_or(0);
    let odd = whole >> twos;
    let product = montgomery_product(numerators, odd.as_words());
    let [product, odd, power] =
        [product, odd, UBig::ONE << twos].map(|value| Int::from(dashu_int::IBig::from(value)));
    product.gcd(&odd) * power
}

/// [`shared_factor`] for a denominator of one word, by the method of [`montgomery_product`].
fn shared_with_word(numerators: &[Int], whole: u64) -> u64 {
    let twos = whole.trailing_zeros();
    let odd = whole >> twos;
    let inverse = inverse_modulo_word(odd);
    let high = |value: u128| (value >> u64::BITS) as u64;
    let product = numerators.iter().fold(1, |product: u64, numerator| {
        let factor = numerator.to_i64().or_else(|| (numerator % &Int::from(odd)).to_i64()).unwrap_or(0);
        let wide = u128::from(product) * u128::from(factor.unsigned_abs());
        // This multiple of the modulus has the same low word as the product.
        let multiple = u128::from((wide as u64).wrapping_mul(inverse)) * u128::from(odd);
        high(wide).abs_diff(high(multiple))
    });
    word_gcd(product, odd) << twos
}

/// The inverse of an odd number modulo 2^64. Newton's iteration doubles the correct bits, of which the
/// number itself has three.
fn inverse_modulo_word(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// The words of the absolute value, the lowest first. Those of a small value are put in `buffer`.
#[inline]
fn words<'a>(value: &'a Int, buffer: &'a mut [Word; 2]) -> &'a [Word] {
    match value {
        Int::Small(value) => {
            let value = u128::from(value.unsigned_abs());
            *buffer = [value as Word, (value >> Word::BITS) as Word];
            &buffer[..(u64::BITS / Word::BITS) as usize]
        }
        Int::Big(value) => value.as_sign_words().1,
    }
}

/// A number that is congruent, modulo the odd `modulus`, to the product of `factors` times a sign and a
/// power of two. Montgomery's reduction needs no division, and those units change no gcd.
fn montgomery_product(factors: &[Int], modulus: &[Word]) -> UBig {
    let inverse = inverse_modulo_word(DoubleWord::from(modulus[0]) as u64) as Word;
    // Each factor adds less than the modulus to the product, for which one more word has room.
    let length = modulus.len() + 1;
    let (mut product, mut next): (SmallVec<[Word; 8]>, SmallVec<[Word; 8]>) =
        (smallvec![0; length], smallvec![0; length]);
    product[0] = 1;
    let (mut product, mut next) = (&mut product[..], &mut next[..]);
    let wide = DoubleWord::from;
    for factor in factors {
        next.fill(0);
        for &word in words(factor, &mut [0; 2]) {
            let multiple =
                next[0].wrapping_add(product[0].wrapping_mul(word)).wrapping_mul(inverse).wrapping_neg();
            let (mut carry, mut second_carry) = (0, 0);
            for place in 0..length {
                let sum = wide(next[place]) + wide(product[place]) * wide(word) + carry;
                let reduced = wide(sum as Word)
                    + wide(*modulus.get(place).unwrap_or(&0)) * wide(multiple)
                    + second_carry;
                (carry, second_carry) = (sum >> Word::BITS, reduced >> Word::BITS);
                debug_assert!(place > 0 || reduced as Word == 0);
                next[place.saturating_sub(1)] = reduced as Word;
            }
            next[length - 1] = (carry + second_carry) as Word;
        }
        std::mem::swap(&mut product, &mut next);
    }
    UBig::from_words(product)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_rational::BigRational;

    use super::*;

    #[test]
    fn quotients_are_written_in_lowest_terms_at_any_length() {
        let mut rng = fastrand::Rng::with_seed(6);
        let primes = [2, 3, 7, 65_537, (1 << 61) - 1, i64::MAX - 24].map(Int::from);
        for round in 0..300 {
            let most = [1, 2, 3, 30][round % 4];
            let mut number = || {
                primes
                    .iter()
                    .fold(Int::ONE, |number, prime| number * prime.pow(rng.usize(..=most) * rng.usize(..2)))
            };
            let denominator = number();
            let numerators: Vec<Int> =
                (0..=round % 12).map(|index| number() * Int::from([1, -1, 11][index % 3])).collect();
            let (mut writer, mut text) = (QuotientWriter::new(&numerators, &denominator), String::new());
            for numerator in numerators.iter().chain([&denominator]) {
                let start = text.len();
                writer.write(numerator, &mut text);
                assert_eq!(
                    text[start..],
                    BigRational::new(numerator.into(), BigInt::from(&denominator)).to_string()
                );
            }
        }
    }
}
