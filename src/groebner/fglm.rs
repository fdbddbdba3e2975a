//! The conversion of Faugère, Gianni, Lazard and Mora, for zero-dimensional ideals modulo a prime.
//!
//! Monomials are visited in the target order. One whose normal form depends on those of the smaller
//! standard monomials is a marked term of the new basis, and the dependence is its element.

use std::sync::OnceLock;

use super::Image;
use super::staircase::{Border, Product, Staircase};
use crate::linalg::modular::{ModularEchelon, add_multiple};
use crate::number::{Int, Modulus};
use crate::polynomial::{Basis, Exponents, Monomial, Polynomial, Term, TermOrder};

/// The conversion of one basis to one order, modulo any prime.
pub(crate) struct Fglm<'a> {
    staircase: &'a Staircase,
    order: &'a TermOrder,
    /// The visits for the first prime. They are the same for almost all others.
    plan: OnceLock<Vec<Visit>>,
}

struct Visit {
    monomial: Exponents,
    origin: Origin,
    is_standard: bool,
}

/// A monomial other than 1, as a variable times the new standard monomial with this index.
type Origin = Option<(usize, usize)>;

impl<'a> Fglm<'a> {
    pub fn new(staircase: &'a Staircase, order: &'a TermOrder) -> Self {
        Fglm { staircase, order, plan: OnceLock::new() }
    }

    /// The new basis, from an image of the basis that the staircase was made from.
    pub fn convert(&self, image: &Image<'_>) -> Basis {
        let repeated = self.plan.get().and_then(|plan| {
            let mut run = Run::new(self.staircase, image);
            plan.iter()
                .all(|visit| run.visit(&visit.monomial, visit.origin) == visit.is_standard)
                .then_some(run)
        });
        let run = repeated.unwrap_or_else(|| {
            let mut run = Run::new(self.staircase, image);
            let plan = self.explore(&mut run);
            self.plan.get_or_init(|| plan);
            run
        });
        Basis::from_reduced(image.ring(), run.elements)
    }

    /// Visits, in increasing order, the monomials that no marked term found so far divides.
    fn explore(&self, run: &mut Run<'_>) -> Vec<Visit> {
        let mut visits = Vec::new();
        let mut waiting: Vec<(Exponents, Origin)> =
            vec![(Exponents::one(self.staircase.variables.len()), None)];
        while let Some((monomial, origin)) = waiting.pop() {
            if run.elements.iter().any(|element| element.lead().divides(&monomial)) {
                continue;
            }
            let is_standard = run.visit(&monomial, origin);
            for (variable, factor) in self.staircase.variables.iter().enumerate().filter(|_| is_standard) {
                let multiple = monomial.product(factor);
                if let Err(place) =
                    waiting.binary_search_by(|(other, _)| self.order.compare(&multiple, other))
                {
                    waiting.insert(place, (multiple, Some((variable, run.standard.len() - 1))));
                }
            }
            visits.push(Visit { monomial, origin, is_standard });
        }
        visits
    }
}

/// The conversion modulo one prime, as far as it has got.
struct Run<'a> {
    quotient: Quotient<'a>,
    echelon: ModularEchelon,
    /// The new standard monomials, with their normal forms for the old basis.
    standard: Vec<(Exponents, Vec<u64>)>,
    elements: Vec<Polynomial>,
}

impl<'a> Run<'a> {
    fn new(staircase: &'a Staircase, image: &'a Image<'_>) -> Self {
        let (modulus, forms) = (image.modulus, vec![None; staircase.border.len()]);
        let quotient = Quotient { residues: &image.residues, staircase, modulus, forms };
        Run { quotient, echelon: ModularEchelon::new(modulus), standard: Vec::new(), elements: Vec::new() }
    }

    /// Files the next monomial as standard, and returns true, or as the marked term of a new element.
    fn visit(&mut self, monomial: &Exponents, origin: Origin) -> bool {
        let size = self.quotient.staircase.size();
        let form = match origin {
            Some((variable, index)) => self.quotient.multiply(variable, &self.standard[index].1),
            None => (0..size).map(|index| u64::from(index == 0)).collect(),
        };
        // The entries after the form say which combination of monomials has it.
        let mut row = vec![0; size + self.standard.len() + 1];
        row[..size].copy_from_slice(&form);
        row[size + self.standard.len()] = 1;
        if self.echelon.absorb(&mut row, size) {
            self.standard.push((monomial.clone(), form));
            return true;
        }
        let monomials = [monomial].into_iter().chain(self.standard.iter().rev().map(|(smaller, _)| smaller));
        let terms = monomials.zip(row[size..].iter().rev()).filter(|&(_, &entry)| entry != 0);
        let terms =
            terms.map(|(m, &entry)| Term { coefficient: Int::from(entry).into(), monomial: m.clone() });
        self.elements.push(Polynomial::from_distinct(terms.collect()));
        false
    }
}

/// The quotient ring, whose elements are vectors of coefficients of the standard monomials.
struct Quotient<'a> {
    residues: &'a [Vec<u64>],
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
                for (&place, &residue) in
                    self.staircase.tails[element].iter().zip(&self.residues[element][1..])
                {
                    form[place] = self.modulus.difference(0, residue);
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
