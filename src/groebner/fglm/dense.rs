//! FGLM for any zero-dimensional ideal and any order.
//!
//! Monomials are visited in the target order. One whose normal form depends on those of the smaller
//! standard monomials is a marked term of the new basis, and the dependence is its element.

use super::quotient::QuotientRing;
use crate::base::Budgeted;
use crate::linalg::modular::{Insertion, LANES, LanePack, ModularEchelon, Word};
use crate::polynomial::{Exponents, Monomial, Skeleton, Support, TermOrder};

/// A visited monomial, which is 1 or a variable times the new standard monomial with some index.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    origin: Option<(usize, usize)>,
    is_standard: bool,
}

/// The conversion as far as it has got.
pub(super) struct DenseFglm<'a, W> {
    ring: QuotientRing<'a, W>,
    echelon: ModularEchelon<'a, W>,
    /// The normal forms of the new standard monomials, for the old basis.
    forms: Vec<Vec<W>>,
    /// A row of the echelon form is a factor times the sum of a normal form and of multiples of the rows
    /// before it. These are that factor and those multipliers.
    multipliers: Vec<(LanePack<W>, Vec<W>)>,
    /// The tails of the new elements, from the greatest monomial down.
    pub tails: Vec<Vec<W>>,
}

impl<'a, W: Word> DenseFglm<'a, W> {
    pub fn new(ring: QuotientRing<'a, W>) -> Self {
        let echelon = ModularEchelon::new(ring.moduli);
        DenseFglm { ring, echelon, forms: Vec::new(), multipliers: Vec::new(), tails: Vec::new() }
    }

    /// Visits, in increasing order, the monomials in `variables` that no marked term found so far divides.
    pub fn explore(
        &mut self,
        order: &TermOrder,
        variables: &[usize],
    ) -> Budgeted<(Vec<Visit>, Vec<Skeleton>)> {
        let factors = &self.ring.staircase.variables;
        let (mut visits, mut standard, mut leads) =
            (Vec::new(), Vec::new(), Vec::<(Exponents, usize)>::new());
        let mut waiting = vec![(Exponents::one(factors.len()), None)];
        while let Some((monomial, origin)) = waiting.pop() {
            if leads.iter().any(|(lead, _)| lead.divides(&monomial)) {
                continue;
            }
            let is_standard = self.visit(origin)? == Some(true);
            visits.push(Visit { origin, is_standard });
            if !is_standard {
                leads.push((monomial, standard.len()));
                continue;
            }
            for &variable in variables {
                let multiple = monomial.product(&factors[variable]);
                if let Err(place) = waiting.binary_search_by(|(other, _)| order.compare(&multiple, other)) {
                    waiting.insert(place, (multiple, Some((variable, standard.len()))));
                }
            }
            standard.push(monomial);
        }
        let (count, support) = (standard.len(), Support::new(standard.into_iter().rev().collect()));
        let skeleton = |(lead, smaller)| Skeleton { lead, support: support.clone(), start: count - smaller };
        Ok((visits, leads.into_iter().map(skeleton).collect()))
    }

    /// Repeats the visits for another prime, and says whether each has the same outcome.
    pub fn repeat(&mut self, visits: &[Visit]) -> Budgeted<bool> {
        for visit in visits {
            if self.visit(visit.origin)? != Some(visit.is_standard) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the next monomial is standard, or `None` if the primes disagree.
    fn visit(&mut self, origin: Option<(usize, usize)>) -> Budgeted<Option<bool>> {
        let (moduli, budget) = (self.ring.moduli, self.ring.budget);
        let form = match origin {
            Some((variable, index)) => self.ring.multiply(variable, &self.forms[index])?,
            None => self.ring.one(),
        };
        budget.spend(self.echelon.work(0))?;
        budget.hold(3 * self.forms.len() * size_of_val(&form[..]))?;
        let (mut multipliers, mut count) = (moduli.zeros(self.forms.len()), 0);
        let rest = self.echelon.clear(&form, 0, &mut |factor| {
            moduli.set_entry(&mut multipliers, count, factor);
            count += 1;
        });
        Ok(match self.echelon.insert(rest) {
            Insertion::Independent(factor) => {
                self.forms.push(form);
                self.multipliers.push((factor, multipliers));
                Some(true)
            }
            Insertion::Dependent => {
                budget.spend(self.echelon.work(0))?;
                self.tails.push(self.in_monomials(&multipliers));
                Some(false)
            }
            Insertion::Unlucky => None,
        })
    }

    /// Writes a combination of the rows as one of the standard monomials, from the greatest down.
    fn in_monomials(&self, combination: &[W]) -> Vec<W> {
        let moduli = self.ring.moduli;
        let (mut sums, mut tail) = (moduli.sums(combination), Vec::with_capacity(combination.len()));
        for (index, (factor, multipliers)) in self.multipliers.iter().enumerate().rev() {
            let (vector, lane) = (index * moduli.stride() / LANES, index * moduli.stride() % LANES);
            let coefficient =
                moduli.product(&moduli.entry(&moduli.residues(&sums[vector..=vector]), lane), factor);
            tail.extend_from_slice(&coefficient[..moduli.stride()]);
            if !moduli.is_zero(&coefficient) {
                moduli.add_multiples(&mut sums[..moduli.vectors(index)], &[(coefficient, multipliers)]);
            }
        }
        tail
    }
}
