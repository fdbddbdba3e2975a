//! Finds the wall of a basis's cone that the walk's line meets first.
//!
//! A step leaves many elements as they are, so each element's own first wall is remembered.

use std::sync::Arc;

use super::preorder::{Crossing, FacetPreorder};
use crate::groebner::{Element, MarkedBasis};
use crate::number::{Coefficients, Entry, Int, Overflow, unbounded, vector};
use crate::polynomial::{Marked, Monomial};

/// The point at which the line meets a wall, and the wall's inner normal.
type Meeting = (Crossing<Int>, Vec<Int>);
type ElementWall<M, K> = (Arc<Element<M, K>>, Option<Meeting>);

pub(super) struct WallFinder<M, K: Coefficients> {
    arity: usize,
    narrow: Result<FacetPreorder<i64>, Overflow>,
    wide: FacetPreorder<Int>,
    /// The elements of the last basis, in its order.
    known: Vec<ElementWall<M, K>>,
}

impl<M: Monomial, K: Coefficients> WallFinder<M, K> {
    pub fn new(arity: usize, start: &[Vec<Int>], target: &[Vec<Int>]) -> Self {
        let (narrow, wide) =
            (FacetPreorder::new(start, target), unbounded(FacetPreorder::new(start, target)));
        WallFinder { arity, narrow, wide, known: Vec::new() }
    }

    /// The primitive inner normal of a first wall, or `None` if the line stays in the cone.
    pub fn first_wall(&mut self, basis: &MarkedBasis<M, K>) -> Option<Vec<Int>> {
        let mut old = std::mem::take(&mut self.known).into_iter().peekable();
        for (lead, element) in basis.leads.iter().zip(&basis.elements) {
            while old.next_if(|(known, _)| known.polynomial.lead() < lead).is_some() {}
            let kept = old.next_if(|(known, _)| Arc::ptr_eq(known, element));
            self.known.push(kept.unwrap_or_else(|| (Arc::clone(element), self.meeting(&element.polynomial))));
        }
        let meetings = self.known.iter().filter_map(|(_, meeting)| meeting.as_ref());
        let mut normal = meetings.min_by_key(|(crossing, _)| crossing)?.1.clone();
        vector::make_primitive(&mut normal);
        Some(normal)
    }

    fn meeting(&self, polynomial: &Marked<M, K>) -> Option<Meeting> {
        let narrow = self.narrow.as_ref().map_err(|_| Overflow);
        let term = narrow.and_then(|preorder| first_term(preorder, polynomial, self.arity));
        let term =
            term.unwrap_or_else(|Overflow| unbounded(first_term(&self.wide, polynomial, self.arity)))?;
        let normal = polynomial.lead().difference(term, self.arity);
        Some((unbounded(self.wide.crossing(&normal))?, normal))
    }
}

/// The monomial of the tail that is the first to catch up with the marked one.
fn first_term<'a, T: Entry, M: Monomial, K: Coefficients>(
    preorder: &FacetPreorder<T>,
    polynomial: &'a Marked<M, K>,
    arity: usize,
) -> Result<Option<&'a M>, Overflow> {
    let (lead, mut normal) = (polynomial.lead(), vec![T::ZERO; arity]);
    let mut first: Option<(Crossing<T>, &M)> = None;
    for term in polynomial.tail() {
        for (variable, entry) in normal.iter_mut().enumerate() {
            *entry = T::from_int(&(lead.exponent(variable) - term.exponent(variable)))?;
        }
        if first.as_ref().map_or(Ok(true), |(crossing, _)| preorder.is_before(&normal, crossing))?
            && let Some(crossing) = preorder.crossing(&normal)?
        {
            first = Some((crossing, term));
        }
    }
    Ok(first.map(|(_, term)| term))
}
