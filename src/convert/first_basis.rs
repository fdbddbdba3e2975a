//! The reduced basis of an ideal for one order, by the quickest route.
//!
//! Buchberger's algorithm is quick when it can go degree by degree and the coefficients stay short.
//! Otherwise it is far better to get any basis first, and to convert it.

use super::converter::{Converter, SWELL_LIMIT};
use crate::Result;
use crate::groebner::{as_basis, buchberger, buchberger_within};
use crate::polynomial::{Basis, Ideal, Monomial, Polynomial, TermOrder};
use crate::walk::marking::{check_reduced, marking_order};

/// The marked reduced Gröbner basis of `ideal` for `order`, which may be refused as no term order.
pub(crate) fn basis(ideal: &Ideal, order: &TermOrder) -> Result<Basis> {
    order.check(ideal.ring())?;
    Ok(Converter::new(&mut |_| ()).basis(ideal, None, order))
}

impl Converter<'_> {
    /// The basis for `order`. The generators may be a basis for the order `hint` already.
    pub fn basis(&mut self, ideal: &Ideal, hint: Option<&TermOrder>, order: &TermOrder) -> Basis {
        let direct = match ideal.generators().iter().all(is_homogeneous) {
            true if *order == TermOrder::grevlex() => Some(buchberger(ideal, order)),
            true => buchberger_within(ideal, order, SWELL_LIMIT),
            false => as_basis(ideal, Some(order)),
        };
        direct.unwrap_or_else(|| {
            let hinted = hint.and_then(|hint| Some((as_basis(ideal, Some(hint))?, hint.clone())));
            let (start, from) = hinted.unwrap_or_else(|| any_basis(ideal));
            if from == *order { start } else { self.quickest(&start, &from, order) }
        })
    }
}

/// A basis and its order: the generators, if they are a reduced basis as they are marked, or else grevlex.
pub(super) fn any_basis(ideal: &Ideal) -> (Basis, TermOrder) {
    let as_marked = || {
        check_reduced(ideal.generators()).ok()?;
        let order = marking_order(ideal)?;
        Some((as_basis(ideal, None)?, order))
    };
    as_marked().unwrap_or_else(|| (buchberger(ideal, &TermOrder::grevlex()), TermOrder::grevlex()))
}

fn is_homogeneous(polynomial: &Polynomial) -> bool {
    let degree = polynomial.lead().degree();
    polynomial.terms().iter().all(|term| term.monomial.degree() == degree)
}
