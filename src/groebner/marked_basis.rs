//! The kernels' marked reduced basis. Neighbouring bases share the elements that they have in common.

use std::sync::{Arc, OnceLock};

use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Basis, Marked, Monomial, Ring};

/// A polynomial of a basis, with its printed form once someone has asked for that.
#[derive(Clone, Debug)]
pub(crate) struct Element<M, K: Coefficients> {
    pub polynomial: Marked<M, K>,
    text: OnceLock<String>,
}

impl<M: Monomial, K: Coefficients> Element<M, K> {
    pub fn new(polynomial: Marked<M, K>) -> Arc<Self> {
        Arc::new(Element { polynomial, text: OnceLock::new() })
    }

    /// The printed form, which `print` makes if nobody has asked for it before.
    #[inline]
    pub fn text(&self, print: impl FnOnce(&Marked<M, K>) -> String) -> &str {
        self.text.get_or_init(|| print(&self.polynomial))
    }
}

/// Elements in increasing lex order of their marked monomials, which `leads` repeats side by side.
#[derive(Clone, Debug)]
pub(crate) struct MarkedBasis<M, K: Coefficients> {
    pub leads: Vec<M>,
    pub elements: Vec<Arc<Element<M, K>>>,
}

impl<M: Monomial, K: Coefficients> MarkedBasis<M, K> {
    pub fn import(field: &K, basis: &Basis) -> Result<Self, Overflow> {
        let polynomials = Marked::<M, K>::import_all(field, basis.polynomials())?;
        let leads = polynomials.iter().map(|polynomial| polynomial.lead().clone()).collect();
        Ok(MarkedBasis { leads, elements: polynomials.into_iter().map(Element::new).collect() })
    }

    pub fn export(&self, field: &K, ring: &Ring) -> Basis {
        let polynomials = self.polynomials().map(|polynomial| polynomial.export(field, ring.arity()));
        Basis::from_reduced(ring.clone(), polynomials.collect())
    }

    /// An estimate of the bytes in the coefficients that have outgrown a machine word.
    pub fn swell(&self) -> usize {
        let swell = |values: &[K::Element]| {
            values.len() * K::heap_bytes(&values[0]).max(K::heap_bytes(&values[values.len() - 1]))
        };
        self.polynomials().map(|polynomial| swell(&polynomial.coefficients)).sum()
    }

    #[inline]
    pub fn polynomial(&self, index: usize) -> &Marked<M, K> {
        &self.elements[index].polynomial
    }

    #[inline]
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = &Marked<M, K>> + Clone {
        self.elements.iter().map(|element| &element.polynomial)
    }
}
