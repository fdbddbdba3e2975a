//! The critical pairs of a growing basis, pruned by the criteria of Gebauer and Möller.
//!
//! Only leading monomials play a part. Once every pair that this set hands out reduces to zero,
//! the minimal elements are a Gröbner basis.

use crate::number::Int;
use crate::polynomial::Monomial;

pub(super) struct Pair<M> {
    pub older: usize,
    pub newer: usize,
    pub lcm: M,
    /// The degree that the S-polynomial would have if the input had been homogenised.
    pub sugar: Int,
}

pub(super) struct Pairs<M> {
    leads: Vec<M>,
    /// For each element, its sugar less the degree of its leading monomial.
    surplus: Vec<Int>,
    /// The elements whose leading monomial no later one divides.
    minimal: Vec<usize>,
    waiting: Vec<Pair<M>>,
}

impl<M: Monomial> Pairs<M> {
    pub fn new() -> Self {
        Pairs { leads: Vec::new(), surplus: Vec::new(), minimal: Vec::new(), waiting: Vec::new() }
    }

    /// The indices of the elements whose leading monomial no later one divides, oldest first.
    pub fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    pub fn least_sugar(&self) -> Option<&Int> {
        self.waiting.iter().map(|pair| &pair.sugar).min()
    }

    /// Removes and returns the pairs with at most this sugar.
    pub fn take(&mut self, sugar: &Int) -> Vec<Pair<M>> {
        self.waiting.extract_if(.., |pair| pair.sugar <= *sugar).collect()
    }

    /// Adds the next element, whose leading monomial no earlier one divides.
    pub fn insert(&mut self, lead: M, sugar: &Int) {
        let (newer, leads) = (self.leads.len(), &self.leads);
        let surplus = (sugar - &lead.degree()).max(Int::ZERO);
        self.waiting.retain(|pair| {
            let is_chained = |end: usize| leads[end].lcm(&lead) != pair.lcm;
            !(lead.divides(&pair.lcm) && is_chained(pair.older) && is_chained(pair.newer))
        });

        // A divisor is lex-smaller than its multiples. Among equals, a coprime pair comes first.
        let candidate = |&older: &usize| (leads[older].lcm(&lead), !leads[older].is_coprime(&lead), older);
        let mut candidates: Vec<_> = self.minimal.iter().map(candidate).collect();
        candidates.sort_unstable();
        let mut kept: Vec<M> = Vec::new();
        for (lcm, is_needed, older) in candidates {
            if !kept.iter().any(|smaller| smaller.divides(&lcm)) {
                kept.push(lcm.clone());
                if is_needed {
                    let sugar = lcm.degree() + (&surplus).max(&self.surplus[older]);
                    self.waiting.push(Pair { older, newer, lcm, sugar });
                }
            }
        }

        self.minimal.retain(|&older| !lead.divides(&leads[older]));
        self.minimal.push(newer);
        self.leads.push(lead);
        self.surplus.push(surplus);
    }
}
