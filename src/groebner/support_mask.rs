//! A word for each monomial that shows which variables divide it, to rule out most divisors at a glance.

use crate::polynomial::Monomial;

/// The bit that stands for all variables from the 64th on.
pub(crate) const SHARED_BIT: u64 = 1 << 63;

#[inline]
pub(crate) fn support_mask(monomial: &impl Monomial) -> u64 {
    let mut mask = 0;
    monomial.for_each_power(|variable, _| mask |= 1 << variable.min(63));
    mask
}

/// The places in `masks` of those that are contained in `mask`.
#[inline]
pub(crate) fn submasks(masks: &[u64], mask: u64) -> impl Iterator<Item = usize> {
    masks.iter().enumerate().filter(move |&(_, other)| other & !mask == 0).map(|(place, _)| place)
}
