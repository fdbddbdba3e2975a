//! The coefficient arithmetic of the polynomial kernels.
//!
//! A kernel holds a polynomial up to a scalar: monic over Z/p, and primitive over Z with a
//! positive marked coefficient over Q. So one fraction-free algorithm serves both fields.

use std::fmt::Debug;

use super::quotients::QuotientWriter;
use super::{Int, Modulus, Rational, vector};

pub(crate) trait Coefficients: Copy + Debug + Send + Sync + 'static {
    /// Its default is zero.
    type Element: Clone + Debug + Default + Eq + Send + Sync + 'static;
    const ONE: Self::Element;

    fn is_zero(a: &Self::Element) -> bool;
    /// Whether `a` is 1 or −1.
    fn is_sign(&self, a: &Self::Element) -> bool;
    fn negate(&self, a: Self::Element) -> Self::Element;
    fn add_to(&self, sum: &mut Self::Element, a: Self::Element);
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// `sum -= a·b`.
    fn sub_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);

    /// The least `(scale, factor)` with `scale·target = factor·marked`, where `marked` is the first
    /// coefficient of a normalised polynomial. A scale of one is `None`.
    fn cancel(&self, target: Self::Element, marked: &Self::Element)
    -> (Option<Self::Element>, Self::Element);

    /// Scales non-zero coefficients, the marked one first, to their normal form.
    fn normalise(&self, coefficients: &mut [Self::Element]);

    /// A scalar multiple of `values`, whose denominators are invertible.
    fn import<'a>(&self, values: impl Iterator<Item = &'a Rational> + Clone) -> Vec<Self::Element>;

    /// `a / marked` in a normalised polynomial.
    fn export(&self, a: &Self::Element, marked: &Self::Element) -> Rational;

    /// [`Coefficients::export`] for each of the coefficients of one polynomial.
    fn exporter(&self, coefficients: &[Self::Element]) -> impl Fn(&Self::Element) -> Rational {
        |a| self.export(a, &coefficients[0])
    }

    /// Appends [`Coefficients::export`] of the coefficients of one polynomial to its text, each with its
    /// sign, be it `+` or `-`. Of the residues, only `p − 1` is written as a negative number.
    fn writer(&self, coefficients: &[Self::Element]) -> impl FnMut(&Self::Element, &mut String);

    /// Bytes held outside the element itself.
    fn heap_bytes(a: &Self::Element) -> usize;
}

/// The field Q, computed in Z.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FractionFree;

impl Coefficients for FractionFree {
    type Element = Int;
    const ONE: Int = Int::ONE;

    #[inline]
    fn is_zero(a: &Int) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_sign(&self, a: &Int) -> bool {
        matches!(a, Int::Small(1 | -1))
    }

    #[inline]
    fn negate(&self, a: Int) -> Int {
        -a
    }

    #[inline]
    fn add_to(&self, sum: &mut Int, a: Int) {
        *sum = if sum.is_zero() { a } else { a + &*sum };
    }

    #[inline]
    fn multiply(&self, a: &Int, b: &Int) -> Int {
        a * b
    }

    #[inline]
    fn sub_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        sum.sub_product(a, b);
    }

    #[inline]
    fn cancel(&self, target: Int, marked: &Int) -> (Option<Int>, Int) {
        if marked.is_one() {
            return (None, target);
        }
        let gcd = target.gcd(marked);
        ((gcd != *marked).then(|| marked / &gcd), target / gcd)
    }

    #[inline]
    fn normalise(&self, coefficients: &mut [Int]) {
        vector::make_primitive(coefficients);
        if coefficients.first().is_some_and(Int::is_negative) {
            vector::negate(coefficients);
        }
    }

    fn import<'a>(&self, values: impl Iterator<Item = &'a Rational> + Clone) -> Vec<Int> {
        Rational::clear_denominators(values)
    }

    fn export(&self, a: &Int, marked: &Int) -> Rational {
        Rational::new(a, marked)
    }

    /// What a coefficient shares with the marked one divides what their product shares with it. That
    /// is mostly a small number, so one long gcd replaces one for each term.
    fn exporter(&self, coefficients: &[Int]) -> impl Fn(&Int) -> Rational {
        let marked = &coefficients[0];
        let product = coefficients[1..].iter().fold(Int::ONE, |product, c| product.product_modulo(c, marked));
        let shared = product.gcd(marked);
        move |a| if a == marked { Rational::ONE } else { Rational::cancelling(a, marked, &shared) }
    }

    fn writer(&self, coefficients: &[Int]) -> impl FnMut(&Int, &mut String) {
        let mut writer = QuotientWriter::new(&coefficients[1..], &coefficients[0]);
        move |a, text| {
            if !a.is_negative() {
                text.push('+');
            }
            writer.write(a, text);
        }
    }

    #[inline]
    fn heap_bytes(a: &Int) -> usize {
        a.heap_bytes()
    }
}

impl Coefficients for Modulus {
    type Element = u64;
    const ONE: u64 = 1;

    #[inline]
    fn is_zero(a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn is_sign(&self, a: &u64) -> bool {
        *a == 1 || *a == self.prime() - 1
    }

    #[inline]
    fn negate(&self, a: u64) -> u64 {
        self.difference(0, a)
    }

    #[inline]
    fn add_to(&self, sum: &mut u64, a: u64) {
        *sum = self.sum(*sum, a);
    }

    #[inline]
    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        self.product(*a, *b)
    }

    #[inline]
    fn sub_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.difference(*sum, self.product(*a, *b));
    }

    #[inline]
    fn cancel(&self, target: u64, _marked: &u64) -> (Option<u64>, u64) {
        (None, target)
    }

    fn normalise(&self, coefficients: &mut [u64]) {
        if let Some(&marked) = coefficients.first().filter(|&&marked| marked != 1) {
            let inverse = self.inverse(marked);
            coefficients.iter_mut().for_each(|c| *c = self.product(*c, inverse));
        }
    }

    fn import<'a>(&self, values: impl Iterator<Item = &'a Rational> + Clone) -> Vec<u64> {
        values.map(|value| self.image(value).unwrap_or_default()).collect()
    }

    #[inline]
    fn export(&self, a: &u64, _marked: &u64) -> Rational {
        Int::from(*a).into()
    }

    fn writer(&self, _: &[u64]) -> impl FnMut(&u64, &mut String) {
        |&a, text| {
            if a > 1 && a == self.prime() - 1 {
                return text.push_str("-1");
            }
            text.push('+');
            text.push_str(itoa::Buffer::new().format(a));
        }
    }

    #[inline]
    fn heap_bytes(_: &u64) -> usize {
        0
    }
}
