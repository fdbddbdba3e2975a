//! The linear programs of project-and-lift: is a column bounded on the fibres of a projection?
//!
//! The rows are a basis of the lattice's span. Each is positive in its own pivot column and zero in
//! the others' pivot columns, so the lattice projects onto those columns without loss.

use crate::linalg::Echelon;
use crate::number::Int;

pub(super) struct FibreTableau {
    pub pivots: Vec<usize>,
    pub rows: Vec<Vec<Int>>,
}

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
        let mut tableau = FibreTableau { pivots: echelon.pivots().to_vec(), rows: echelon.rows().to_vec() };
        while let Some((row, column)) = tableau.smaller_pivot() {
            tableau.pivot(row, column);
        }
        tableau
    }

    /// An exchange multiplies the index by the ratio of the new pivot entry to the old one.
    fn smaller_pivot(&self) -> Option<(usize, usize)> {
        self.rows.iter().zip(&self.pivots).enumerate().find_map(|(number, (row, &pivot))| {
            let column = (0..row.len()).filter(|&i| !row[i].is_zero()).min_by_key(|&i| row[i].abs())?;
            (row[column].abs() < row[pivot]).then_some((number, column))
        })
    }

    fn pivot(&mut self, number: usize, column: usize) {
        let mut row = std::mem::take(&mut self.rows[number]);
        crate::linalg::pivot(&mut row, column, &mut self.rows);
        (self.rows[number], self.pivots[number]) = (row, column);
    }

    /// Maximises `column` over the vectors that are not negative in the `active` columns, which
    /// include the pivots. This is the simplex method at the origin, with Bland's rule.
    pub fn maximise(&mut self, column: usize, active: &[usize]) -> Certificate {
        loop {
            let gains = (0..self.rows.len()).filter(|&number| self.rows[number][column].is_positive());
            let Some(number) = gains.min_by_key(|&number| self.pivots[number]) else {
                return Certificate::Grading(self.grading(column));
            };
            match active.iter().filter(|&&other| self.rows[number][other].is_negative()).min() {
                Some(&blocked) => self.pivot(number, blocked),
                None => return Certificate::Ray(self.rows[number].clone()),
            }
        }
    }

    /// The linear relation between `column` and the pivot columns.
    fn grading(&self, column: usize) -> Vec<Int> {
        crate::linalg::relations(self.rows[0].len(), &self.pivots, &self.rows)(column)
    }
}
