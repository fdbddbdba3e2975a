//! The remainder of a huge power, by repeated squaring rather than a division step for each degree.

use super::Halt;
use crate::number::{Coefficients, Int, Overflow};
use crate::polynomial::{Marked, Monomial};

/// Below this degree, squaring saves nothing.
const LEAST_DEGREE: Int = Int::Small(128);

/// Appends the remainder of a sum to a result, as [`Reducer::reduce`](super::Reducer::reduce) does, or
/// returns false if that takes too long.
pub(super) type Division<'a, M, K> = dyn FnMut(&Marked<M, K>, &mut Marked<M, K>) -> Result<bool, Halt> + 'a;

/// Appends the remainder of the sum of `terms` to `result`. It gives up, and returns false, if no term has
/// a high degree or a remainder on the way has more than `most_terms`.
#[cold]
pub(super) fn lower_powers<M: Monomial, K: Coefficients>(
    field: K,
    terms: &[(&M, &K::Element)],
    most_terms: usize,
    result: &mut Marked<M, K>,
    divide: &mut Division<'_, M, K>,
) -> Result<bool, Halt> {
    if terms.len() > most_terms || terms.iter().all(|(monomial, _)| monomial.degree() < LEAST_DEGREE) {
        return Ok(false);
    }
    // The remainders of the terms so far add up to `sum / scale`.
    let (mut sum, mut scale) = (Marked::<M, K>::with_capacity(0), K::ONE);
    for &(monomial, coefficient) in terms {
        let Some((power, denominator)) = power(field, monomial, most_terms, divide)? else {
            return Ok(false);
        };
        sum.coefficients.iter_mut().for_each(|c| *c = field.multiply(c, &denominator));
        let factor = field.multiply(coefficient, &scale);
        power.terms().for_each(|(monomial, c)| sum.push(monomial.clone(), field.multiply(c, &factor)));
        scale = field.multiply(&scale, &denominator);
    }
    let mut scaled = result.clone();
    scaled.coefficients.iter_mut().for_each(|c| *c = field.multiply(c, &scale));
    let is_done = divide(&sum, &mut scaled)?;
    if is_done {
        *result = scaled;
    }
    Ok(is_done)
}

/// A multiple of the remainder of a monomial, and the factor.
type ScaledRemainder<M, K> = (Marked<M, K>, <K as Coefficients>::Element);

fn power<M: Monomial, K: Coefficients>(
    field: K,
    monomial: &M,
    most_terms: usize,
    divide: &mut Division<'_, M, K>,
) -> Result<Option<ScaledRemainder<M, K>>, Halt> {
    let (mut rest, mut odd_parts) = (monomial.clone(), Vec::new());
    while rest.degree().is_positive() {
        let half = M::pack((0..rest.capacity()).map(|variable| rest.exponent(variable).shifted_down(1)))?;
        odd_parts.push(std::mem::replace(&mut rest, half.clone()).over(&half).over(&half));
    }
    let (mut value, mut denominator) =
        (Marked::<M, K> { monomials: vec![rest], coefficients: vec![K::ONE] }, K::ONE);
    for odd in odd_parts.iter().rev() {
        // The denominator rides in front, as a coefficient without a monomial, and is scaled with the rest.
        let mut next =
            Marked { monomials: Vec::new(), coefficients: vec![field.multiply(&denominator, &denominator)] };
        if !divide(&square_times(field, &value, odd)?, &mut next)? || next.monomials.len() > most_terms {
            return Ok(None);
        }
        field.normalise(&mut next.coefficients);
        (denominator, value) = (next.coefficients.remove(0), next);
    }
    Ok(Some((value, denominator)))
}

/// `value²·factor`, as a sum that repeats monomials.
fn square_times<M: Monomial, K: Coefficients>(
    field: K,
    value: &Marked<M, K>,
    factor: &M,
) -> Result<Marked<M, K>, Overflow> {
    let mut square = Marked::with_capacity(value.monomials.len().pow(2));
    for (left, a) in value.terms() {
        let left = left.times(factor)?;
        for (right, b) in value.terms() {
            square.push(left.times(right)?, field.multiply(a, b));
        }
    }
    Ok(square)
}
