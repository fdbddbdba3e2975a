//! Dense linear algebra modulo a prime, for FGLM and for batches of S-polynomials.
//!
//! A sum is a word that is only congruent to its residue, so that adding a product needs no
//! division. [`Modulus::reduce`] gives the residue.

use multiversion::multiversion;

use crate::number::Modulus;

/// Below 2^31, sums stay under `p²` and a product is a 32-bit multiplication, which vectorises.
#[inline]
pub(crate) fn is_narrow(modulus: Modulus) -> bool {
    modulus.prime() >> 31 == 0
}

/// `sum + a·b`, below `square = p²` again, for residues of a narrow prime.
#[inline(always)]
pub(crate) fn narrow_sum(sum: u64, a: u64, b: u64, square: u64) -> u64 {
    let excess = (sum + u64::from(a as u32) * u64::from(b as u32)).wrapping_sub(square);
    if (excess as i64) < 0 { excess.wrapping_add(square) } else { excess }
}

/// `sums += factor·row`, where `factor` and `row` are residues.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
pub(crate) fn add_multiple(modulus: Modulus, sums: &mut [u64], factor: u64, row: &[u64]) {
    let prime = modulus.prime();
    if is_narrow(modulus) {
        for (sum, &entry) in sums.iter_mut().zip(row) {
            *sum = narrow_sum(*sum, factor, entry, prime * prime);
        }
        return;
    }
    // Shoup's product: with `ratio = ⌊2^64·factor / p⌋`, the estimated quotient is at most one short.
    let ratio = (u128::from(factor) << 64) / u128::from(prime);
    for (sum, &entry) in sums.iter_mut().zip(row) {
        let quotient = ((u128::from(ratio as u64) * u128::from(entry)) >> 64) as u64;
        let product = factor.wrapping_mul(entry).wrapping_sub(quotient.wrapping_mul(prime));
        *sum = modulus.sum(*sum, product.min(product.wrapping_sub(prime)));
    }
}

/// Monic rows, each of which is zero at the pivots of those before it.
pub(crate) struct ModularEchelon {
    modulus: Modulus,
    /// A pivot column, and the entries from that column on.
    rows: Vec<(usize, Vec<u64>)>,
}

impl ModularEchelon {
    pub fn new(modulus: Modulus) -> ModularEchelon {
        ModularEchelon { modulus, rows: Vec::new() }
    }

    /// Clears the pivot columns of `sums`, and leaves residues. If one of the first `width` is not
    /// zero, the vector is independent of the rows: it joins them, and the result is true.
    pub fn absorb(&mut self, sums: &mut [u64], width: usize) -> bool {
        let modulus = self.modulus;
        for (pivot, row) in &self.rows {
            cancel(modulus, &mut sums[*pivot..], row);
        }
        sums.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum));
        let Some(pivot) = sums[..width].iter().position(|&entry| entry != 0) else { return false };
        let inverse = modulus.inverse(sums[pivot]);
        self.rows.push((pivot, sums[pivot..].iter().map(|&entry| modulus.product(entry, inverse)).collect()));
        true
    }

    /// The reduced row echelon form of rows that have one length: each pivot, with the entries from it on.
    pub fn into_reduced(mut self) -> Vec<(usize, Vec<u64>)> {
        let modulus = self.modulus;
        self.rows.sort_unstable_by_key(|(pivot, _)| std::cmp::Reverse(*pivot));
        for index in 1..self.rows.len() {
            let (later, rest) = self.rows.split_at_mut(index);
            let (start, sums) = &mut rest[0];
            for (pivot, row) in later {
                cancel(modulus, &mut sums[*pivot - *start..], row);
            }
            sums.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum));
        }
        self.rows
    }
}

/// Makes the first of `sums` vanish by a multiple of a monic row.
#[inline]
fn cancel(modulus: Modulus, sums: &mut [u64], row: &[u64]) {
    let value = modulus.reduce(sums[0]);
    if value != 0 {
        add_multiple(modulus, sums, modulus.prime() - value, row);
    }
}

/// Brings `rows` to reduced row echelon form without zero rows, and returns the pivot columns.
pub(crate) fn row_reduce(modulus: &Modulus, rows: &mut Vec<Vec<u64>>) -> Vec<usize> {
    let mut echelon = ModularEchelon::new(*modulus);
    for mut row in rows.drain(..) {
        let width = row.len();
        echelon.absorb(&mut row, width);
    }
    let reduced = echelon.into_reduced();
    rows.extend(reduced.iter().rev().map(|(pivot, entries)| [&vec![0; *pivot], &entries[..]].concat()));
    reduced.iter().rev().map(|(pivot, _)| *pivot).collect()
}
