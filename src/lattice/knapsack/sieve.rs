//! Reads the test set off the Apéry table, in time linear in the table and the answer.
//!
//! Write `u(s)` for the lex-greatest solution of a solvable right side `s`. The standard monomials
//! are the `t^k·x^u(s)` for which none of `s + 1, …, s + k` is solvable. So a minimal lead is either
//! `t^(s'−s)·x^u(s)` for consecutive solvable `s < s'`, or a standard monomial times one more `xⱼ`.
//!
//! Candidates pass or fail at random, so they are sifted in batches by loops that do not branch on that.

use std::hint::select_unpredictable;

use super::apery::{AperyTable, SplitWeight};
use crate::lattice::{BasisTooLarge, Limited, binomial};
use crate::number::Int;
use crate::polynomial::Exponents;
use crate::{Field, Polynomial};

/// Candidates sifted together: few enough to stay in the first cache.
const BATCH: usize = 512;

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

/// The right side `level·m + residue`.
#[derive(Clone, Copy, Default)]
struct Side {
    level: u64,
    residue: u32,
}

/// A lead that is minimal if it becomes standard whenever one variable of a standard monomial goes.
#[derive(Clone, Copy, Default)]
struct SieveCandidate {
    /// The residue of that monomial, and of the part of it that has not been tried yet.
    base: u32,
    untried: u32,
    /// The degree of the lead.
    degree: Side,
}

impl SieveCandidate {
    #[inline]
    fn new(base: u32, degree: Side) -> SieveCandidate {
        SieveCandidate { base, untried: base, degree }
    }
}

impl Sieve<'_> {
    /// Tries each standard monomial times each `xⱼ` up to its first variable. Such a product is
    /// standard exactly when `xⱼ` is the first variable of its own residue.
    fn find_leads_without_t(&mut self) -> Limited<()> {
        let table = self.table;
        let mut bases: Vec<u32> = (0..table.modulus() as u32).collect();
        let mut batch = [SieveCandidate::default(); BATCH];
        for (j, step) in table.steps().iter().enumerate().skip(1) {
            let mut kept = 0;
            for start in (0..bases.len()).step_by(BATCH) {
                let mut count = 0;
                for place in start..bases.len().min(start + BATCH) {
                    let base = bases[place] as usize;
                    bases[kept] = base as u32;
                    kept += usize::from(table.first(base) > j);
                    let residue = table.plus(base, step.residue);
                    let level = table.level(base) + step.levels + u64::from(residue < step.residue);
                    batch[count] = SieveCandidate::new(base as u32, Side { level, residue: residue as u32 });
                    count += usize::from(table.first(residue) != j);
                }
                let is_standard = |degree: Side, step: SplitWeight| {
                    table.first(table.minus(degree.residue as usize, step.residue)) == j
                };
                self.sift(&mut batch[..count], Some(j), is_standard)?;
            }
            bases.truncate(kept);
        }
        Ok(())
    }

    /// Two residues are neighbours at some level when all between them have greater levels than both.
    /// Only the lowest such level can give a minimal lead. The modulus stands for 0, one level up.
    fn find_leads_with_t(&mut self) -> Limited<()> {
        let table = self.table;
        // The gap from `s` to `s'` grows without `xᵢ`, unless `s' − aᵢ` is solvable.
        let is_standard = |end: Side, step: SplitWeight| {
            let residue = end.residue as usize;
            let needed = table.level(table.minus(residue, step.residue));
            needed + step.levels + u64::from(residue < step.residue) > end.level
        };
        // A stack of the residues that are visible from `right`. Their levels increase, from 0.
        let (mut visible, mut height, mut right) = (Vec::new(), 1, 1);
        let mut batch = [SieveCandidate::default(); BATCH];
        while right < table.modulus() {
            visible.resize(visible.len().max(height + BATCH), Side::default());
            let mut count = 0;
            while count < BATCH && right < table.modulus() {
                let (left, end) =
                    (visible[height - 1], Side { level: table.level(right), residue: right as u32 });
                let level = select_unpredictable(left.level > end.level, left.level, end.level);
                batch[count] = SieveCandidate::new(left.residue, Side { level, ..end });
                count += 1;
                height -= usize::from(left.level >= end.level);
                visible[height] = end;
                height += usize::from(left.level <= end.level);
                right += usize::from(left.level <= end.level);
            }
            self.sift(&mut batch[..count], None, is_standard)?;
        }
        visible.resize(height, Side::default());
        let to_zero =
            |left: &Side| SieveCandidate::new(left.residue, Side { level: left.level + 1, residue: 0 });
        self.sift(&mut visible.iter().map(to_zero).collect::<Vec<_>>(), None, is_standard)
    }

    /// Records the minimal leads among candidates that have the variable `extra`, or else a power of `t`.
    /// `is_standard` tells what becomes of a lead of some degree without a variable of some weight.
    #[inline]
    fn sift(
        &mut self,
        mut batch: &mut [SieveCandidate],
        extra: Option<usize>,
        is_standard: impl Fn(Side, SplitWeight) -> bool,
    ) -> Limited<()> {
        let table = self.table;
        while !batch.is_empty() {
            let mut kept = 0;
            for place in 0..batch.len() {
                let candidate = batch[place];
                if candidate.untried == 0 {
                    self.record(candidate, extra)?;
                    continue;
                }
                batch[kept] = candidate;
                let step = table.steps()[table.first(candidate.untried as usize)];
                kept += usize::from(is_standard(candidate.degree, step));
            }
            batch = &mut batch[..kept];
            for candidate in batch.iter_mut() {
                candidate.untried = table.split_first(candidate.untried as usize).1 as u32;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn record(
        &mut self,
        SieveCandidate { base, degree, .. }: SieveCandidate,
        extra: Option<usize>,
    ) -> Limited<()> {
        if self.found.len() == self.limit {
            return Err(BasisTooLarge { limit: self.limit });
        }
        let (gap, level) = match (extra, degree.residue) {
            (Some(_), _) => (0, self.table.level(base as usize)),
            (None, 0) => (self.table.modulus() as u32 - base, degree.level - 1),
            (None, end) => (end - base, degree.level),
        };
        let lead = self.monomial(Int::from(gap) * self.divisor, extra, Side { level, residue: base });
        self.found.push(binomial(Field::RATIONALS, lead, self.monomial(Int::ZERO, None, degree)));
        Ok(())
    }

    /// `t^t·x_extra·x^u(side)`.
    fn monomial(&self, t: Int, extra: Option<usize>, side: Side) -> Exponents {
        let residue = side.residue as usize;
        // The exponents of `x₂, …, xₙ` are at most the modulus.
        let mut small = vec![0; self.table.steps().len() + 1];
        self.table.for_each_factor(residue, |variable, exponent| small[variable + 1] = exponent as u32);
        extra.into_iter().for_each(|variable| small[variable + 1] += 1);
        let x1 = Int::from(side.level - self.table.level(residue));
        let (Some(narrow_t), Some(narrow_x1)) = (t.narrow(), x1.narrow()) else {
            return [t, x1].into_iter().chain(small[2..].iter().map(|&exponent| exponent.into())).collect();
        };
        (small[0], small[1]) = (narrow_t, narrow_x1);
        small.into()
    }
}
