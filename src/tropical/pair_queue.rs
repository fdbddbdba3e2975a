//! The critical pairs of a basis that has many sparse leading monomials, by degree.
//!
//! The criteria are those of Gebauer and Möller. A flip on a ridge inserts thousands of elements and few
//! pairs are of use, so most are ruled out by the supports alone, and the chain criterion is applied only
//! when a pair is due.

use std::collections::BTreeMap;

use crate::base::CompactSort;
use crate::groebner::{SHARED_BIT, submasks, support_mask};
use crate::number::Int;
use crate::polynomial::Monomial;

pub(super) struct PairQueue<M> {
    leads: Vec<M>,
    masks: Vec<u64>,
    /// Whether no later leading monomial divides each.
    is_minimal: Vec<bool>,
    /// The older and the newer element of each pair, by the degree of their least common multiple.
    waiting: BTreeMap<Int, Vec<(u32, u32)>>,
    /// For older elements: the degree of `lcm / lead`, that quotient, and the element.
    quotients: Vec<(Int, M, usize)>,
}

impl<M: Monomial> PairQueue<M> {
    pub fn with_capacity(elements: usize) -> Self {
        let (leads, masks, is_minimal) =
            (Vec::with_capacity(elements), Vec::with_capacity(elements), Vec::with_capacity(elements));
        PairQueue { leads, masks, is_minimal, waiting: BTreeMap::new(), quotients: Vec::new() }
    }

    pub fn leads(&self) -> &[M] {
        &self.leads
    }

    pub fn is_minimal(&self, element: usize) -> bool {
        self.is_minimal[element]
    }

    /// Whether a leading monomial divides `monomial`.
    pub fn is_reducible(&self, monomial: &M) -> bool {
        submasks(&self.masks, support_mask(monomial)).any(|element| self.leads[element].divides(monomial))
    }

    /// Adds the next element, whose leading monomial no earlier one divides.
    pub fn insert(&mut self, lead: M) {
        let (newer, mask, degree) = (self.leads.len(), support_mask(&lead), lead.degree());
        for (older, _) in self.masks.iter().enumerate().filter(|&(_, other)| mask & !other == 0) {
            self.is_minimal[older] &= !lead.divides(&self.leads[older]);
        }
        // A quotient that is one variable makes all others with that variable superfluous, so those that
        // bring at most one new variable go first.
        let mut variables = 0;
        self.quotients.clear();
        for goes_first in [true, false] {
            for (older, &other) in self.masks.iter().enumerate() {
                let foreign = other & !mask;
                if other & mask == 0
                    || foreign & variables != 0
                    || (foreign & foreign.wrapping_sub(1) == 0) != goes_first
                {
                    continue;
                }
                let quotient = self.leads[older].excess(&lead);
                let (size, support) = (quotient.degree(), support_mask(&quotient));
                if support & variables == 0 {
                    variables |= if size.is_one() { support & !SHARED_BIT } else { 0 };
                    self.quotients.push((size, quotient, older));
                }
            }
        }
        self.quotients.compact_sort_by(|a, b| a.0.cmp(&b.0));
        for (place, (size, quotient, older)) in self.quotients.iter().enumerate() {
            let is_plain_variable = size.is_one() && self.masks[*older] & SHARED_BIT == 0;
            if is_plain_variable
                || !self.quotients[..place].iter().any(|(_, smaller, _)| smaller.divides(quotient))
            {
                self.waiting.entry(&degree + size).or_default().push((*older as u32, newer as u32));
            }
        }
        self.leads.push(lead);
        self.masks.push(mask);
        self.is_minimal.push(true);
    }

    /// Removes a pair of the least degree that no later element makes superfluous, unless that degree is
    /// at least `bound`.
    pub fn pop(&mut self, bound: Option<&Int>) -> Option<(usize, usize)> {
        loop {
            let mut entry =
                self.waiting.first_entry().filter(|entry| bound.is_none_or(|bound| entry.key() < bound))?;
            let Some((older, newer)) = entry.get_mut().pop() else {
                entry.remove();
                continue;
            };
            let (older, newer) = (older as usize, newer as usize);
            let lcm = self.leads[older].lcm(&self.leads[newer]);
            let mut later = submasks(&self.masks[newer + 1..], self.masks[older] | self.masks[newer]);
            let is_chained = later.any(|offset| {
                let middle = &self.leads[newer + 1 + offset];
                middle.divides(&lcm) && [older, newer].iter().all(|&end| self.leads[end].lcm(middle) != lcm)
            });
            if !is_chained {
                return Some((older, newer));
            }
        }
    }
}
