//! Rational reconstruction: the small fraction that has a given residue.
//!
//! Euclid's algorithm on `(m, x)` keeps rows `(r, t)` with `r ≡ t·x (mod m)`, and `r₀·|t₁| ≈ m`. So
//! `r₁/t₁` is much shorter than `m` exactly when the next quotient `r₀/r₁` is large. No bound on the
//! numerator or the denominator is needed. A wrong fraction is possible, so callers prove their result.

use crate::number::Int;

/// The bits by which a fraction must be shorter than the modulus to be believed.
const MARGIN: usize = 32;

/// A remainder, which is not negative, and its cofactor.
type Row = (Int, Int);

/// A numerator and a positive denominator whose quotient is `residue`, which lies in `0..modulus`.
pub(super) fn reconstruct(residue: Int, modulus: &Int) -> Option<(Int, Int)> {
    let mut rows = [(modulus.clone(), Int::ZERO), (residue, Int::ONE)];
    loop {
        let [(greater, _), (lesser, cofactor)] = &rows;
        if lesser.is_zero() {
            return None;
        }
        if greater.bits() > lesser.bits() + MARGIN {
            return Some((if cofactor.is_negative() { -lesser } else { lesser.clone() }, cofactor.abs()));
        }
        let matrix = leading_steps(greater, lesser);
        rows = matrix.map(|[a, b]| combine(&a, &rows[0], &b, &rows[1]));
        if rows[0].0 < rows[1].0 {
            rows.swap(0, 1);
        }
    }
}

/// The matrix of some steps of Euclid's algorithm. As in Lehmer's, they are found on the leading
/// digits, and stop before the error in those could carry them past a large quotient.
fn leading_steps(greater: &Int, lesser: &Int) -> [[Int; 2]; 2] {
    let shift = greater.bits().saturating_sub(63);
    let (mut a, mut b) = (greater.digits_from(shift) as i64, lesser.digits_from(shift) as i64);
    let mut matrix = [[1, 0], [0, 1]];
    if shift == 0 || b >> 34 == 0 {
        return [[Int::ZERO, Int::ONE], [Int::ONE, -(greater / lesser)]];
    }
    while b >> 34 != 0 {
        let (quotient, [upper, lower]) = (a / b, matrix);
        (a, b) = (b, a % b);
        matrix = [lower, [upper[0] - quotient * lower[0], upper[1] - quotient * lower[1]]];
    }
    matrix.map(|row| row.map(Int::Small))
}

/// `±(a·first + b·second)`, with the sign that makes the remainder non-negative.
fn combine(a: &Int, first: &Row, b: &Int, second: &Row) -> Row {
    let (remainder, cofactor) = (a * &first.0 + b * &second.0, a * &first.1 + b * &second.1);
    if remainder.is_negative() { (-remainder, -cofactor) } else { (remainder, cofactor) }
}

#[cfg(test)]
mod tests {
    use super::super::product_tree::ProductTree;
    use super::*;
    use crate::number::{Modulus, Rational, is_prime};

    #[test]
    fn a_fraction_of_any_balance_comes_back_from_its_residues() {
        let mut rng = fastrand::Rng::with_seed(1);
        let primes: Vec<_> = (1 << 40..).filter(|&p| is_prime(p)).take(30).map(Modulus::new).collect();
        for _ in 0..500 {
            let mut number = || {
                (0..rng.usize(1..20))
                    .fold(Int::ONE, |n, _| n * Int::from(1 << 28) + Int::from(rng.i32(..) >> 4))
            };
            let value = Rational::new(&number(), &-number());
            let value = if rng.bool() { -&value } else { value };
            let primes =
                &primes[..(value.numerator().bits() + value.denominator().bits() + MARGIN + 3).div_ceil(40)];
            let tree = ProductTree::new(primes);
            let residue = tree.combine(primes.iter().map(|prime| prime.image(&value).unwrap()));
            let (numerator, denominator) = reconstruct(residue, tree.modulus()).unwrap();
            assert_eq!(Rational::new(&numerator, &denominator), value);
        }
    }
}
