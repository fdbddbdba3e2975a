//! Exact linear programming, in the one form that cones need: is a vector a non-negative
//! combination of the others?
//!
//! The tableau expresses every vector in a basis chosen among them, and one question starts from the
//! basis that the last one left. It is the dual simplex method with no objective.

use crate::number::{Int, vector};

pub(super) struct Tableau {
    /// Each row is `(⟨y,v⟩ for each vector v, then y)` for some `y`. It is positive at its own basic
    /// vector and zero at the other basic ones.
    rows: Vec<Vec<Int>>,
    basic: Vec<usize>,
    /// Whether each vector may still take part in a combination.
    usable: Vec<bool>,
}

impl Tableau {
    pub fn new(vectors: &[Vec<Int>], dimension: usize) -> Tableau {
        let row = |i: usize| vectors.iter().map(|v| v[i].clone()).chain(vector::unit(dimension, i)).collect();
        let mut tableau = Tableau {
            rows: (0..dimension).map(row).collect(),
            basic: Vec::new(),
            usable: vec![true; vectors.len()],
        };
        while let Some(row) = tableau.rows.get(tableau.basic.len()) {
            let index = tableau.basic.len();
            if let Some(column) = row[..vectors.len()].iter().position(|entry| !entry.is_zero()) {
                tableau.basic.push(column);
                tableau.pivot(index, column);
            } else {
                tableau.rows.swap_remove(index);
            }
        }
        tableau
    }

    fn pivot(&mut self, index: usize, column: usize) {
        let mut row = std::mem::take(&mut self.rows[index]);
        crate::linalg::pivot(&mut row, column, &mut self.rows);
        self.rows[index] = row;
        self.basic[index] = column;
    }

    /// A vector whose product is negative with vector `target` and with no other usable vector.
    ///
    /// By Farkas' lemma there is none exactly if `target` is a non-negative combination of those.
    /// It is then of no further use, and is dropped.
    pub fn separate(&mut self, target: usize) -> Option<Vec<Int>> {
        let count = self.usable.len();
        if let Some(index) = self.basic.iter().position(|&column| column == target) {
            let row = &self.rows[index];
            let other = (0..count)
                .find(|&column| column != target && self.usable[column] && row[column].is_positive());
            match other {
                Some(column) => self.pivot(index, column),
                None => return Some(vector::negated(&row[count..])),
            }
        }
        // Greedy steps are few in practice, and Bland's rule after them cannot cycle.
        let mut greedy_steps = 4 * self.rows.len();
        loop {
            let negative = (0..self.rows.len()).filter(|&index| self.rows[index][target].is_negative());
            let Some(index) = negative.min_by_key(|&index| self.basic[index]) else {
                self.usable[target] = false;
                return None;
            };
            let row = &self.rows[index];
            let mut entering = (0..count)
                .filter(|&column| column != target && self.usable[column] && row[column].is_negative());
            let column =
                if greedy_steps > 0 { entering.min_by_key(|&column| &row[column]) } else { entering.next() };
            let Some(column) = column else { return Some(row[count..].to_vec()) };
            self.pivot(index, column);
            greedy_steps = greedy_steps.saturating_sub(1);
        }
    }
}
