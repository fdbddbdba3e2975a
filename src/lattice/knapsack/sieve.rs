//! Reads the test set off the Apéry table, in time linear in the table and the answer.
//!
//! Write `u(s)` for the lex-greatest solution of a solvable right side `s`. The standard monomials
//! are the `t^k·x^u(s)` for which none of `s + 1, …, s + k` is solvable. So a minimal lead is either
//! `t^(s'−s)·x^u(s)` for consecutive solvable `s < s'`, or a standard monomial times one more `xⱼ`.

use super::apery::AperyTable;
use crate::lattice::{Limited, TooLarge, binomial};
use crate::number::Int;
use crate::polynomial::Exponents;
use crate::{Field, Polynomial};

/// The test set of the table's weights times `divisor`.
pub(super) fn test_set(table: &AperyTable, divisor: &Int, limit: usize) -> Limited<Vec<Polynomial>> {
    let mut sieve = Sieve { table, divisor, limit, found: Vec::new() };
    sieve.find_leads_without_t()?;
    sieve.find_leads_with_t()?;
    Ok(sieve.found)
}

struct Sieve<'a> {
    table: &'a AperyTable,
    divisor: &'a Int,
    limit: usize,
    found: Vec<Polynomial>,
}

impl Sieve<'_> {
    /// Tries each standard monomial times each `xⱼ` up to its first variable. Such a product is
    /// standard exactly when `xⱼ` is the first variable of its own residue.
    fn find_leads_without_t(&mut self) -> Limited<()> {
        let (table, steps) = (self.table, self.table.steps());
        let mut residues: Vec<u32> = (0..table.modulus() as u32).collect();
        for (j, step) in steps.iter().enumerate().skip(1) {
            let mut kept = 0;
            for place in 0..residues.len() {
                let residue = residues[place] as usize;
                residues[kept] = residue as u32;
                kept += usize::from(table.first(residue) > j);
                let product = table.plus(residue, step.residue);
                let is_standard_without = |i: usize| table.first(table.minus(product, steps[i].residue)) == j;
                if table.first(product) != j && table.factors(residue).all(|(i, _)| is_standard_without(i)) {
                    let level = table.level(residue) + step.levels + u64::from(product < step.residue);
                    self.push(0, Some(j), (table.level(residue), residue), (level, product))?;
                }
            }
            residues.truncate(kept);
        }
        Ok(())
    }

    /// Two residues are neighbours at some level when all between them have greater levels than both.
    /// Only the lowest such level can give a minimal lead. The modulus stands for 0, one level up.
    fn find_leads_with_t(&mut self) -> Limited<()> {
        let table = self.table;
        // The residues that are visible from the right, with their levels, which increase.
        let mut visible = vec![(0, 0)];
        for right in 1..=table.modulus() {
            let right_level = if right == table.modulus() { 0 } else { table.level(right) };
            while let Some(&(left, left_level)) = visible.last() {
                self.try_gap(left, right, left_level.max(right_level))?;
                if left_level >= right_level {
                    visible.pop();
                }
                if left_level <= right_level {
                    break;
                }
            }
            visible.push((right, right_level));
        }
        Ok(())
    }

    /// The lead of the gap from `s` to `s'` is minimal unless `s' − aᵢ` is solvable for an `xᵢ` in it.
    #[inline]
    fn try_gap(&mut self, left: usize, right: usize, level: u64) -> Limited<()> {
        let table = self.table;
        let end = if right == table.modulus() { (level + 1, 0) } else { (level, right) };
        let recurs_without = |i: usize| {
            let step = table.steps()[i];
            let needed = table.level(table.minus(end.1, step.residue));
            needed + step.levels + u64::from(end.1 < step.residue) <= end.0
        };
        if table.factors(left).any(|(i, _)| recurs_without(i)) {
            return Ok(());
        }
        self.push(right - left, None, (level, left), end)
    }

    /// Records `t^gap·x_extra·x^u(lead) − x^u(tail)`, where a right side is a level and a residue.
    #[inline(never)]
    fn push(
        &mut self,
        gap: usize,
        extra: Option<usize>,
        lead: (u64, usize),
        tail: (u64, usize),
    ) -> Limited<()> {
        if self.found.len() == self.limit {
            return Err(TooLarge { limit: self.limit });
        }
        let lead = self.monomial(Int::from(gap) * self.divisor, extra, lead);
        self.found.push(binomial(Field::RATIONALS, lead, self.monomial(Int::ZERO, None, tail)));
        Ok(())
    }

    fn monomial(&self, t: Int, extra: Option<usize>, (level, residue): (u64, usize)) -> Exponents {
        // The exponents of `x₂, …, xₙ` are at most the modulus.
        let mut small = vec![0; self.table.steps().len() + 1];
        self.table.factors(residue).for_each(|(variable, exponent)| small[variable + 1] = exponent as u32);
        extra.into_iter().for_each(|variable| small[variable + 1] += 1);
        let x1 = Int::from(level - self.table.level(residue));
        let (Some(narrow_t), Some(narrow_x1)) = (t.narrow(), x1.narrow()) else {
            return [t, x1].into_iter().chain(small[2..].iter().map(|&exponent| exponent.into())).collect();
        };
        (small[0], small[1]) = (narrow_t, narrow_x1);
        small.into()
    }
}
