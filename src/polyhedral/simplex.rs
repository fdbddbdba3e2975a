//! Exact linear programming, in the one form that cones need: is a vector a non-negative
//! combination of the others?
//!
//! A dictionary expresses every vector in a basis chosen among them, and one question starts from the
//! basis that the last one left. It is the dual simplex method with no objective.

use std::cmp::Ordering;

use crate::linalg;
use crate::number::{Int, Overflow, unbounded, vector};

/// A dictionary with a question put to it: is there a vector of its space that has a certain sign in
/// one column, the target, and is negative in none of the constrained columns? Those include the basic
/// columns, and not the target.
pub(super) trait Pivoting {
    /// The basic column of each row.
    fn basic(&self) -> &[usize];
    /// Whether the row at `index` has the wanted sign in the target.
    fn gains(&self, index: usize) -> bool;
    /// A constrained column in which that row is negative: a promising one, or else the first.
    fn blocking(&self, index: usize, is_greedy: bool) -> Option<usize>;
    fn pivot(&mut self, index: usize, column: usize) -> Result<(), Overflow>;

    /// Pivots until a row is such a vector, and returns its index. If there is none, no row of the last
    /// dictionary gains. Greedy steps are few in practice, and Bland's rule after them cannot cycle.
    #[inline(always)]
    fn find_ray(&mut self, mut greedy_steps: usize) -> Result<Option<usize>, Overflow> {
        loop {
            let gaining = self.basic().iter().enumerate().filter(|&(index, _)| self.gains(index));
            let Some((index, _)) = gaining.min_by_key(|&(_, column)| column) else { return Ok(None) };
            let Some(column) = self.blocking(index, greedy_steps > 0) else { return Ok(Some(index)) };
            self.pivot(index, column)?;
            greedy_steps = greedy_steps.saturating_sub(1);
        }
    }
}

/// A basis of a space of row vectors, in which each row is positive in its own basic column and
/// zero in the basic columns of the others.
pub(crate) struct Dictionary {
    pub rows: Vec<Vec<Int>>,
    pub basic: Vec<usize>,
}

impl Dictionary {
    /// Makes `column`, in which the row at `index` is not zero, the basic column of that row.
    pub fn pivot(&mut self, index: usize, column: usize) {
        debug_assert!(!self.rows[index][column].is_zero());
        let mut row = std::mem::take(&mut self.rows[index]);
        linalg::pivot(&mut row, column, &mut self.rows);
        (self.rows[index], self.basic[index]) = (row, column);
    }

    /// As [`Pivoting::find_ray`], for a vector with the `sign` in column `target`.
    pub fn find_ray(
        &mut self,
        (target, sign): (usize, Ordering),
        constrained: impl Iterator<Item = usize> + Clone,
        greedy_steps: usize,
    ) -> Option<usize> {
        debug_assert!(constrained.clone().all(|column| column != target));
        unbounded(WideQuestion { dictionary: self, target, sign, constrained }.find_ray(greedy_steps))
    }
}

struct WideQuestion<'a, I> {
    dictionary: &'a mut Dictionary,
    target: usize,
    sign: Ordering,
    constrained: I,
}

impl<I: Iterator<Item = usize> + Clone> Pivoting for WideQuestion<'_, I> {
    fn basic(&self) -> &[usize] {
        &self.dictionary.basic
    }

    fn gains(&self, index: usize) -> bool {
        self.dictionary.rows[index][self.target].sign() == self.sign
    }

    fn blocking(&self, index: usize, is_greedy: bool) -> Option<usize> {
        let row = &self.dictionary.rows[index];
        let negative = self.constrained.clone().filter(|&column| row[column].is_negative());
        if is_greedy { negative.min_by_key(|&column| &row[column]) } else { negative.min() }
    }

    fn pivot(&mut self, index: usize, column: usize) -> Result<(), Overflow> {
        self.dictionary.pivot(index, column);
        Ok(())
    }
}

/// A list of vectors, ready to be separated from one another.
pub(crate) struct Tableau {
    /// Each row is `(⟨y,v⟩ for each vector v, then y)` for some `y`.
    dictionary: Dictionary,
    /// Whether each vector may still take part in a combination.
    usable: Vec<bool>,
}

impl Tableau {
    pub fn new(vectors: &[Vec<Int>], dimension: usize) -> Tableau {
        let row = |i: usize| vectors.iter().map(|v| v[i].clone()).chain(vector::unit(dimension, i)).collect();
        let mut dictionary = Dictionary { rows: (0..dimension).map(row).collect(), basic: Vec::new() };
        while let Some(row) = dictionary.rows.get(dictionary.basic.len()) {
            let index = dictionary.basic.len();
            if let Some(column) = row[..vectors.len()].iter().position(|entry| !entry.is_zero()) {
                dictionary.basic.push(column);
                dictionary.pivot(index, column);
            } else {
                dictionary.rows.swap_remove(index);
            }
        }
        Tableau { dictionary, usable: vec![true; vectors.len()] }
    }

    /// A vector whose product is negative with vector `target` and with no other usable vector.
    ///
    /// By Farkas' lemma there is none exactly if `target` is a non-negative combination of those.
    /// It is then of no further use, and is dropped.
    pub fn separate(&mut self, target: usize) -> Option<Vec<Int>> {
        let Tableau { dictionary, usable } = self;
        let count = usable.len();
        let others = (0..count).filter(|&column| column != target && usable[column]);
        if let Some(index) = dictionary.basic.iter().position(|&column| column == target) {
            let row = &dictionary.rows[index];
            match others.clone().find(|&column| row[column].is_positive()) {
                Some(column) => dictionary.pivot(index, column),
                None => return Some(vector::negated(&row[count..])),
            }
        }
        let found = dictionary.find_ray((target, Ordering::Less), others, 4 * dictionary.rows.len());
        usable[target] &= found.is_some();
        found.map(|index| dictionary.rows[index][count..].to_vec())
    }
}
