//! The initial ideal for a weight vector, which may lie on a wall or outside the positive orthant.

use crate::linalg::Echelon;
use crate::number::Int;
use crate::polyhedral::Space;
use crate::polynomial::{Basis, Ideal, Polynomial, TermOrder};
use crate::{Error, Result};

/// The reduced basis of `in_w(I)`. It consists of the initial forms of the ideal's basis for an order
/// that refines the weights.
pub(crate) fn initial_ideal(ideal: &Ideal, weights: Vec<Int>) -> Result<Basis> {
    let (ring, found) = (ideal.ring(), weights.len());
    if found != ring.arity() {
        return Err(Error::Invalid(format!(
            "there are {found} weights, but {ring} has {} variables",
            ring.arity()
        )));
    }
    let basis = super::basis(ideal, &well_founded(TermOrder::grevlex().after(weights.clone()), ideal)?)?;
    let forms = basis.polynomials().iter().map(|polynomial| polynomial.heaviest_terms(&weights));
    Ok(Basis::from_reduced(ring.clone(), forms.collect()))
}

/// A term order that marks the bases of `ideal` as `order` does: `order` itself, or `order` after a
/// positive grading of the generators.
pub(crate) fn well_founded(order: TermOrder, ideal: &Ideal) -> Result<TermOrder> {
    if order.check(ideal.ring()).is_ok() {
        return Ok(order);
    }
    let arity = ideal.ring().arity();
    let space = Space::meeting_orthant(
        arity,
        &Echelon::new(arity, ideal.generators().iter().flat_map(Polynomial::normals)),
    );
    if space.grading().iter().all(Int::is_positive) {
        return Ok(order.after(space.grading().to_vec()));
    }
    Err(Error::Order(
        "this order makes a variable smaller than 1, so the generators must be homogeneous for some \
         positive weights, and they are not"
            .into(),
    ))
}
