//! The flip: from a marked reduced basis to the one on the other side of a facet of its cone.
//!
//! On a facet with normal `u`, each initial form is a monomial times a polynomial in `x^u`, and
//! crossing the facet reverses the order along that line. So a flip needs no term order and no
//! point of the facet. It is the paper's step: initial forms, their new basis, the lift, and
//! autoreduction. Elements that it does not change are shared with the old basis.

mod binomial;
pub(crate) mod completion;
mod facet_basis;
mod initial_forms;
mod lift;
mod line;
mod wall;

pub(crate) use binomial::{BinomialFlipper, Binomials};
pub(crate) use wall::Wall;

use crate::base::Budget;
use crate::groebner::{Abort, Autoreducer, Draft, MarkedBasis};
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Marked, Monomial};
use facet_basis::FacetBasis;
use initial_forms::InitialForms;
use lift::Lifter;

/// The buffers of one worker's flips.
pub(crate) struct Flipper<M, K: Coefficients> {
    forms: InitialForms<M, K>,
    facet_basis: FacetBasis<M, K>,
    lifter: Lifter<M, K>,
    /// The lifts of the new elements, followed by spare buffers.
    lifts: Vec<Marked<M, K>>,
    fresh_leads: Vec<M>,
    autoreducer: Autoreducer<M, K>,
}

impl<M: Monomial, K: Coefficients> Flipper<M, K> {
    pub fn new(field: K) -> Self {
        Flipper {
            forms: InitialForms::new(),
            facet_basis: FacetBasis::new(field),
            lifter: Lifter::new(field),
            lifts: Vec::new(),
            fresh_leads: Vec::new(),
            autoreducer: Autoreducer::new(field),
        }
    }

    /// The basis across `wall`, which is a facet of the cone of `basis` that meets the open
    /// positive orthant.
    pub fn flip(&mut self, basis: &MarkedBasis<M, K>, wall: &Wall<M>) -> Result<MarkedBasis<M, K>, Overflow> {
        self.flip_within(basis, wall, None).map_err(Abort::into_overflow)
    }

    /// [`Flipper::flip`], which `budget` may interrupt.
    pub fn flip_within(
        &mut self,
        basis: &MarkedBasis<M, K>,
        wall: &Wall<M>,
        budget: Option<&Budget>,
    ) -> Result<MarkedBasis<M, K>, Abort> {
        self.forms.take(basis, wall);
        let fresh = self.facet_basis.compute(basis, &self.forms, wall)?;
        if self.lifts.len() < fresh.len() {
            self.lifts.resize_with(fresh.len(), || Marked::with_capacity(0));
        }
        for (form, lift) in fresh.iter().zip(&mut self.lifts) {
            self.lifter.lift(form, basis, &self.forms, wall, lift)?;
            budget.map_or(Ok(()), |budget| budget.spend(200 + 5 * lift.monomials.len()))?;
        }
        let lifts = &self.lifts[..fresh.len()];

        // The old tails are reduced with respect to the marked monomials that stay.
        self.fresh_leads.clear();
        self.fresh_leads.extend(lifts.iter().map(|lift| lift.lead().clone()));
        let is_hit = |monomial: &M| monomial.is_multiple_of_any(&self.fresh_leads);
        let mut drafts = Vec::with_capacity(basis.leads.len() + lifts.len());
        let mut waiting = lifts.iter().peekable();
        for &index in self.forms.monomial() {
            let (lead, element) = (&basis.leads[index], &basis.elements[index]);
            while let Some(lift) = waiting.next_if(|lift| lift.lead() < lead) {
                drafts.push(Draft::Raw(lift));
            }
            if !is_hit(lead) {
                let stale = element.polynomial.tail().iter().any(is_hit);
                drafts.push(if stale { Draft::Raw(&element.polynomial) } else { Draft::Reduced(element) });
            }
        }
        drafts.extend(waiting.map(Draft::Raw));
        self.autoreducer.autoreduce(&drafts, budget)
    }
}
