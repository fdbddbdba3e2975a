//! The conversion of Faugère, Gianni, Lazard and Mora, for zero-dimensional ideals modulo a prime.
//!
//! Monomials are visited in the target order. One whose normal form depends on those of the smaller
//! standard monomials is a marked term of the new basis, and the dependence is its element.

use super::dense::{Triangle, add_multiple};
use super::staircase::{Border, Product, Staircase};
use crate::number::{Int, Modulus};
use crate::polynomial::{Basis, Exponents, Monomial, Polynomial, Term, TermOrder};

/// The basis for `order` of the ideal of `basis`, which is over the field of `modulus` and has the
/// monomials from which `staircase` was made.
pub(crate) fn fglm(basis: &Basis, staircase: &Staircase, modulus: Modulus, order: &TermOrder) -> Basis {
    let size = staircase.size();
    let mut quotient = Quotient { basis, staircase, modulus, forms: vec![None; staircase.border.len()] };
    let mut triangle = Triangle::new(modulus);
    let mut standard: Vec<(Exponents, Vec<u64>)> = Vec::with_capacity(size);
    let mut elements: Vec<Polynomial> = Vec::new();
    // In decreasing order. All but 1 are a variable times a standard monomial.
    let mut waiting = vec![(Exponents::one(basis.ring().arity()), None::<(usize, usize)>)];
    while let Some((monomial, origin)) = waiting.pop() {
        if elements.iter().any(|element| element.lead().divides(&monomial)) {
            continue;
        }
        let form = match origin {
            Some((variable, index)) => quotient.multiply(variable, &standard[index].1),
            None => (0..size).map(|index| u64::from(index == 0)).collect(),
        };
        // The entries after the form say which combination of monomials has it.
        let mut row = form.clone();
        row.resize(size + standard.len(), 0);
        row.push(1);
        if !triangle.absorb(&mut row, size) {
            let monomials = standard.iter().map(|(monomial, _)| monomial).chain([&monomial]);
            let terms = monomials.zip(&row[size..]).filter(|&(_, &entry)| entry != 0);
            let term = |(monomial, &entry): (&Exponents, &u64)| Term {
                coefficient: Int::from(entry).into(),
                monomial: monomial.clone(),
            };
            let mut terms: Vec<Term> = terms.map(term).collect();
            terms.reverse();
            elements.push(Polynomial::from_distinct(terms));
            continue;
        }
        for (variable, factor) in staircase.variables.iter().enumerate() {
            let multiple = monomial.product(factor);
            if !elements.iter().any(|element| element.lead().divides(&multiple))
                && let Err(place) = waiting.binary_search_by(|(other, _)| order.compare(&multiple, other))
            {
                waiting.insert(place, (multiple, Some((variable, standard.len()))));
            }
        }
        standard.push((monomial, form));
    }
    Basis::from_reduced(basis.ring().clone(), elements)
}

/// The quotient ring, whose elements are vectors of coefficients of the standard monomials.
struct Quotient<'a> {
    basis: &'a Basis,
    staircase: &'a Staircase,
    modulus: Modulus,
    /// The normal forms of the border monomials that have been needed, without trailing zeros.
    forms: Vec<Option<Vec<u64>>>,
}

impl Quotient<'_> {
    fn multiply(&mut self, variable: usize, vector: &[u64]) -> Vec<u64> {
        let mut wanted = self.missing(variable, vector);
        // A normal form needs only those of smaller monomials, so this ends.
        while let Some(&index) = wanted.last() {
            if self.forms[index].is_some() {
                wanted.pop();
                continue;
            }
            match self.border_form(index) {
                Ok(mut form) => {
                    form.truncate(form.iter().rposition(|&entry| entry != 0).map_or(0, |last| last + 1));
                    self.forms[index] = Some(form);
                }
                Err(missing) => wanted.extend(missing),
            }
        }
        self.product(variable, vector)
    }

    /// The normal form of a border monomial, or the border monomials whose forms it needs first.
    fn border_form(&self, index: usize) -> Result<Vec<u64>, Vec<usize>> {
        match self.staircase.border[index] {
            Border::Marked(element) => {
                let mut form = vec![0; self.staircase.size()];
                let tail = &self.basis.polynomials()[element].terms()[1..];
                for (&place, term) in self.staircase.tails[element].iter().zip(tail) {
                    form[place] =
                        self.modulus.difference(0, self.modulus.residue(term.coefficient.numerator()));
                }
                Ok(form)
            }
            Border::Multiple { variable, of } => {
                let factor = self.forms[of].as_ref().ok_or_else(|| vec![of])?;
                let missing = self.missing(variable, factor);
                if missing.is_empty() { Ok(self.product(variable, factor)) } else { Err(missing) }
            }
        }
    }

    /// The terms of `variable` times `vector`, before any reduction.
    fn terms(&self, variable: usize, vector: &[u64]) -> impl Iterator<Item = (Product, u64)> {
        let terms = self.staircase.products.iter().zip(vector).filter(|&(_, &entry)| entry != 0);
        terms.map(move |(products, &entry)| (products[variable], entry))
    }

    fn missing(&self, variable: usize, vector: &[u64]) -> Vec<usize> {
        let unknown = |(product, _)| match product {
            Product::Border(index) if self.forms[index].is_none() => Some(index),
            _ => None,
        };
        self.terms(variable, vector).filter_map(unknown).collect()
    }

    /// The normal form of `variable` times `vector`, when no form is missing.
    fn product(&self, variable: usize, vector: &[u64]) -> Vec<u64> {
        let mut sums = vec![0; self.staircase.size()];
        for (product, entry) in self.terms(variable, vector) {
            if let Product::Standard(index) = product {
                sums[index] = entry;
            }
        }
        for (product, entry) in self.terms(variable, vector) {
            if let Product::Border(index) = product {
                add_multiple(
                    self.modulus,
                    &mut sums,
                    entry,
                    self.forms[index].as_deref().unwrap_or_default(),
                );
            }
        }
        sums.iter_mut().for_each(|sum| *sum = self.modulus.reduce(*sum));
        sums
    }
}
