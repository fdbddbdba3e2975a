//! The route to facets that lists no rays: a row of a full-dimensional cone gives a facet unless it
//! is a non-negative combination of rows that are not parallel to it.

use hashbrown::HashSet;

use super::Inequalities;
use super::simplex::Tableau;
use crate::number::{Int, vector};

/// Answers for one row at a time, so that a caller pays only for the rows that it asks about.
pub(crate) struct FacetTest<'a> {
    inequalities: &'a Inequalities,
    /// For each row, the coordinates where it is positive and where it is negative. Coordinates
    /// past the 128th are left out, which only weakens the test by signs.
    signs: Vec<[u128; 2]>,
    /// Built when the signs first fail to decide. With it, the place there of each row that is the
    /// first in its direction.
    program: Option<(Tableau, Vec<Option<usize>>)>,
}

impl<'a> FacetTest<'a> {
    pub fn new(inequalities: &'a Inequalities) -> Self {
        let mut signs = vec![[0; 2]; inequalities.len()];
        for coordinate in 0..inequalities.dimension().min(128) {
            for (row, signs) in signs.iter_mut().enumerate() {
                let entry = inequalities.entry(row, coordinate);
                if !entry.is_zero() {
                    signs[usize::from(entry.is_negative())] |= 1 << coordinate;
                }
            }
        }
        FacetTest { inequalities, signs, program: None }
    }

    /// Whether signs show that `row` is a non-negative combination of the first `units` rows, which
    /// are unit vectors.
    pub fn follows_from_units(&self, row: usize, units: usize) -> bool {
        let bounded = self.signs[..units].iter().fold(0, |all, [positive, _]| all | positive);
        let [positive, negative] = self.signs[row];
        self.inequalities.dimension() <= 128 && negative == 0 && positive & !bounded == 0
    }

    /// Whether `row` gives a facet that no earlier row gives. Each row is asked about at most once.
    pub fn is_facet(&mut self, row: usize) -> bool {
        if self.is_alone_by_signs(row) {
            return true;
        }
        let (tableau, places) = self.program.get_or_insert_with(|| program(self.inequalities));
        places[row].is_some_and(|place| tableau.separate(place).is_some())
    }

    /// Whether signs alone show that `row` is no combination of the others.
    ///
    /// A row takes no part in a combination if it has a sign, in a coordinate where the target is
    /// zero, that no other usable row cancels.
    fn is_alone_by_signs(&self, row: usize) -> bool {
        let [positive, negative] = self.signs[row];
        let mut barred = 0;
        loop {
            let others = self
                .signs
                .iter()
                .enumerate()
                .filter(|&(other, [p, n])| other != row && (p | n) & barred == 0);
            let [any_positive, any_negative] =
                others.fold([0, 0], |[p, n], (_, signs)| [p | signs[0], n | signs[1]]);
            if positive & !any_positive != 0 || negative & !any_negative != 0 {
                return true;
            }
            let uncancelled = (any_positive ^ any_negative) & !(positive | negative);
            if uncancelled == 0 {
                return false;
            }
            barred |= uncancelled;
        }
    }
}

fn program(inequalities: &Inequalities) -> (Tableau, Vec<Option<usize>>) {
    let mut vectors: Vec<Vec<Int>> = Vec::new();
    let mut seen = HashSet::new();
    let places = (0..inequalities.len()).map(|row| {
        let mut direction: Vec<Int> =
            (0..inequalities.dimension()).map(|i| inequalities.entry(row, i)).collect();
        vector::make_primitive(&mut direction);
        seen.insert(direction.clone()).then(|| {
            vectors.push(direction);
            vectors.len() - 1
        })
    });
    let places = places.collect();
    (Tableau::new(&vectors, inequalities.dimension()), places)
}
