//! What the two kinds of packed basis have in common: general polynomials, and differences of
//! monomials.

use std::sync::Arc;

use super::TailTerm;
use super::printing::{TextCache, polynomial_text};
use crate::base::CompactSort;
use crate::groebner::{Element, MarkedBasis};
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Basis, Marked, Monomial, Ring, text};
use crate::symmetry::Permutation;
use crate::walk::flip::{BinomialFlipper, Binomials, Flipper, Wall};

/// Tails count as long if they average this many terms.
const LONG_TAIL: usize = 4;

pub(super) trait Form: Sized + Send + Sync + 'static {
    type Monomial: Monomial;
    type Flipper: Send + 'static;
    /// What a worker remembers of the texts that it has printed.
    type Texts: Default + Send + 'static;

    fn leads(&self) -> &[Self::Monomial];
    fn tail(&self, element: usize) -> &[Self::Monomial];
    fn flipper(&self) -> Self::Flipper;
    /// `None` if the flip needs general polynomials.
    fn flip(
        &self,
        wall: &Wall<Self::Monomial>,
        flipper: &mut Self::Flipper,
    ) -> Result<Option<Self>, Overflow>;
    /// The image under a symmetry of the ideal, and where each of its elements came from. The tails
    /// keep their order.
    fn image(&self, symmetry: &Permutation) -> (Self, Vec<usize>);
    fn export(&self, ring: &Ring) -> Basis;
    fn element_text<'a>(&'a self, element: usize, ring: &Ring, texts: &'a mut Self::Texts) -> &'a str;
    fn heap_bytes(&self) -> usize;
    fn detach(&self) -> Self;

    fn has_long_tails(&self) -> bool {
        false
    }

    /// The elements without any terms of their tails but those that are `kept`, which stand in order.
    /// It is `None` for a kind of basis whose tails are never long.
    fn truncated(&self, _kept: &[TailTerm]) -> Option<Self> {
        None
    }

    /// Appends every term, and its two monomials.
    #[inline]
    fn list_terms(&self, terms: &mut Vec<TailTerm>, sides: &mut Vec<[Self::Monomial; 2]>) {
        for (element, lead) in (0..).zip(self.leads()) {
            let tail = self.tail(element as usize);
            terms.extend((0..tail.len() as u32).map(|term| TailTerm { element, term }));
            sides.extend(tail.iter().map(|term| [lead.clone(), term.clone()]));
        }
    }

    /// The marked monomial and the other one.
    #[inline]
    fn sides(&self, term: TailTerm) -> [&Self::Monomial; 2] {
        [&self.leads()[term.element as usize], &self.tail(term.element as usize)[term.term as usize]]
    }

    #[inline]
    fn wall(&self, term: TailTerm) -> Wall<Self::Monomial> {
        let [lead, term] = self.sides(term);
        Wall::between(lead, term)
    }
}

/// The images of `leads` in increasing order, and where each came from.
fn sorted_images<M: Monomial>(leads: &[M], image: impl Fn(&M) -> M) -> (Vec<M>, Vec<usize>) {
    let mut images: Vec<(M, usize)> = leads.iter().map(image).zip(0..).collect();
    images.compact_sort_by(|a, b| a.0.cmp(&b.0));
    images.into_iter().unzip()
}

fn monomial_bytes<M: Monomial>(monomials: &[M]) -> usize {
    size_of_val(monomials) + monomials.iter().map(M::heap_bytes).sum::<usize>()
}

impl<M: Monomial> Form for Binomials<M> {
    type Monomial = M;
    type Flipper = BinomialFlipper<M>;
    type Texts = TextCache<M, 2>;

    #[inline]
    fn leads(&self) -> &[M] {
        Binomials::leads(self)
    }

    #[inline]
    fn tail(&self, element: usize) -> &[M] {
        std::slice::from_ref(&self.trails()[element])
    }

    #[inline]
    fn list_terms(&self, terms: &mut Vec<TailTerm>, sides: &mut Vec<[M; 2]>) {
        let pairs = Binomials::leads(self).iter().zip(self.trails());
        terms.extend((0..pairs.len() as u32).map(|element| TailTerm { element, term: 0 }));
        sides.extend(pairs.map(|(lead, trail)| [lead.clone(), trail.clone()]));
    }

    fn flipper(&self) -> Self::Flipper {
        BinomialFlipper::new()
    }

    #[inline]
    fn flip(&self, wall: &Wall<M>, flipper: &mut Self::Flipper) -> Result<Option<Self>, Overflow> {
        flipper.flip(self, wall)
    }

    /// Every reduced basis of the ideal consists of differences, so the signs cancel.
    fn image(&self, symmetry: &Permutation) -> (Self, Vec<usize>) {
        let image = symmetry.on_monomials();
        let (leads, origins) = sorted_images(Binomials::leads(self), &image);
        (Binomials::from_sides(leads, origins.iter().map(|&origin| image(&self.trails()[origin]))), origins)
    }

    fn export(&self, ring: &Ring) -> Basis {
        Binomials::export(self, ring)
    }

    #[inline]
    fn element_text<'a>(&'a self, element: usize, ring: &Ring, texts: &'a mut Self::Texts) -> &'a str {
        let (lead, trail) = (&Binomials::leads(self)[element], &self.trails()[element]);
        texts.text([lead, trail], |text| {
            text::write_monomial(text, ring, lead);
            text.push(if ring.field().characteristic() == 2 { '+' } else { '-' });
            text::write_monomial(text, ring, trail);
        })
    }

    fn heap_bytes(&self) -> usize {
        monomial_bytes(Binomials::leads(self)) + monomial_bytes(self.trails())
    }

    fn detach(&self) -> Self {
        self.clone()
    }
}

impl<M: Monomial, K: Coefficients> Form for (MarkedBasis<M, K>, K) {
    type Monomial = M;
    type Flipper = Flipper<M, K>;
    type Texts = TextCache<M, 1>;

    #[inline]
    fn leads(&self) -> &[M] {
        &self.0.leads
    }

    #[inline]
    fn tail(&self, element: usize) -> &[M] {
        self.0.polynomial(element).tail()
    }

    fn flipper(&self) -> Self::Flipper {
        Flipper::new(self.1)
    }

    fn flip(&self, wall: &Wall<M>, flipper: &mut Self::Flipper) -> Result<Option<Self>, Overflow> {
        Ok(Some((flipper.flip(&self.0, wall)?, self.1)))
    }

    fn image(&self, symmetry: &Permutation) -> (Self, Vec<usize>) {
        let (leads, origins) = sorted_images(&self.0.leads, symmetry.on_monomials());
        let image = symmetry.on_polynomials(self.1);
        let elements = origins.iter().map(|&origin| Element::new(image(self.0.polynomial(origin)))).collect();
        ((MarkedBasis { leads, elements }, self.1), origins)
    }

    fn export(&self, ring: &Ring) -> Basis {
        self.0.export(&self.1, ring)
    }

    fn element_text<'a>(&'a self, element: usize, ring: &Ring, texts: &'a mut Self::Texts) -> &'a str {
        self.0.elements[element].text(|polynomial| polynomial_text(polynomial, &self.1, ring, texts))
    }

    fn heap_bytes(&self) -> usize {
        let polynomials = self.0.polynomials().map(|Marked { monomials, coefficients }| {
            let long = coefficients.iter().map(K::heap_bytes).sum::<usize>();
            size_of::<Element<M, K>>() + monomial_bytes(monomials) + size_of_val(&coefficients[..]) + long
        });
        monomial_bytes(&self.0.leads) + polynomials.sum::<usize>()
    }

    fn detach(&self) -> Self {
        let elements = self.0.elements.iter().map(|element| Arc::new(Element::clone(element))).collect();
        (MarkedBasis { leads: self.0.leads.clone(), elements }, self.1)
    }

    fn has_long_tails(&self) -> bool {
        let terms: usize = self.0.polynomials().map(|polynomial| polynomial.tail().len()).sum();
        terms >= LONG_TAIL * self.0.leads.len()
    }

    fn truncated(&self, mut kept: &[TailTerm]) -> Option<Self> {
        debug_assert!(kept.is_sorted_by_key(|term| term.element));
        let mut elements = Vec::with_capacity(self.0.leads.len());
        for (index, whole) in (0..).zip(self.0.polynomials()) {
            let own;
            (own, kept) = kept.split_at(kept.iter().take_while(|term| term.element == index).count());
            let mut part = Marked::with_capacity(1 + own.len());
            part.push(
                whole.lead().clone(),
                if own.is_empty() { K::ONE } else { whole.coefficients[0].clone() },
            );
            for place in own.iter().map(|term| 1 + term.term as usize) {
                part.push(whole.monomials[place].clone(), whole.coefficients[place].clone());
            }
            elements.push(Element::new(part));
        }
        Some((MarkedBasis { leads: self.0.leads.clone(), elements }, self.1))
    }
}
