//! What the kernels need from a monomial, whatever its width.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;

use super::Exponents;
use crate::number::{Int, Overflow};

/// A product of powers of the variables. `Ord` is the lexicographic term order.
pub(crate) trait Monomial: Clone + Debug + Ord + Hash + Send + Sync + 'static {
    /// The monomial with these exponents, none of them negative.
    fn pack(exponents: impl Iterator<Item = Int>) -> Result<Self, Overflow>;

    /// How many variables it has room for. Those beyond the ring's have exponent zero.
    fn capacity(&self) -> usize;
    fn exponent(&self, variable: usize) -> Int;
    fn degree(&self) -> Int;
    fn divides(&self, other: &Self) -> bool;
    fn is_coprime(&self, other: &Self) -> bool;
    fn times(&self, other: &Self) -> Result<Self, Overflow>;
    /// `self / divisor`, where `divisor` divides `self`.
    fn over(&self, divisor: &Self) -> Self;
    /// `self / gcd(self, other)`.
    fn excess(&self, other: &Self) -> Self;
    fn lcm(&self, other: &Self) -> Self;
    /// The one with the smaller exponent in the last variable where they differ is the greater.
    fn cmp_revlex(&self, other: &Self) -> Ordering;
    /// Whether some exponent is one.
    fn has_simple_factor(&self) -> bool;
    /// A hash whose high and low bits are both well mixed.
    fn fingerprint(&self) -> u64;

    /// Bytes held outside the value itself.
    fn heap_bytes(&self) -> usize {
        0
    }

    /// Whether one of `divisors` divides it. They are few, so all are tried without a branch.
    #[inline(always)]
    fn is_multiple_of_any(&self, divisors: &[Self]) -> bool {
        let mut found = false;
        for divisor in divisors {
            found |= divisor.divides(self);
        }
        found
    }

    /// The index of the first of `divisors` that divides it. They are many, so several are tried at once.
    #[inline]
    fn first_divisor(&self, divisors: &[Self]) -> Option<usize> {
        let chunks = divisors.as_chunks::<8>().0;
        let skipped =
            8 * chunks.iter().position(|chunk| self.is_multiple_of_any(chunk)).unwrap_or(chunks.len());
        divisors[skipped..].iter().position(|divisor| divisor.divides(self)).map(|index| skipped + index)
    }

    /// The first `arity` exponents.
    fn unpack(&self, arity: usize) -> Exponents {
        (0..arity).map(|variable| self.exponent(variable)).collect()
    }

    /// Calls `visit` with each variable that divides it, in order, and that variable's exponent.
    #[inline]
    fn for_each_power(&self, mut visit: impl FnMut(usize, Int)) {
        let powers = (0..self.capacity()).map(|variable| (variable, self.exponent(variable)));
        powers.filter(|(_, exponent)| !exponent.is_zero()).for_each(|(variable, e)| visit(variable, e));
    }

    /// The monomial in which each variable of the ring has moved to the place `target(variable)`.
    fn relabelled(&self, target: impl Fn(usize) -> usize) -> Self;

    /// The exponent vector of `self / other` in the first `arity` variables.
    fn difference(&self, other: &Self, arity: usize) -> Vec<Int> {
        (0..arity).map(|variable| self.exponent(variable) - other.exponent(variable)).collect()
    }

    /// For each of `variables` in turn, writes to the next of `columns` its exponent in the quotient of
    /// each pair. `buffer` is scratch space.
    #[inline]
    fn write_differences<'a>(
        pairs: &[[Self; 2]],
        variables: &[usize],
        columns: impl Iterator<Item = &'a mut [i32]>,
        _buffer: &mut Vec<u32>,
    ) -> Result<(), Overflow> {
        for (&variable, column) in variables.iter().zip(columns) {
            for (entry, [a, b]) in column.iter_mut().zip(pairs) {
                *entry = (a.exponent(variable) - b.exponent(variable)).narrow().ok_or(Overflow)?;
            }
        }
        Ok(())
    }

    /// Rewrites `self`, a multiple of `from`, by the rule `from → to` an odd number of times: as
    /// often as it applies, or once less. The count is odd so that a sign in the rule is kept.
    ///
    /// The rule decreases in some term order. Its cost does not depend on the count.
    #[inline]
    fn rewrite_repeatedly(&self, from: &Self, to: &Self) -> Result<Self, Overflow> {
        let mut result = self.over(from).times(to)?;
        for _ in 0..4 {
            if !from.divides(&result) {
                return Ok(result);
            }
            let next = result.over(from).times(to)?;
            if !from.divides(&next) {
                return Ok(result);
            }
            result = next.over(from).times(to)?;
        }
        rewrite_by_division(&result, from, to)
    }

    /// Rewrites `self`, a multiple of `from`, by the rule `from → to` as often as it applies.
    #[inline]
    fn rewrite_fully(&self, from: &Self, to: &Self) -> Result<Self, Overflow> {
        let mut result = self.over(from).times(to)?;
        while from.divides(&result) {
            result = result.rewrite_repeatedly(from, to)?;
        }
        Ok(result)
    }
}

/// Applies `from → to` to `start` the greatest even number of times.
#[cold]
fn rewrite_by_division<M: Monomial>(start: &M, from: &M, to: &M) -> Result<M, Overflow> {
    if !from.divides(start) {
        return Ok(start.clone());
    }
    let step = from.difference(to, start.capacity());
    let room = start.difference(from, start.capacity());
    let limits = step.iter().zip(&room).filter(|(step, _)| step.is_positive());
    let count = limits.map(|(step, room)| room / step + Int::ONE).min().unwrap_or_default();
    let even = &count - &(&count % &Int::from(2));
    M::pack(step.iter().enumerate().map(|(variable, step)| start.exponent(variable) - step * &even))
}

#[cfg(test)]
mod tests {
    use super::super::packed::Packed;
    use super::*;

    /// Compares each operation with its definition on vectors, with entries up to `largest`.
    fn agrees_with_vectors<M: Monomial>(arity: usize, largest: i64, bounded: bool) {
        let mut rng = fastrand::Rng::with_seed(5);
        let pack = |vector: &[i64]| M::pack(vector.iter().map(|&e| Int::from(e)));
        for _ in 0..3000 {
            let [a, b]: [Vec<i64>; 2] = [(); 2].map(|()| {
                let sparse = rng.usize(1..=arity);
                let choices = [1, 2, largest / 2, largest - 1, largest];
                (0..arity)
                    .map(|_| if rng.usize(..sparse) == 0 { rng.choice(choices).unwrap() } else { 0 })
                    .collect()
            });
            let zip = |f: fn(i64, i64) -> i64| a.iter().zip(&b).map(|(&a, &b)| f(a, b)).collect::<Vec<_>>();
            let (x, y) = (pack(&a).unwrap(), pack(&b).unwrap());
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(x.cmp_revlex(&y), b.iter().rev().cmp(a.iter().rev()));
            assert_eq!(x.degree(), Int::from(a.iter().sum::<i64>()));
            assert_eq!(x.divides(&y), zip(|a, b| b - a).iter().all(|&e| e >= 0));
            assert_eq!(x.is_coprime(&y), zip(i64::min).iter().all(|&e| e == 0));
            assert_eq!(x.has_simple_factor(), a.contains(&1));
            assert_eq!(Ok(x.lcm(&y)), pack(&zip(i64::max)));
            assert_eq!(Ok(x.excess(&y)), pack(&zip(|a, b| (a - b).max(0))));
            assert_eq!(x.lcm(&y).over(&y), x.excess(&y));
            let mut powers = vec![Int::ZERO; arity];
            x.for_each_power(|variable, exponent| powers[variable] += &exponent);
            assert_eq!(M::pack(powers.into_iter()), Ok(x.clone()));
            assert_eq!(Ok(x.relabelled(|v| (v + arity - 1) % arity)), pack(&[&a[1..], &a[..1]].concat()));
            let sum = zip(|a, b| a + b);
            assert_eq!(x.times(&y), pack(&sum));
            assert_eq!(x.times(&y).is_err(), bounded && sum.iter().any(|&e| e > largest));
        }
    }

    #[test]
    fn every_width_agrees_with_vectors() {
        agrees_with_vectors::<Packed<8, 2>>(16, 127, true);
        agrees_with_vectors::<Packed<16, 8>>(29, 32767, true);
        agrees_with_vectors::<Packed<32, 4>>(7, i32::MAX.into(), true);
        agrees_with_vectors::<Exponents>(5, u32::MAX.into(), false);
        agrees_with_vectors::<Exponents>(5, 1 << 40, false);
    }

    #[test]
    fn repeated_rewriting_takes_the_greatest_odd_number_of_steps() {
        let monomial = |x: i64, y: i64| Exponents::from_iter([x.into(), y.into()]);
        for x in (3..60).chain([5_000_000_000, 5_000_000_001]) {
            let steps = (x - 1) / 2;
            let odd = steps - (1 - steps % 2);
            let rewritten = monomial(x, 0).rewrite_repeatedly(&monomial(3, 0), &monomial(1, 1));
            assert_eq!(rewritten, Ok(monomial(x - 2 * odd, odd)));
        }
    }
}
