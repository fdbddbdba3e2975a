//! The linear programs of project-and-lift: is a column bounded on the fibres of a projection?
//!
//! The rows are a basis of the lattice's span. Each is positive in its own pivot column and zero in
//! the others' pivot columns, so the lattice projects onto those columns without loss.

use std::cmp::Ordering;

use crate::linalg::{self, Echelon};
use crate::number::Int;
use crate::polyhedral::Dictionary;

pub(super) struct FibreTableau(pub Dictionary);

/// The two sides of Farkas' lemma.
pub(super) enum Certificate {
    /// A lattice vector that is positive in the column, and not negative in the active columns.
    Ray(Vec<Int>),
    /// A non-negative grading that is positive in the column, and otherwise only in active columns.
    Grading(Vec<Int>),
}

impl FibreTableau {
    /// The tableau of a non-empty basis of a saturated lattice, with pivots where no single exchange
    /// gives the projected lattice a smaller index.
    pub fn new(basis: &[Vec<Int>]) -> FibreTableau {
        let echelon = Echelon::new(basis[0].len(), basis.iter().cloned());
        let mut tableau =
            FibreTableau(Dictionary { basic: echelon.pivots().to_vec(), rows: echelon.rows().to_vec() });
        while let Some((row, column)) = tableau.smaller_pivot() {
            tableau.0.pivot(row, column);
        }
        tableau
    }

    /// An exchange multiplies the index by the ratio of the new pivot entry to the old one.
    fn smaller_pivot(&self) -> Option<(usize, usize)> {
        self.0.rows.iter().zip(&self.0.basic).enumerate().find_map(|(number, (row, &pivot))| {
            let column = (0..row.len()).filter(|&i| !row[i].is_zero()).min_by_key(|&i| row[i].abs())?;
            (row[column].abs() < row[pivot]).then_some((number, column))
        })
    }

    /// Maximises `column` over the vectors that are not negative in the `active` columns, which
    /// include the pivots.
    pub fn maximise(&mut self, column: usize, active: &[usize]) -> Certificate {
        let found = self.0.find_ray((column, Ordering::Greater), active.iter().copied(), 0);
        let Dictionary { rows, basic } = &self.0;
        match found {
            Some(number) => Certificate::Ray(rows[number].clone()),
            // The grading is the linear relation between `column` and the pivot columns.
            None => Certificate::Grading(linalg::relations(rows[0].len(), basic, rows)(column)),
        }
    }
}
