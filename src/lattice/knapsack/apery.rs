//! The Apéry table: for each residue `r` modulo `m = a₁`, the least solvable right side `level·m + r`.
//!
//! It is filled by shortest paths, one weight at a time around each cycle of residues (Böcker and
//! Lipták's round robin). The weights are taken from last to first and win their ties, so the path
//! to a residue is its lex-greatest solution: the standard monomial of the paper's order.

use std::hint::select_unpredictable;

use crate::number::{Entry, Int};

/// The table takes 8 bytes for each residue.
const MOST_RESIDUES: usize = 1 << 25;

/// A weight as `levels·m + residue`.
#[derive(Clone, Copy)]
pub(super) struct SplitWeight {
    pub levels: u64,
    pub residue: usize,
}

/// The layout of a table that fits. From the top, a row holds the level, the first variable of the
/// standard monomial, and that variable's exponent, so that the better of two rows is the lesser.
pub(super) struct TableLayout {
    modulus: usize,
    steps: Vec<SplitWeight>,
    variable_shift: u32,
    level_shift: u32,
}

pub(super) struct AperyTable {
    plan: TableLayout,
    rows: Vec<u64>,
}

const UNREACHED: u64 = 1 << 62;

impl TableLayout {
    /// The plan for coprime weights, unless they are too large for a table.
    pub fn new(weights: &[Int]) -> Option<TableLayout> {
        let modulus = weights[0].narrow().filter(|&modulus: &usize| modulus <= MOST_RESIDUES)?;
        let variable_shift = weights[0].bits() as u32;
        let level_shift = variable_shift + weights.len().ilog2() + 1;
        // A shortest path has fewer than `m` steps, so its level is below the greatest weight.
        let step = |weight: &Int| {
            let weight = weight.narrow::<u64>().filter(|&weight| weight < UNREACHED >> level_shift)?;
            Some(SplitWeight { levels: weight / modulus as u64, residue: (weight % modulus as u64) as usize })
        };
        Some(TableLayout {
            modulus,
            steps: weights.iter().map(step).collect::<Option<_>>()?,
            variable_shift,
            level_shift,
        })
    }

    pub fn modulus(&self) -> usize {
        self.modulus
    }

    pub fn fill(self) -> AperyTable {
        let mut rows = vec![UNREACHED; self.modulus];
        rows[0] = (self.steps.len() as u64) << self.variable_shift;
        for variable in (1..self.steps.len()).rev() {
            let cycles =
                Int::from(self.modulus).gcd(&self.steps[variable].residue.into()).saturated() as usize;
            for class in 0..cycles {
                let members = (class..self.modulus).step_by(cycles);
                let least =
                    if class == 0 { None } else { members.min_by_key(|&r| rows[r] >> self.level_shift) };
                self.go_round(&mut rows, variable, least.unwrap_or(0), self.modulus / cycles);
            }
        }
        AperyTable { plan: self, rows }
    }

    /// Relaxes a cycle of `length` residues, starting from its least right side, which cannot improve.
    fn go_round(&self, rows: &mut [u64], variable: usize, mut residue: usize, length: usize) {
        let step = self.steps[variable];
        let one_level = 1 << self.level_shift;
        let restart = |row: u64| row & !(one_level - 1) | (variable as u64) << self.variable_shift;
        let (advance, threshold) = (step.levels * one_level + 1, self.modulus - step.residue);
        let mut path = restart(rows[residue]);
        for _ in 1..length {
            let wraps = residue >= threshold;
            residue = select_unpredictable(wraps, residue.wrapping_sub(threshold), residue + step.residue);
            let (new, old) =
                (path + select_unpredictable(wraps, advance + one_level, advance), rows[residue]);
            rows[residue] = select_unpredictable(new < old, new, old);
            path = select_unpredictable(new < old, new, restart(old));
        }
    }
}

impl AperyTable {
    #[inline]
    pub fn modulus(&self) -> usize {
        self.rows.len()
    }

    /// The weights, of which the first is the modulus.
    #[inline]
    pub fn steps(&self) -> &[SplitWeight] {
        &self.plan.steps
    }

    #[inline]
    pub fn level(&self, residue: usize) -> u64 {
        self.rows[residue] >> self.plan.level_shift
    }

    /// The first variable of a residue's standard monomial, or the number of weights for the monomial 1.
    #[inline]
    pub fn first(&self, residue: usize) -> usize {
        ((self.rows[residue] & ((1 << self.plan.level_shift) - 1)) >> self.plan.variable_shift) as usize
    }

    /// The exponent of a non-zero residue's first variable, and the residue of the other variables.
    #[inline]
    pub fn split_first(&self, residue: usize) -> (u64, usize) {
        let exponent = self.rows[residue] & ((1 << self.plan.variable_shift) - 1);
        let span = exponent * self.steps()[self.first(residue)].residue as u64 % self.modulus() as u64;
        (exponent, self.minus(residue, span as usize))
    }

    /// Calls `visit` with each variable of a residue's standard monomial, and its exponent.
    #[inline]
    pub fn for_each_factor(&self, mut residue: usize, mut visit: impl FnMut(usize, u64)) {
        while residue != 0 {
            let (exponent, rest) = self.split_first(residue);
            visit(self.first(residue), exponent);
            residue = rest;
        }
    }

    /// The sum of two residues.
    #[inline]
    pub fn plus(&self, a: usize, b: usize) -> usize {
        select_unpredictable(a + b < self.modulus(), a + b, (a + b).wrapping_sub(self.modulus()))
    }

    /// The difference of two residues.
    #[inline]
    pub fn minus(&self, a: usize, b: usize) -> usize {
        self.plus(a, self.modulus() - b)
    }

    pub fn solve(&self, b: &Int) -> Option<Vec<Int>> {
        let (level, residue) = b.div_rem(&self.modulus().into());
        let residue = residue.saturated() as usize;
        let mut solution = vec![Int::ZERO; self.steps().len()];
        solution[0] = level - Int::from(self.level(residue));
        self.for_each_factor(residue, |variable, exponent| solution[variable] = exponent.into());
        (!solution[0].is_negative()).then_some(solution)
    }

    pub fn frobenius(&self) -> Int {
        let modulus = self.modulus() as u64;
        let greatest =
            (0..self.modulus()).map(|residue| self.level(residue) * modulus + residue as u64).max();
        Int::from(greatest.unwrap_or(0)) - Int::from(modulus)
    }
}
