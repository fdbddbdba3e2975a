//! Dense linear algebra modulo a prime.

use crate::number::{Coefficients, Modulus};

/// Brings `rows` to reduced row echelon form without zero rows, and returns the pivot columns.
pub(super) fn row_reduce(field: &Modulus, rows: &mut Vec<Vec<u64>>) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(rank, found);
        let mut pivot_row = std::mem::take(&mut rows[rank]);
        field.normalise(&mut pivot_row[column..]);
        for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|&entry| entry != 0)) {
            let factor = row[column];
            for (entry, other) in row[column..].iter_mut().zip(&pivot_row[column..]) {
                field.sub_product(entry, &factor, other);
            }
        }
        rows[rank] = pivot_row;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    pivots
}

/// The orthogonal projection onto the span of the independent `rows`, as a function of a row and a
/// column: `Aᵀ(AAᵀ)⁻¹A`. There is none if the span meets its orthogonal complement.
pub(super) fn projection(field: Modulus, rows: Vec<Vec<u64>>) -> Option<impl Fn(usize, usize) -> u64> {
    let add_product = move |sum, (a, b)| field.sum(sum, field.product(a, b));
    let rank = rows.len();
    let with_gram = |row: &Vec<u64>| {
        let gram = rows.iter().map(|other| row.iter().zip(other).map(|(&a, &b)| (a, b)).fold(0, add_product));
        gram.chain(row.iter().copied()).collect()
    };
    let mut solved = rows.iter().map(with_gram).collect();
    let is_regular = row_reduce(&field, &mut solved).into_iter().eq(0..rank);
    is_regular.then_some(move |i: usize, j: usize| {
        rows.iter().zip(&solved).map(|(a, x)| (a[i], x[rank + j])).fold(0, add_product)
    })
}
