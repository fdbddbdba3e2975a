//! Buchberger's algorithm on the initial forms of a facet, for the order beyond it.
//!
//! Most forms are monomials. Two monomials make no pair, and a term that one of them divides is
//! simply dropped.

use smallvec::smallvec;

use super::Wall;
use super::completion::complete_monomials;
use super::initial_forms::InitialForms;
use super::line::{self, Line};
use crate::base::CompactSort;
use crate::groebner::MarkedBasis;
use crate::number::{Coefficients, Overflow};
use crate::polynomial::Monomial;

pub(super) struct FacetBasis<M, K: Coefficients> {
    field: K,
    /// The old monomial forms, then the new ones.
    monomials: Vec<M>,
    /// The other elements, sorted by the new order.
    lines: Vec<Line<M, K>>,
    /// For each line, how many monomials and how many lines it has been paired with.
    paired: Vec<(usize, usize)>,
}

impl<M: Monomial, K: Coefficients> FacetBasis<M, K> {
    pub fn new(field: K) -> Self {
        FacetBasis { field, monomials: Vec::new(), lines: Vec::new(), paired: Vec::new() }
    }

    /// The elements of a minimal basis of the forms other than their own monomials, sorted by the
    /// new order and in increasing lex order of their leading monomials.
    pub fn compute(
        &mut self,
        basis: &MarkedBasis<M, K>,
        forms: &InitialForms<M, K>,
        wall: &Wall<M>,
    ) -> Result<&[Line<M, K>], Overflow> {
        self.monomials.clear();
        self.monomials.extend(forms.monomial().iter().map(|&index| basis.leads[index].clone()));
        self.lines.clear();
        self.lines.extend(forms.tied().iter().map(|(_, form)| form.iter().rev().cloned().collect()));
        if let [line] = &self.lines[..]
            && let [(trail, _), (lead, _)] = &line[..]
        {
            complete_monomials(&mut self.monomials, lead, trail)?;
        } else {
            self.complete(wall)?;
        }
        let fresh = self.monomials.drain(forms.monomial().len()..);
        self.lines.extend(fresh.map(|monomial| smallvec![(monomial, K::ONE)]));
        // A divisor is lex-smaller than its multiples. No old monomial divides a new leading one.
        self.lines.compact_sort_by(|a, b| line::lead(a).cmp(line::lead(b)).then(a.len().cmp(&b.len())));
        let mut kept = 0;
        for index in 0..self.lines.len() {
            let lead = line::lead(&self.lines[index]);
            if !self.lines[..kept].iter().any(|smaller| line::lead(smaller).divides(lead)) {
                self.lines.swap(kept, index);
                kept += 1;
            }
        }
        Ok(&self.lines[..kept])
    }

    fn complete(&mut self, wall: &Wall<M>) -> Result<(), Overflow> {
        self.lines.iter_mut().for_each(|line| line::normalise(&self.field, line));
        self.paired.clear();
        loop {
            self.paired.resize(self.lines.len(), (0, 0));
            // Pairs of two lines come first: they lower the leading monomials.
            if let Some(index) = (0..self.lines.len()).find(|&index| self.paired[index].1 < index) {
                let other = self.paired[index].1;
                self.paired[index].1 += 1;
                self.pair_lines(index, other, wall)?;
            } else if let Some(index) = self.paired.iter().rposition(|done| done.0 < self.monomials.len()) {
                let range =
                    std::mem::replace(&mut self.paired[index].0, self.monomials.len())..self.monomials.len();
                self.pair_with_monomials(index, range, wall)?;
            } else {
                return Ok(());
            }
        }
    }

    fn pair_lines(&mut self, index: usize, other: usize, wall: &Wall<M>) -> Result<(), Overflow> {
        let (lead, other_lead) = (line::lead(&self.lines[index]), line::lead(&self.lines[other]));
        if lead.is_coprime(other_lead) {
            return Ok(());
        }
        let mut pair = shifted::<M, K>(&self.lines[index], &other_lead.excess(lead))?;
        let order = wall.order();
        line::cancel_lead(&self.field, &mut pair, &self.lines[other], |a, b| order(b, a))?;
        self.add(pair, wall)
    }

    fn pair_with_monomials(
        &mut self,
        index: usize,
        range: std::ops::Range<usize>,
        wall: &Wall<M>,
    ) -> Result<(), Overflow> {
        let lead = line::lead(&self.lines[index]).clone();
        let sharing = self.monomials[range].iter().filter(|monomial| !monomial.is_coprime(&lead));
        let mut shifts: smallvec::SmallVec<[M; 16]> =
            sharing.map(|monomial| monomial.excess(&lead)).collect();
        shifts.compact_sort();
        // The chain criterion: only the minimal shifts matter.
        let mut minimal = 0;
        for place in 0..shifts.len() {
            if !shifts[..minimal].iter().any(|smaller| smaller.divides(&shifts[place])) {
                let line = &self.lines[index];
                let pair = shifted::<M, K>(&line[..line.len() - 1], &shifts[place])?;
                self.add(pair, wall)?;
                shifts.swap(minimal, place);
                minimal += 1;
            }
        }
        Ok(())
    }

    /// Reduces `pair` until its leading monomial is standard, and keeps it unless it vanishes.
    fn add(&mut self, mut pair: Line<M, K>, wall: &Wall<M>) -> Result<(), Overflow> {
        let order = wall.order();
        let is_zero = |monomial: &M| self.monomials.iter().any(|known| known.divides(monomial));
        loop {
            let Some((top, _)) = pair.last() else { return Ok(()) };
            if is_zero(top) {
                pair.pop();
                continue;
            }
            let Some(divisor) = self.lines.iter().rev().find(|line| line::lead(line).divides(top)) else {
                break;
            };
            if let ([(monomial, _)], [(trail, _), (lead, _)]) = (&mut pair[..], &divisor[..]) {
                *monomial = monomial.rewrite_repeatedly(lead, trail)?;
            } else {
                line::cancel_lead(&self.field, &mut pair, divisor, |a, b| order(b, a))?;
            }
        }
        pair.retain(|(monomial, _)| !is_zero(monomial));
        if let [(monomial, _)] = &pair[..] {
            self.monomials.push(monomial.clone());
        } else {
            line::normalise(&self.field, &mut pair);
            self.lines.push(pair);
        }
        Ok(())
    }
}

fn shifted<M: Monomial, K: Coefficients>(
    terms: &[(M, K::Element)],
    shift: &M,
) -> Result<Line<M, K>, Overflow> {
    terms.iter().map(|(monomial, coefficient)| Ok((monomial.times(shift)?, coefficient.clone()))).collect()
}
