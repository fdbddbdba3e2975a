//! A point in the relative interior of a cone of any dimension, by linear programming.

use super::simplex::Tableau;
use crate::number::{Int, vector};

/// A vector of the cone whose product with a row is zero only if that holds on the whole cone.
pub(crate) fn relative_interior_point(rows: &[Vec<Int>], dimension: usize) -> Vec<Int> {
    let mut point = vec![Int::ZERO; dimension];
    loop {
        // A vector that separates minus the sum of the tight rows from all rows lies in the cone,
        // and is positive on one of the tight ones.
        let mut target = vec![Int::ZERO; dimension];
        for row in rows.iter().filter(|row| vector::dot(row, &point).is_zero()) {
            vector::add(&mut target, row);
        }
        vector::negate(&mut target);
        let vectors = [rows, &[target]].concat();
        let Some(step) = Tableau::new(&vectors, dimension).separate(rows.len()) else { return point };
        vector::add(&mut point, &step);
        vector::make_primitive(&mut point);
    }
}
