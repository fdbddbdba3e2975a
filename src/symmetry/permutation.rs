//! Permutations of the variables that may also change their signs.

use std::fmt;

use crate::number::Coefficients;
use crate::polynomial::{Marked, Monomial};
use crate::{Error, Result};

/// A permutation of the variables, with a change of sign for some of them.
///
/// The notation is gfan's. The list `(p0,p1,…)` takes a vector `v` of exponents or weights to
/// `(v[p0],v[p1],…)`, and the signs then apply to the new places: variable `p[i]` becomes variable
/// `i` times the `i`th sign. It displays as that list, without the signs.
///
/// ```
/// let rotation = grofan::Permutation::new([1, 2, 0])?;
/// assert_eq!(rotation.apply(&[7, 8, 9]), Some(vec![8, 9, 7]));
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Permutation {
    /// `2·p[i]`, plus one if the `i`th sign is negative, so that signs multiply by exclusive or.
    entries: Box<[u32]>,
}

impl Permutation {
    /// The permutation with this list, and no change of sign.
    ///
    /// # Errors
    /// Unless a list of length `n` holds each of `0..n` once.
    pub fn new(list: impl IntoIterator<Item = usize>) -> Result<Permutation> {
        let list: Vec<usize> = list.into_iter().collect();
        let mut met = vec![false; list.len().min(1 << 31)];
        for &entry in &list {
            if met.get_mut(entry).is_none_or(|met| std::mem::replace(met, true)) {
                let fault = if entry < met.len() { "stands twice" } else { "is out of range" };
                let (shown, last) = (Tuple(list.iter()), met.len() - 1);
                return Err(Error::Invalid(format!(
                    "{shown} is no permutation of 0 to {last}: {entry} {fault}"
                )));
            }
        }
        Ok(Permutation::from_sources(list))
    }

    /// The same permutation with these signs.
    ///
    /// # Errors
    /// Unless there is one sign for each variable, and each is 1 or −1.
    pub fn with_signs(self, signs: impl IntoIterator<Item = i8>) -> Result<Permutation> {
        let signs: Vec<i8> = signs.into_iter().collect();
        if signs.len() != self.degree() || signs.iter().any(|sign| sign.unsigned_abs() != 1) {
            let (degree, signs) = (self.degree(), Tuple(signs.iter()));
            return Err(Error::Invalid(format!(
                "the permutation {self} needs {degree} signs, each 1 or -1, not {signs}"
            )));
        }
        Ok(self.negating(|place| signs[place] < 0))
    }

    /// The list `(p0,p1,…)`.
    pub fn sources(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone + '_ {
        self.entries.iter().map(|&entry| entry as usize / 2)
    }

    /// The sign of each variable, 1 or −1.
    pub fn signs(&self) -> impl ExactSizeIterator<Item = i8> + Clone + '_ {
        self.entries.iter().map(|entry| if entry & 1 == 0 { 1 } else { -1 })
    }

    /// The image of a vector of weights or exponents, or `None` if it has the wrong length.
    pub fn apply<T: Clone>(&self, vector: &[T]) -> Option<Vec<T>> {
        (vector.len() == self.degree()).then(|| self.image(vector).cloned().collect())
    }

    /// From a list that is known to be a permutation.
    pub(super) fn from_sources(list: impl IntoIterator<Item = usize>) -> Permutation {
        Permutation { entries: list.into_iter().map(|source| 2 * source as u32).collect() }
    }

    pub(super) fn identity(degree: usize) -> Permutation {
        Permutation::from_sources(0..degree)
    }

    /// The same permutation, with a negative sign exactly at the places that are `negative`.
    pub(super) fn negating(mut self, negative: impl Fn(usize) -> bool) -> Permutation {
        for (place, entry) in self.entries.iter_mut().enumerate() {
            *entry = *entry & !1 | u32::from(negative(place));
        }
        self
    }

    /// The permutation that agrees with this one on a set that it preserves, and fixes the rest.
    pub(super) fn restricted(&self, is_kept: &[bool]) -> Permutation {
        let entry = |(place, (&entry, &kept)): (u32, _)| if kept { entry } else { 2 * place };
        Permutation { entries: (0..).zip(self.entries.iter().zip(is_kept)).map(entry).collect() }
    }

    /// The number of variables.
    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn source(&self, place: usize) -> usize {
        self.entries[place] as usize / 2
    }

    /// The first place whose variable is replaced by another.
    pub(super) fn first_moved(&self) -> Option<usize> {
        self.sources().enumerate().position(|(place, source)| place != source)
    }

    /// Becomes the permutation that applies `first` and then `second`.
    #[inline]
    pub(super) fn set_product(&mut self, first: &Permutation, second: &Permutation) {
        for (entry, &later) in self.entries.iter_mut().zip(&second.entries) {
            *entry = first.entries[later as usize / 2] ^ (later & 1);
        }
    }

    /// The permutation that applies this one and then `second`.
    pub(crate) fn then(&self, second: &Permutation) -> Permutation {
        let mut product = second.clone();
        product.set_product(self, second);
        product
    }

    pub(crate) fn inverse(&self) -> Permutation {
        let mut inverse = self.clone();
        for (place, &entry) in (0..).zip(&self.entries) {
            inverse.entries[entry as usize / 2] = (2 * place) | (entry & 1);
        }
        inverse
    }

    /// Becomes `other`, without allocating.
    #[inline]
    pub(super) fn set(&mut self, other: &Permutation) {
        self.entries.copy_from_slice(&other.entries);
    }

    /// The entries of the image of `vector`.
    #[inline]
    pub(crate) fn image<'a, T>(
        &'a self,
        vector: &'a [T],
    ) -> impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator + Clone {
        self.sources().map(|source| &vector[source])
    }

    /// The map that takes a monomial to its image, up to its sign.
    pub(crate) fn on_monomials<M: Monomial>(&self) -> impl Fn(&M) -> M + use<M> {
        let inverse = self.inverse();
        move |monomial| monomial.relabelled(|variable| inverse.source(variable))
    }

    /// The map that takes a polynomial to its normalised image, marked at the image of its marked term.
    pub(crate) fn on_polynomials<M: Monomial, K: Coefficients>(
        &self,
        field: K,
    ) -> impl Fn(&Marked<M, K>) -> Marked<M, K> + use<M, K> {
        let image = self.on_monomials::<M>();
        let negated: Vec<bool> = self.signs().map(i8::is_negative).collect();
        let is_signed = negated.contains(&true);
        move |polynomial| {
            let monomials: Vec<M> = polynomial.monomials.iter().map(&image).collect();
            let mut coefficients = polynomial.coefficients.clone();
            if is_signed {
                for (monomial, coefficient) in monomials.iter().zip(&mut coefficients) {
                    monomial.for_each_power(|variable, exponent| {
                        if negated[variable] && exponent.is_odd() {
                            *coefficient = field.negate(std::mem::take(coefficient));
                        }
                    });
                }
                field.normalise(&mut coefficients);
            }
            Marked { monomials, coefficients }
        }
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Tuple(self.sources()).fmt(f)
    }
}

/// Displays its items as `(a,b,c)`.
pub(super) struct Tuple<I>(pub I);

impl<I: Iterator<Item: fmt::Display> + Clone> fmt::Display for Tuple<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items: Vec<String> = self.0.clone().map(|item| item.to_string()).collect();
        write!(f, "({})", items.join(","))
    }
}
