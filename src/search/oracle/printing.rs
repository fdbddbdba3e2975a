//! The text of a basis. A search prints the same few monomials and binomials millions of times, so each
//! worker remembers the texts of those that it printed last.

use crate::number::Coefficients;
use crate::polynomial::{Marked, Monomial, Ring, text};

/// The number of texts that are remembered. Each key has one place, and displaces whatever is there.
const PLACES: usize = 1 << 10;

/// The texts of keys of `N` monomials, in one ring.
pub(super) struct TextCache<M, const N: usize> {
    places: Vec<Option<([M; N], String)>>,
}

impl<M, const N: usize> Default for TextCache<M, N> {
    fn default() -> Self {
        TextCache { places: Vec::new() }
    }
}

impl<M: Monomial, const N: usize> TextCache<M, N> {
    /// The text of `key`, which `write` appends to an empty string unless it is remembered.
    #[inline]
    pub fn text(&mut self, key: [&M; N], write: impl FnOnce(&mut String)) -> &str {
        if self.places.is_empty() {
            self.places.resize_with(PLACES, || None);
        }
        let hash = key.iter().fold(0_u64, |hash, monomial| hash.rotate_left(7) ^ monomial.fingerprint());
        let place = &mut self.places[hash as usize % PLACES];
        if !place
            .as_ref()
            .is_some_and(|(known, _)| known.iter().zip(key).all(|(known, wanted)| known == wanted))
        {
            let mut text = place.take().map(|(_, text)| text).unwrap_or_default();
            text.clear();
            write(&mut text);
            *place = Some((key.map(M::clone), text));
        }
        place.as_ref().map_or("", |(_, text)| text)
    }
}

/// The same text as that of the exported [`Polynomial`](crate::Polynomial).
pub(super) fn polynomial_text<M: Monomial, K: Coefficients>(
    polynomial: &Marked<M, K>,
    field: &K,
    ring: &Ring,
    cache: &mut TextCache<M, 1>,
) -> String {
    let Marked { monomials, coefficients } = polynomial;
    let mut text = String::with_capacity(monomials.len() * (32 + 6 * K::heap_bytes(&coefficients[0])));
    let mut writer = field.writer(coefficients);
    for (monomial, index) in in_printed_order(monomials) {
        let powers = cache.text([&monomial], |text| text::write_monomial(text, ring, &monomial));
        text::write_term(&mut text, index == 0, |text| writer(&coefficients[index], text), powers);
    }
    text
}

/// The marked monomial, and then the others in decreasing lex order, each with its index.
#[inline(never)]
fn in_printed_order<M: Monomial>(monomials: &[M]) -> Vec<(M, usize)> {
    let mut order: Vec<(M, usize)> = monomials.iter().cloned().zip(0..).collect();
    order[1..].sort_unstable_by(|a, b| b.0.cmp(&a.0));
    order
}
