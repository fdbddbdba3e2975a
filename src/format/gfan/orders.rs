//! gfan's orders, which need not be term orders: it allows negative weights, and its reverse
//! lexicographic order does not compare degrees first.

use crate::number::vector;
use crate::{Ring, TermOrder};

/// The smaller power of the last variable is greater, then that of the last but one, and so on.
pub(super) fn reverse_lex(ring: &Ring) -> TermOrder {
    let row = |variable| vector::negated(&vector::unit(ring.arity(), variable));
    (0..ring.arity()).map(row).fold(TermOrder::lex(), TermOrder::after)
}
