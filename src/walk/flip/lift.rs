//! The paper's lift `f − f^G`, from the ideal of initial forms to the ideal itself.
//!
//! Division by `G` first cancels the terms of `f` on the facet's line, and leaves terms of lower
//! weight. The lift stops there. What is left differs from `f^G` by an element of the ideal, and
//! the autoreduction that follows reduces it once, by the new basis, rather than twice.

use super::Wall;
use super::initial_forms::InitialForms;
use super::line::{self, Line};
use crate::groebner::MarkedBasis;
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Marked, Monomial};

pub(super) struct Lifter<M, K: Coefficients> {
    field: K,
    /// What is left of the form, sorted by the old order.
    rest: Line<M, K>,
}

impl<M: Monomial, K: Coefficients> Lifter<M, K> {
    pub fn new(field: K) -> Self {
        Lifter { field, rest: Line::<M, K>::new() }
    }

    /// Overwrites `lift` with an element of the ideal whose initial form is a multiple of `form`,
    /// which is sorted by the new order. Its tail may repeat monomials.
    ///
    /// `lift − rest` lies in the ideal throughout, and `rest` ends as zero.
    pub fn lift(
        &mut self,
        form: &Line<M, K>,
        basis: &MarkedBasis<M, K>,
        forms: &InitialForms<M, K>,
        wall: &Wall<M>,
        lift: &mut Marked<M, K>,
    ) -> Result<(), Overflow> {
        let field = self.field;
        lift.monomials.clear();
        lift.coefficients.clear();
        self.rest.clear();
        for (monomial, coefficient) in form.iter().rev() {
            lift.push(monomial.clone(), coefficient.clone());
            self.rest.push((monomial.clone(), coefficient.clone()));
        }
        while let Some((top, _)) = self.rest.last() {
            // A monomial form cancels a term and brings no other to the line.
            let monomial = forms.monomial().iter().find(|&&index| basis.leads[index].divides(top));
            let (index, step) = if let Some(&index) = monomial {
                let marked = [(basis.leads[index].clone(), basis.polynomial(index).coefficients[0].clone())];
                (index, line::cancel_lead(&field, &mut self.rest, &marked, wall.order())?)
            } else {
                let tied = forms.tied().iter().find(|(index, _)| basis.leads[*index].divides(top));
                let Some((index, divisor)) = tied else {
                    unreachable!("the initial forms are a Gröbner basis")
                };
                if let [(monomial, coefficient)] = &mut self.rest[..]
                    && basis.polynomial(*index).is_pure_binomial(&field)
                {
                    *monomial = monomial.rewrite_repeatedly(&divisor[1].0, &divisor[0].0)?;
                    *coefficient = field.negate(field.multiply(coefficient, &divisor[0].1));
                    continue;
                }
                (*index, line::cancel_lead(&field, &mut self.rest, divisor, wall.order())?)
            };
            if let Some(scale) = &step.scale {
                lift.coefficients.iter_mut().for_each(|c| *c = field.multiply(c, scale));
            }
            let (lead, is_tied) = (&basis.leads[index], monomial.is_none());
            for (term, coefficient) in basis.polynomial(index).terms().skip(1) {
                if !(is_tied && wall.ties(lead, term)) {
                    lift.push(term.times(&step.shift)?, field.multiply(coefficient, &step.factor));
                }
            }
        }
        Ok(())
    }
}
