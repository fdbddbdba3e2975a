//! Turns a minimal marked Gröbner basis into the reduced one.
//!
//! A tail is reduced only by elements that are reduced already. Those have smaller marked terms,
//! so asking for them first, whenever a reduction needs one, comes to an end.

use std::sync::Arc;

use super::{Abort, Element, Halt, MarkedBasis, Reducer};
use crate::base::Budget;
use crate::number::Coefficients;
use crate::polynomial::{Marked, Monomial};

/// An element of a minimal basis.
pub(crate) enum Draft<'a, M, K: Coefficients> {
    /// No marked monomial divides its tail.
    Reduced(&'a Arc<Element<M, K>>),
    /// Its tail may be reducible and may repeat monomials, and it need not be normalised.
    Raw(&'a Marked<M, K>),
}

impl<M: Monomial, K: Coefficients> Draft<'_, M, K> {
    #[inline]
    pub fn lead(&self) -> &M {
        match self {
            Draft::Reduced(element) => element.polynomial.lead(),
            Draft::Raw(polynomial) => polynomial.lead(),
        }
    }
}

pub(crate) struct Autoreducer<M, K: Coefficients> {
    field: K,
    reducer: Reducer<M, K>,
    wanted: Vec<usize>,
    reduced: Marked<M, K>,
}

impl<M: Monomial, K: Coefficients> Autoreducer<M, K> {
    pub fn new(field: K) -> Self {
        Autoreducer {
            field,
            reducer: Reducer::new(field),
            wanted: Vec::new(),
            reduced: Marked::with_capacity(0),
        }
    }

    /// The reduced basis. `drafts` stand in increasing lex order of their marked monomials, none of
    /// which divides another.
    pub fn autoreduce(
        &mut self,
        drafts: &[Draft<'_, M, K>],
        budget: Option<&Budget>,
    ) -> Result<MarkedBasis<M, K>, Abort> {
        debug_assert!(drafts.is_sorted_by(|a, b| a.lead() < b.lead()));
        self.reducer.clear();
        self.wanted.clear();
        let leads: Vec<M> = drafts.iter().map(|draft| draft.lead().clone()).collect();
        let mut done = Vec::with_capacity(drafts.len());
        for (index, draft) in drafts.iter().enumerate() {
            done.push(match draft {
                Draft::Reduced(element) => Some(Arc::clone(element)),
                Draft::Raw(_) => {
                    self.wanted.push(index);
                    None
                }
            });
        }
        while let Some(&index) = self.wanted.last() {
            let (None, Draft::Raw(raw)) = (&done[index], &drafts[index]) else {
                self.wanted.pop();
                continue;
            };
            let reduced = &mut self.reduced;
            reduced.monomials.clear();
            reduced.coefficients.clear();
            reduced.push(raw.lead().clone(), raw.coefficients[0].clone());
            let divisor = |i: usize| done[i].as_ref().map(|element| &element.polynomial);
            match self.reducer.reduce(raw, 1, &leads, &divisor, reduced, budget) {
                Ok(()) => {
                    self.field.normalise(&mut reduced.coefficients);
                    let mut exact = Marked::with_capacity(reduced.monomials.len());
                    exact.monomials.append(&mut reduced.monomials);
                    exact.coefficients.append(&mut reduced.coefficients);
                    done[index] = Some(Element::new(exact));
                }
                Err(Halt::Needs(other)) => self.wanted.push(other),
                Err(Halt::Aborted(abort)) => return Err(abort),
            }
        }
        let mut elements = Vec::with_capacity(done.len());
        elements.extend(done.into_iter().flatten());
        Ok(MarkedBasis { leads, elements })
    }
}
