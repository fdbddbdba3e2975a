//! Integer vectors, and the exact linear algebra on them that several layers need.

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

/// Makes `row` positive at `column`, where it is not zero, and clears that column in the `others`.
/// One of them may be empty: the place from which `row` was taken.
pub(crate) fn pivot(row: &mut [Int], column: usize, others: &mut [Vec<Int>]) {
    if row[column].is_negative() {
        negate(row);
    }
    for other in others {
        if let Some(factor) = other.get(column).filter(|entry| !entry.is_zero()).cloned() {
            eliminate(other, &row[column], &factor, row);
        }
    }
}

/// For rows that are each positive at their own pivot and zero at the others: the map from a column
/// without a pivot to the primitive vector that is orthogonal to the rows, positive in that column, and
/// zero in the other such columns.
pub(crate) fn relations(width: usize, pivots: &[usize], rows: &[Vec<Int>]) -> impl Fn(usize) -> Vec<Int> {
    let rows = || pivots.iter().copied().zip(rows.iter());
    let scale = rows().fold(Int::ONE, |scale, (pivot, row)| scale.lcm(&row[pivot]));
    move |column| {
        let mut vector = vec![Int::ZERO; width];
        vector[column] = scale.clone();
        for (pivot, row) in rows() {
            vector[pivot] = -(&scale / &row[pivot] * &row[column]);
        }
        make_primitive(&mut vector);
        vector
    }
}

/// A subspace of Q^n in reduced row echelon form, with primitive rows and positive pivots.
///
/// The form is unique, and the first non-zero entry of any vector of the subspace is at a pivot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Echelon {
    width: usize,
    pivots: Vec<usize>,
    rows: Vec<Vec<Int>>,
}

impl Echelon {
    /// The span of `rows`, each with `width` entries.
    pub fn new(width: usize, rows: impl IntoIterator<Item = Vec<Int>>) -> Echelon {
        let mut span = Echelon { width, pivots: Vec::new(), rows: Vec::new() };
        for row in rows {
            if span.rows.len() == width {
                break;
            }
            span.insert(row);
        }
        span
    }

    /// Makes `row` primitive and zero at the pivots, by a positive multiple and a vector of the subspace.
    pub fn reduce(&self, row: &mut [Int]) {
        for (&pivot, known) in self.pivots.iter().zip(&self.rows) {
            if !row[pivot].is_zero() {
                let factor = row[pivot].clone();
                eliminate(row, &known[pivot], &factor, known);
            }
        }
        make_primitive(row);
    }

    fn insert(&mut self, mut row: Vec<Int>) {
        self.reduce(&mut row);
        let Some(column) = row.iter().position(|entry| !entry.is_zero()) else { return };
        pivot(&mut row, column, &mut self.rows);
        let place = self.pivots.partition_point(|&other| other < column);
        self.pivots.insert(place, column);
        self.rows.insert(place, row);
    }

    /// The pivot columns, in increasing order.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    pub fn rows(&self) -> &[Vec<Int>] {
        &self.rows
    }

    /// A basis of the orthogonal complement: one primitive vector for each column without a pivot,
    /// positive there and zero at the other such columns.
    pub fn kernel(&self) -> Vec<Vec<Int>> {
        let free = (0..self.width).filter(|column| self.pivots.binary_search(column).is_err());
        free.map(relations(self.width, &self.pivots, &self.rows)).collect()
    }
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

    #[test]
    fn the_kernel_is_the_orthogonal_complement() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..300 {
            let width = rng.usize(1..7);
            let row = |rng: &mut fastrand::Rng| (0..width).map(|_| Int::from(rng.i32(-2..=2))).collect();
            let rows: Vec<Vec<Int>> = (0..rng.usize(0..6)).map(|_| row(&mut rng)).collect();
            let span = Echelon::new(width, rows.clone());
            let kernel = span.kernel();
            assert_eq!(kernel.len() + span.pivots().len(), width);
            assert!(rows.iter().all(|row| kernel.iter().all(|vector| dot(row, vector).is_zero())));
            assert_eq!(Echelon::new(width, Echelon::new(width, kernel).kernel()), span);
        }
    }
}
