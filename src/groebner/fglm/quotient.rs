//! The quotient ring modulo primes. Its elements are rows of coefficients of the standard monomials.

use super::staircase::{Border, Staircase};
use crate::base::{Budget, Budgeted};
use crate::linalg::modular::{LANES, Moduli, Word};

/// The normal forms that are added together. Neighbours in the border have about the same length.
const CHUNK: usize = 32;

pub(super) struct QuotientRing<'a, W> {
    pub staircase: &'a Staircase,
    pub moduli: &'a Moduli<W>,
    pub budget: &'a Budget,
    /// The coefficients of the tail of each element of the basis.
    tails: &'a [Vec<W>],
    /// The normal forms of the border monomials that have been needed.
    forms: Vec<Option<Vec<W>>>,
    /// The vectors of each, up to the last that is not zero.
    lengths: Vec<usize>,
    known_forms: usize,
}

impl<'a, W: Word> QuotientRing<'a, W> {
    pub fn new(
        staircase: &'a Staircase,
        moduli: &'a Moduli<W>,
        tails: &'a [Vec<W>],
        budget: &'a Budget,
    ) -> Self {
        QuotientRing {
            staircase,
            moduli,
            budget,
            tails,
            forms: vec![None; staircase.border.len()],
            lengths: vec![0; staircase.border.len()],
            known_forms: 0,
        }
    }

    /// The normal form of 1.
    pub fn one(&self) -> Vec<W> {
        let mut one = self.moduli.zeros(self.staircase.size());
        if !one.is_empty() {
            self.moduli.set_entry(&mut one, 0, self.moduli.one());
        }
        one
    }

    /// The normal form of a border monomial that has been prepared.
    pub fn form(&self, index: usize) -> &[W] {
        self.forms[index].as_deref().unwrap_or_else(|| unreachable!("the form was prepared"))
    }

    pub fn multiply(&mut self, variable: usize, element: &[W]) -> Budgeted<Vec<W>> {
        self.prepare(self.missing(variable, element))?;
        self.product(variable, element)
    }

    /// Computes the normal forms of these border monomials.
    pub fn prepare(&mut self, mut wanted: Vec<usize>) -> Budgeted<()> {
        // A normal form needs only those of smaller monomials, so this ends.
        while let Some(&index) = wanted.last() {
            if self.forms[index].is_some() {
                wanted.pop();
                continue;
            }
            let form = match self.staircase.border[index] {
                Border::Marked(element) => self.negated_tail(element),
                Border::Multiple { variable, of } => {
                    let missing =
                        self.forms[of].as_ref().map_or(vec![of], |factor| self.missing(variable, factor));
                    if !missing.is_empty() {
                        wanted.extend(missing);
                        continue;
                    }
                    self.product(variable, self.form(of))?
                }
            };
            self.known_forms += 1;
            self.budget.hold(self.known_forms * size_of_val(&form[..]))?;
            self.budget.spend(form.len())?;
            self.lengths[index] = trimmed(&form).len() / LANES;
            self.forms[index] = Some(form);
        }
        Ok(())
    }

    fn negated_tail(&self, element: usize) -> Vec<W> {
        let (moduli, mut form) = (self.moduli, self.moduli.zeros(self.staircase.size()));
        for (index, &place) in self.staircase.tails[element].iter().enumerate() {
            moduli.set_entry(&mut form, place, moduli.entry(&self.tails[element], index));
        }
        moduli.scale(&mut form, &moduli.negated(&moduli.one()));
        form
    }

    /// The border monomials in `variable` times `element` whose normal forms are not known yet.
    fn missing(&self, variable: usize, element: &[W]) -> Vec<usize> {
        let mut missing = Vec::new();
        for &(index, product) in &self.staircase.crossings[variable] {
            if self.forms[product].is_none() && !self.moduli.is_zero(&self.moduli.entry(element, index)) {
                missing.push(product);
            }
        }
        missing
    }

    /// The normal form of `variable` times `element`, when no form is missing.
    fn product(&self, variable: usize, element: &[W]) -> Budgeted<Vec<W>> {
        let (moduli, crossings) = (self.moduli, &self.staircase.crossings[variable]);
        let mut shifted = moduli.zeros(self.staircase.size());
        for &(index, product) in &self.staircase.shifts[variable] {
            moduli.set_entry(&mut shifted, product, moduli.entry(element, index));
        }
        let (mut sums, mut multiples) = (moduli.sums(&shifted), Vec::with_capacity(CHUNK));
        for chunk in crossings.chunks(CHUNK) {
            let mut length = 0;
            multiples.clear();
            for &(index, product) in chunk {
                let entry = moduli.entry(element, index);
                if !moduli.is_zero(&entry) {
                    multiples.push((entry, self.form(product)));
                    length = length.max(self.lengths[product]);
                }
            }
            self.budget.spend(5 * CHUNK + multiples.len() * length)?;
            moduli.add_multiples(&mut sums[..length], &multiples);
        }
        Ok(moduli.residues(&sums))
    }
}

/// A row without the vectors of zeros at its end.
pub(super) fn trimmed<W: Word>(row: &[W]) -> &[W] {
    let last = row.as_chunks::<LANES>().0.iter().rposition(|pack| *pack != [W::default(); LANES]);
    &row[..last.map_or(0, |last| (last + 1) * LANES)]
}
