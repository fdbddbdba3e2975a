//! Orthogonal projections modulo a prime.

use crate::linalg::modular::row_reduce;
use crate::number::Modulus;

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
