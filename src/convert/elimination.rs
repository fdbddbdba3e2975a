//! Elimination: in an order that first compares the degree in some variables, the elements of a reduced
//! basis that are free of them are the reduced basis of the elimination ideal.

use crate::number::Int;
use crate::polynomial::{Basis, Polynomial, Ring, Term, TermOrder};
use crate::{Error, Result};

pub(super) struct Elimination {
    is_eliminated: Vec<bool>,
    subring: Ring,
}

impl Elimination {
    pub fn new(ring: &Ring, names: &[String]) -> Result<Elimination> {
        if let Some(name) = names.iter().find(|name| !ring.variables().contains(name)) {
            return Err(Error::Invalid(format!("cannot eliminate `{name}`: it is not a variable of {ring}")));
        }
        let kept: Vec<&String> = ring.variables().iter().filter(|name| !names.contains(name)).collect();
        if kept.is_empty() {
            return Err(Error::Invalid(format!(
                "cannot eliminate all the variables of {ring}: keep at least one"
            )));
        }
        let is_eliminated = ring.variables().iter().map(|name| names.contains(name)).collect();
        Ok(Elimination { is_eliminated, subring: Ring::new(ring.field(), kept)? })
    }

    /// An elimination order that agrees with `ties` on the subring.
    pub fn order(&self, ties: &TermOrder) -> TermOrder {
        ties.clone().after(self.is_eliminated.iter().map(|&flag| Int::from(u32::from(flag))).collect())
    }

    /// The indices of the eliminated variables.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.is_eliminated.len()).filter(|&variable| self.is_eliminated[variable]).collect()
    }

    /// The elements of a basis for [`Elimination::order`] that lie in the subring, as a basis there.
    pub fn restrict(&self, basis: Basis) -> Basis {
        let project = |term: &Term| Term {
            coefficient: term.coefficient.clone(),
            monomial: term
                .monomial
                .iter()
                .zip(&self.is_eliminated)
                .filter(|&(_, &gone)| !gone)
                .map(|(e, _)| e)
                .collect(),
        };
        let restrict = |p: &Polynomial| Polynomial::from_distinct(p.terms().iter().map(project).collect());
        Basis::from_reduced(
            self.subring.clone(),
            basis.without(&self.variables()).polynomials().iter().map(restrict).collect(),
        )
    }
}
