//! The order of walls, which decides each cone's parent.
//!
//! Walls are compared by the lex-smaller side of the primitive normal and then by the other side, both
//! decreasing. The order is the same in all cones and on both sides of a wall. It fixes the tree, and
//! with that the meaning of a checkpoint.

use std::cmp::Reverse;

use crate::polynomial::Monomial;
use crate::symmetry::Permutation;
use crate::walk::flip::Wall;

/// Says which variable counts as the first, the second and so on: `source(v)` is the rank of variable
/// `v`. `None` stands for the ring's own order. Only the search by orbits needs another.
pub(crate) type VariableRanks<'a> = Option<&'a Permutation>;

/// The place of a wall of one cone. Those that lead down come before those that lead up.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct WallKey<M> {
    pub leads_up: bool,
    sides: Reverse<(M, M)>,
}

impl<M: Monomial> WallKey<M> {
    /// For the wall on which a marked monomial ties with another one.
    #[inline(always)]
    pub fn new(lead: &M, term: &M, ranks: VariableRanks<'_>) -> WallKey<M> {
        let Wall { mut from, mut to } = Wall::between(lead, term);
        if let Some(ranks) = ranks {
            [from, to] = [from, to].map(|side| renumbered(&side, ranks));
        }
        let leads_up = from > to;
        WallKey { leads_up, sides: Reverse(if leads_up { (to, from) } else { (from, to) }) }
    }
}

#[inline(never)]
fn renumbered<M: Monomial>(monomial: &M, ranks: &Permutation) -> M {
    monomial.relabelled(|variable| ranks.source(variable))
}
