//! Polynomials whose monomials lie on one line, in the direction of a facet's normal.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::number::{Coefficients, Overflow};
use crate::polynomial::Monomial;

/// Terms in increasing order, so that the leading one is last.
pub(super) type Line<M, K> = SmallVec<[(M, <K as Coefficients>::Element); 2]>;

/// The leading monomial of a non-zero line.
#[inline]
pub(super) fn lead<M, C>(line: &[(M, C)]) -> &M {
    &line[line.len() - 1].0
}

/// The multipliers of a reduction step `line ← scale·line − factor·shift·divisor`.
pub(super) struct Multipliers<M, K: Coefficients> {
    /// `None` stands for one.
    pub scale: Option<K::Element>,
    pub factor: K::Element,
    pub shift: M,
}

/// Cancels the leading term of `line` by a multiple of the normalised `divisor`, whose leading
/// monomial divides it. Both are sorted by `order`.
pub(super) fn cancel_lead<M: Monomial, K: Coefficients>(
    field: &K,
    line: &mut Line<M, K>,
    divisor: &[(M, K::Element)],
    order: impl Fn(&M, &M) -> Ordering,
) -> Result<Multipliers<M, K>, Overflow> {
    let last = line.len() - 1;
    let (top, value) = line.swap_remove(last);
    let (tail, marked) = divisor.split_at(divisor.len() - 1);
    let (scale, factor) = field.cancel(value, &marked[0].1);
    if let Some(scale) = &scale {
        line.iter_mut().for_each(|(_, c)| *c = field.multiply(c, scale));
    }
    let shift = top.over(&marked[0].0);
    for (monomial, coefficient) in tail {
        let monomial = monomial.times(&shift)?;
        let place = line.binary_search_by(|(other, _)| order(other, &monomial)).unwrap_or_else(|place| {
            line.insert(place, (monomial, K::Element::default()));
            place
        });
        field.sub_product(&mut line[place].1, &factor, coefficient);
        if K::is_zero(&line[place].1) {
            line.remove(place);
        }
    }
    Ok(Multipliers { scale, factor, shift })
}

/// Scales a non-zero line so that it can serve as a divisor.
pub(super) fn normalise<M: Monomial, K: Coefficients>(field: &K, line: &mut Line<M, K>) {
    let mut values: SmallVec<[K::Element; 4]> =
        line.iter_mut().rev().map(|(_, c)| std::mem::take(c)).collect();
    field.normalise(&mut values);
    line.iter_mut().rev().zip(values).for_each(|((_, c), value)| *c = value);
}
