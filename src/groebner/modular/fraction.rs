//! Rational reconstruction: the small fraction that has a given residue.
//!
//! Euclid's algorithm on `(m, x)` keeps rows `(r, t)` with `r ≡ t·x (mod m)`, and `r₀·|t₁| ≈ m`. So
//! `r₁/t₁` is much shorter than `m` exactly when the next quotient `r₀/r₁` is large. No bound on the
//! numerator or the denominator is needed. A wrong fraction is possible, so callers prove their result.
//!
//! As in the half-gcd, the steps are found on the leading digits, and applied to the rest as a matrix.

use crate::base::{Budget, Budgeted};
use crate::number::Int;

/// The bits by which a fraction must be shorter than the modulus to be believed.
pub(super) const MARGIN: usize = 48;
/// Up to this many bits, the leading digits are one machine word.
const RECURSION_BITS: usize = 1024;

/// A remainder, which is not negative, and its two cofactors.
type EuclidRow = [Int; 3];

/// A numerator and a positive denominator whose quotient is `residue`, which is less than `modulus` in size.
pub(super) fn reconstruct(residue: &Int, modulus: &Int, budget: &Budget) -> Budgeted<Option<(Int, Int)>> {
    let sign = Int::from(residue.sign() as i32);
    let mut rows = [[modulus.clone(), Int::ZERO, Int::ZERO], [residue.abs(), Int::ZERO, sign]];
    euclid(&mut rows, 0, budget)?;
    let [_, [remainder, _, cofactor]] = rows;
    Ok((!remainder.is_zero())
        .then(|| (if cofactor.is_negative() { -remainder } else { remainder }, cofactor.abs())))
}

/// Takes steps until the lesser remainder has at most `floor` bits, or the next quotient is large.
fn euclid(rows: &mut [EuclidRow; 2], floor: usize, budget: &Budget) -> Budgeted<()> {
    loop {
        let [[greater, ..], [lesser, ..]] = &*rows;
        let (long, short) = (greater.bits(), lesser.bits());
        if short <= floor || long > short + MARGIN {
            return Ok(());
        }
        // Leading digits give correct steps until half of them are used up.
        let leading = (2 * (long - floor)).min(long / 2);
        let steps = if leading <= RECURSION_BITS {
            word_steps(greater, lesser)
        } else {
            budget.spend(long * leading / 1000)?;
            let head = |number: &Int| number.shifted_down(long - leading);
            let mut heads = [[head(greater), Int::ONE, Int::ZERO], [head(lesser), Int::ZERO, Int::ONE]];
            euclid(&mut heads, leading / 2 + 40, budget)?;
            Some(heads.map(|[_, a, b]| [a, b]))
        };
        let [upper, lower] =
            steps.unwrap_or_else(|| [[Int::ZERO, Int::ONE], [Int::ONE, -(greater / lesser)]]);
        *rows = [combination(&upper, rows), combination(&lower, rows)];
        if rows[0][0] < rows[1][0] {
            rows.swap(0, 1);
        }
    }
}

/// The matrix of the steps that the leading word gives, as in Lehmer's algorithm. They stop before the
/// error in that word could carry them past a large quotient.
fn word_steps(greater: &Int, lesser: &Int) -> Option<[[Int; 2]; 2]> {
    let shift = greater.bits().checked_sub(63)?;
    let (mut a, mut b) = (greater.digits_from(shift) as i64, lesser.digits_from(shift) as i64);
    let mut matrix = [[1, 0], [0, 1]];
    while b >> 34 != 0 {
        let (quotient, [upper, lower]) = (a / b, matrix);
        (a, b) = (b, a % b);
        matrix = [lower, [upper[0] - quotient * lower[0], upper[1] - quotient * lower[1]]];
    }
    (matrix[0][1] != 0).then(|| matrix.map(|row| row.map(Int::Small)))
}

/// `±(a·first + b·second)`, with the sign that makes the remainder non-negative.
fn combination([a, b]: &[Int; 2], [first, second]: &[EuclidRow; 2]) -> EuclidRow {
    let row: EuclidRow = std::array::from_fn(|index| a * &first[index] + b * &second[index]);
    if row[0].is_negative() { row.map(|entry| -entry) } else { row }
}
