//! The direction of a facet's normal, as a pair of monomials.

use std::cmp::Ordering;

use crate::number::{Int, Overflow, vector};
use crate::polynomial::Monomial;

/// The primitive inner normal `u` of a facet, as `x^u = from / to` in lowest terms.
///
/// Inside the cone `from` is the greater of the two, and beyond the facet `to` is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Wall<M> {
    pub from: M,
    pub to: M,
}

impl<M: Monomial> Wall<M> {
    /// The wall whose inner normal is a positive multiple of `normal`.
    pub fn from_normal(normal: &[Int]) -> Result<Wall<M>, Overflow> {
        let mut normal = normal.to_vec();
        vector::make_primitive(&mut normal);
        Ok(Wall {
            from: M::pack(normal.iter().map(|entry| entry.clone().max(Int::ZERO)))?,
            to: M::pack(normal.iter().map(|entry| (-entry).max(Int::ZERO)))?,
        })
    }

    /// The wall on which a marked monomial ties with a monomial of its tail.
    #[inline]
    pub fn between(lead: &M, term: &M) -> Wall<M> {
        let (from, to) = (lead.excess(term), term.excess(lead));
        if from.has_simple_factor() || to.has_simple_factor() {
            return Wall { from, to };
        }
        Wall::without_common_factor(from, to)
    }

    #[inline(never)]
    fn without_common_factor(from: M, to: M) -> Wall<M> {
        let mut factor = Int::ZERO;
        for side in [&from, &to] {
            side.for_each_power(|_, exponent| factor = factor.gcd(&exponent));
        }
        if factor.is_one() {
            return Wall { from, to };
        }
        // Dividing by a common factor cannot overflow.
        Wall::from_normal(&from.difference(&to, from.capacity())).unwrap_or(Wall { from, to })
    }

    /// Whether `lead / term` is a positive power of `x^u`, given that `from` divides `lead`.
    #[inline]
    pub fn ties(&self, lead: &M, term: &M) -> bool {
        if !self.to.divides(term) {
            return false;
        }
        let (mut lead, mut term) = (lead.over(&self.from), term.over(&self.to));
        for _ in 0..8 {
            if lead == term {
                return true;
            }
            if !(self.from.divides(&lead) && self.to.divides(&term)) {
                return false;
            }
            (lead, term) = (lead.over(&self.from), term.over(&self.to));
        }
        lead == term || Wall::between(&lead, &term) == *self
    }

    /// How the cone's own order compares two monomials on a line in the direction of the normal.
    #[inline]
    pub fn order(&self) -> impl Fn(&M, &M) -> Ordering + Copy + use<M> {
        let is_lex = self.from > self.to;
        move |a, b| if is_lex { a.cmp(b) } else { b.cmp(a) }
    }
}
