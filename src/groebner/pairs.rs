//! The critical pairs of a growing basis, pruned by the criteria of Gebauer and Möller.
//!
//! Only leading monomials play a part. Once every pair that this set hands out reduces to zero,
//! the minimal elements are a Gröbner basis.

use crate::number::Int;
use crate::polynomial::{Grading, Monomial};

#[derive(Clone)]
pub(super) struct CriticalPair<M> {
    pub older: usize,
    pub newer: usize,
    pub lcm: M,
    /// The degree that the S-polynomial would have if the input had been homogenised.
    pub sugar: Int,
}

pub(super) struct Pairs<M> {
    grading: Grading,
    leads: Vec<M>,
    /// For each element, its sugar less the degree of its leading monomial.
    surplus: Vec<Int>,
    /// The elements whose leading monomial no later one divides.
    minimal: Vec<usize>,
    /// Those of them that have a tail. The S-polynomial of two others is zero.
    with_tail: Vec<usize>,
    waiting: Vec<CriticalPair<M>>,
}

impl<M: Monomial> Pairs<M> {
    pub fn new(grading: Grading) -> Self {
        let (minimal, with_tail) = (Vec::new(), Vec::new());
        Pairs { grading, leads: Vec::new(), surplus: Vec::new(), minimal, with_tail, waiting: Vec::new() }
    }

    /// The leading monomial of each element.
    pub fn leads(&self) -> &[M] {
        &self.leads
    }

    /// The indices of the elements whose leading monomial no later one divides, oldest first.
    pub fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    pub fn least_sugar(&self) -> Option<&Int> {
        self.waiting.iter().map(|pair| &pair.sugar).min()
    }

    /// The pairs that are still to be reduced.
    pub fn waiting(&self) -> &[CriticalPair<M>] {
        &self.waiting
    }

    /// Removes and returns the first `count` pairs with at most this sugar.
    pub fn take(&mut self, sugar: &Int, count: usize) -> Vec<CriticalPair<M>> {
        self.waiting.extract_if(.., |pair| pair.sugar <= *sugar).take(count).collect()
    }

    /// The estimated work of [`Pairs::insert`].
    pub fn work(&self) -> usize {
        2 * self.waiting.len() + self.minimal.len() + 8 * self.with_tail.len()
    }

    /// Adds the next element, whose leading monomial no earlier one divides.
    pub fn insert(&mut self, lead: M, sugar: &Int, has_tail: bool) {
        let (newer, leads) = (self.leads.len(), &self.leads);
        debug_assert!(!self.with_tail.iter().any(|&older| leads[older].divides(&lead)));
        let surplus = (sugar - &self.grading.degree(&lead)).max(Int::ZERO);
        self.waiting.retain(|pair| {
            let is_chained = |end: usize| leads[end].lcm(&lead) != pair.lcm;
            !(lead.divides(&pair.lcm) && is_chained(pair.older) && is_chained(pair.newer))
        });

        // The lcm with a coprime monomial divides no other lcm, since the partners are minimal.
        let partners = if has_tail { &self.minimal } else { &self.with_tail };
        let sharing = partners.iter().filter(|&&older| !leads[older].is_coprime(&lead));
        for (lcm, older) in minimal_monomials(sharing.map(|&older| (leads[older].lcm(&lead), older))) {
            let sugar = self.grading.degree(&lcm) + (&surplus).max(&self.surplus[older]);
            self.waiting.push(CriticalPair { older, newer, lcm, sugar });
        }

        for list in [&mut self.minimal, &mut self.with_tail] {
            list.retain(|&older| !lead.divides(&leads[older]));
        }
        self.minimal.push(newer);
        self.with_tail.extend(has_tail.then_some(newer));
        self.leads.push(lead);
        self.surplus.push(surplus);
    }
}

/// The monomials that no other divides, each with its label. Of equal ones it keeps the first.
#[inline]
pub(super) fn minimal_monomials<M: Monomial, T>(monomials: impl Iterator<Item = (M, T)>) -> Vec<(M, T)> {
    let mut kept: Vec<(M, T)> = Vec::new();
    for (monomial, label) in monomials {
        if !kept.iter().any(|(smaller, _)| smaller.divides(&monomial)) {
            kept.retain(|(larger, _)| !monomial.divides(larger));
            kept.push((monomial, label));
        }
    }
    kept
}
