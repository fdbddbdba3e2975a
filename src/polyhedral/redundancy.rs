//! The route to facets that lists no rays: a row of a full-dimensional cone gives a facet unless it
//! is a non-negative combination of rows that are not parallel to it.
//!
//! Signs settle many rows of a sparse cone. The simplex method settles the rest, in floats that hold
//! its integers exactly for as long as they are short. A question costs a few pivots on a table of
//! one entry for each row and coordinate, however many rays the cone has.

use fearless_simd::{Simd, SimdBase, SimdMask};

use super::Inequalities;
use super::lanes::{LANES, vectorised};
use super::product_table::ProductTable;
use super::row_set::RowSet;
use super::scalar::Scalar;
use super::signs::Signs;
use super::simplex::{Pivoting, Tableau};
use crate::number::{Int, Overflow};

/// Once the long test by signs has failed on this many rows of a cone, it is not tried again there.
const SIGN_FAILURES: u32 = 2;

/// Answers for one row at a time, so that a caller pays only for the rows that it asks about.
pub(crate) struct FacetTest<'a> {
    inequalities: &'a Inequalities,
    signs: Signs,
    sign_failures: u32,
    program: Program,
}

/// The linear program, which is set up when the signs first fail to decide.
enum Program {
    Unneeded,
    Narrow(ProductTable<f64>),
    Wide(Tableau),
}

impl<'a> FacetTest<'a> {
    pub fn new(inequalities: &'a Inequalities) -> Self {
        FacetTest {
            inequalities,
            signs: Signs::new(inequalities),
            sign_failures: 0,
            program: Program::Unneeded,
        }
    }

    /// Whether `row` gives a facet. Of several rows that give the same one, exactly one is said to,
    /// once all have been asked about. Each row is asked about at most once.
    pub fn is_facet(&mut self, row: usize) -> bool {
        if self.signs.private_coordinate(row).is_some() {
            return true;
        }
        if self.sign_failures < SIGN_FAILURES {
            if self.signs.is_alone(row) {
                return true;
            }
            self.sign_failures += 1;
        }
        loop {
            self.program = match &mut self.program {
                Program::Unneeded => match narrow_program(self.inequalities) {
                    Ok(table) => Program::Narrow(table),
                    Err(Overflow) => Program::Wide(wide_program(self.inequalities, |_| true)),
                },
                Program::Narrow(table) => match vectorised!(simd => is_separable(simd, table, row)) {
                    Ok(answer) => return answer,
                    Err(Overflow) => {
                        let is_usable = |other| other == row || table.shooting.heeds(other);
                        Program::Wide(wide_program(self.inequalities, is_usable))
                    }
                },
                Program::Wide(tableau) => return tableau.separate(row).is_some(),
            };
        }
    }

    /// Whether signs show that the facets of two rows meet in a ridge on which no other row vanishes.
    pub fn is_simple_ridge(&self, a: usize, b: usize) -> bool {
        let is_lowered_alone = |row, other| {
            let coordinate = self.signs.private_coordinate(row);
            coordinate.is_some_and(|coordinate| self.inequalities.column(coordinate)[other] == 0)
        };
        is_lowered_alone(a, b) && is_lowered_alone(b, a)
    }
}

fn narrow_program(inequalities: &Inequalities) -> Result<ProductTable<f64>, Overflow> {
    let mut table = ProductTable::default();
    vectorised!(simd => {
        table.load(simd, inequalities)?;
        table.make_simplicial(simd)?;
        drop_implied(simd, &mut table);
        Ok(())
    })?;
    Ok(table)
}

/// A row that has been dropped is replaced by zero, which no vector separates.
fn wide_program(inequalities: &Inequalities, is_usable: impl Fn(usize) -> bool) -> Tableau {
    let dimension = inequalities.dimension();
    let entry =
        |row, coordinate| if is_usable(row) { inequalities.entry(row, coordinate) } else { Int::ZERO };
    let rows = (0..inequalities.len()).map(|row| (0..dimension).map(|i| entry(row, i)).collect());
    Tableau::new(&rows.collect::<Vec<_>>(), dimension)
}

/// Whether some vector is negative on `target` and on no other row that is left. If not, `target` is
/// dropped. The rows that are left are those which the table's ray shooting heeds.
#[inline(always)]
fn is_separable<S: Simd>(simd: S, table: &mut ProductTable<f64>, target: usize) -> Result<bool, Overflow> {
    let weight = table.shooting.reweigh(target, 0.0);
    if weight == 0.0 {
        return Ok(false);
    }
    let mut question = NarrowQuestion { simd, table, target };
    // Minus a basis vector serves, if no other row is positive on it.
    let mut is_alone = false;
    if let Some(index) = question.table.basic.iter().position(|&row| row == target) {
        let table = &*question.table;
        match table.shooting.satisfied(simd, table.products(index * table.stride)) {
            Some(row) => question.pivot(index, row)?,
            None => is_alone = true,
        }
    }
    let is_separable = is_alone || question.find_ray(4 * question.table.dimension)?.is_some();
    table.shooting.reweigh(target, if is_separable { weight } else { 0.0 });
    Ok(is_separable)
}

/// Drops each row that the table shows as a non-negative combination of others.
#[inline(always)]
fn drop_implied<S: Simd>(simd: S, table: &mut ProductTable<f64>) {
    for chunk in 0..table.height {
        let mut kept = 0;
        for (index, &basic) in table.basic.iter().enumerate() {
            kept |= f64::floats(simd, &table.products(index * table.stride)[chunk]).simd_lt(0.0).to_bitmask();
            kept.insert_if(basic % LANES, basic / LANES == chunk);
        }
        table.shooting.ignore(simd, chunk, !kept);
    }
}

struct NarrowQuestion<'a, S> {
    simd: S,
    table: &'a mut ProductTable<f64>,
    target: usize,
}

impl<S: Simd> Pivoting for NarrowQuestion<'_, S> {
    #[inline(always)]
    fn basic(&self) -> &[usize] {
        &self.table.basic
    }

    #[inline(always)]
    fn gains(&self, index: usize) -> bool {
        *self.table.product(index * self.table.stride, self.target) < 0.0
    }

    #[inline(always)]
    fn blocking(&self, index: usize, is_greedy: bool) -> Option<usize> {
        let (table, block) = (&*self.table, index * self.table.stride);
        if is_greedy {
            return table.shooting.violated(self.simd, table.products(block));
        }
        (0..table.height * LANES).find(|&row| table.shooting.heeds(row) && *table.product(block, row) < 0.0)
    }

    #[inline(always)]
    fn pivot(&mut self, index: usize, row: usize) -> Result<(), Overflow> {
        self.table.pivot(self.simd, index, row)?;
        drop_implied(self.simd, self.table);
        Ok(())
    }
}
