//! Operations on vectors of integers.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::{Entry, Int};

pub(crate) fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The `index`th unit vector of the given length.
pub(crate) fn unit(length: usize, index: usize) -> Vec<Int> {
    (0..length).map(|i| Int::from(u32::from(i == index))).collect()
}

#[inline]
pub(crate) fn negate(vector: &mut [impl Entry]) {
    vector.iter_mut().for_each(Entry::negate);
}

pub(crate) fn negated(vector: &[Int]) -> Vec<Int> {
    vector.iter().map(|entry| -entry).collect()
}

/// `sum += other`.
pub(crate) fn add(sum: &mut [Int], other: &[Int]) {
    sum.iter_mut().zip(other).for_each(|(sum, entry)| *sum += entry);
}

/// The entries with commas between them.
pub(crate) fn joined(vector: &[Int]) -> String {
    vector.iter().map(Int::to_string).collect::<Vec<_>>().join(",")
}

/// The vector as the public interface shows it.
pub(crate) fn to_big(vector: &[Int]) -> Vec<BigInt> {
    vector.iter().map(BigInt::from).collect()
}

/// The sign of the first non-zero entry.
pub(crate) fn lex_sign(vector: &[Int]) -> Ordering {
    vector.iter().map(Int::sign).find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
}

/// Divides by the greatest common divisor of the entries.
///
/// Each entry is divided once by a guess, the gcd of the first two. A remainder shrinks the guess,
/// and the quotients before it are then scaled up.
pub(crate) fn make_primitive(vector: &mut [Int]) {
    let mut non_zero = vector.iter().filter(|entry| !entry.is_zero());
    let Some(first) = non_zero.next() else { return };
    let mut content = first.gcd(non_zero.next_back().unwrap_or(first));
    for index in 0..vector.len() {
        if content.is_one() {
            return;
        }
        let (quotient, remainder) = vector[index].div_rem(&content);
        if remainder.is_zero() {
            vector[index] = quotient;
            continue;
        }
        let smaller = content.gcd(&remainder);
        let excess = &content / &smaller;
        vector[..index].iter_mut().for_each(|entry| *entry *= &excess);
        vector[index] /= &smaller;
        content = smaller;
    }
}

/// `target ← scale·target − factor·other`, made primitive.
pub(crate) fn eliminate(target: &mut [Int], scale: &Int, factor: &Int, other: &[Int]) {
    for (entry, other) in target.iter_mut().zip(other) {
        *entry *= scale;
        entry.sub_product(factor, other);
    }
    make_primitive(target);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_primitive_vector_is_the_original_over_its_gcd() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..2000 {
            let original: Vec<Int> = (0..rng.usize(1..6)).map(|_| Int::from(6 * rng.i32(-12..=12))).collect();
            let gcd = original.iter().fold(Int::ZERO, |gcd, entry| gcd.gcd(entry));
            let mut vector = original.clone();
            make_primitive(&mut vector);
            assert_eq!(vector.iter().map(|entry| entry * &gcd).collect::<Vec<_>>(), original);
        }
    }
}
