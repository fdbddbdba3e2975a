//! gfan's orders, which need not be term orders: it allows negative weights, and its reverse
//! lexicographic order does not compare degrees first.

use super::normals;
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector;
use crate::polyhedral::Space;
use crate::{Error, Ideal, Result, Ring, TermOrder};

/// The smaller power of the last variable is greater, then that of the last but one, and so on.
pub(super) fn reverse_lex(ring: &Ring) -> TermOrder {
    let row = |variable| vector::negated(&vector::unit(ring.arity(), variable));
    (0..ring.arity()).map(row).fold(TermOrder::lex(), TermOrder::after)
}

/// A term order that marks the bases of `ideal` as `order` does: `order` itself, or `order` after a
/// positive grading of the generators.
pub(super) fn well_founded(order: TermOrder, ideal: &Ideal) -> Result<TermOrder> {
    if order.check(ideal.ring()).is_ok() {
        return Ok(order);
    }
    let arity = ideal.ring().arity();
    let space = Space::meeting_orthant(arity, &Echelon::new(arity, normals(ideal)));
    if space.grading().iter().all(Int::is_positive) {
        return Ok(order.after(space.grading().to_vec()));
    }
    Err(Error::Order(
        "this order makes a variable smaller than 1, so the generators must be homogeneous for some \
         positive weights, and they are not"
            .into(),
    ))
}
