//! The initial forms of a basis on a facet of its cone.

use super::Wall;
use super::line::Line;
use crate::base::CompactSort;
use crate::groebner::MarkedBasis;
use crate::number::Coefficients;
use crate::polynomial::Monomial;

/// The elements of a basis, split by whether their initial form is just the marked term.
pub(super) struct InitialForms<M, K: Coefficients> {
    monomial: Vec<usize>,
    tied: Vec<(usize, Line<M, K>)>,
}

impl<M: Monomial, K: Coefficients> InitialForms<M, K> {
    pub fn new() -> Self {
        InitialForms { monomial: Vec::new(), tied: Vec::new() }
    }

    /// Replaces the forms by those of `basis` on `wall`.
    pub fn take(&mut self, basis: &MarkedBasis<M, K>, wall: &Wall<M>) {
        self.monomial.clear();
        self.tied.clear();
        let order = wall.order();
        for (index, lead) in basis.leads.iter().enumerate() {
            if wall.from.divides(lead) {
                let polynomial = basis.polynomial(index);
                let tied = polynomial.terms().skip(1).filter(|(term, _)| wall.ties(lead, term));
                let mut form: Line<M, K> = tied.map(|(m, c)| (m.clone(), c.clone())).collect();
                if !form.is_empty() {
                    form.compact_sort_by(|a, b| order(&a.0, &b.0));
                    form.push((lead.clone(), polynomial.coefficients[0].clone()));
                    self.tied.push((index, form));
                    continue;
                }
            }
            self.monomial.push(index);
        }
    }

    /// The indices of the elements whose form is a monomial, in increasing order.
    pub fn monomial(&self) -> &[usize] {
        &self.monomial
    }

    /// The index and the form of each other element. A form is sorted by the cone's own order.
    pub fn tied(&self) -> &[(usize, Line<M, K>)] {
        &self.tied
    }
}
