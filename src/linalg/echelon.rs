//! Exact row reduction over Q, carried out on primitive integer rows.

use crate::number::Int;
use crate::number::vector::{eliminate, make_primitive, negate};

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
    use crate::number::vector::dot;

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
