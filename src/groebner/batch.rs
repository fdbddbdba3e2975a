//! Reduces many polynomials at once modulo a prime, as Faugère's F4 does.
//!
//! The multiples of the divisors that any of them needs are formed once, as the rows of a sparse
//! triangular matrix. The polynomials pass through it [`LANES`] at a time, side by side, so that one
//! vector instruction serves several. Gaussian elimination then finds the independent remainders.

use multiversion::multiversion;

use super::numbering::Numbering;
use crate::linalg::modular::{self, ModularEchelon};
use crate::number::{Modulus, Overflow};
use crate::polynomial::{Marked, Monomial, TermOrder};

const LANES: usize = 16;

/// What a batch adds to the ideal of the divisors.
pub(super) struct Remainders<M> {
    /// The indices of the polynomials whose remainders are independent of those before them.
    pub independent: Vec<usize>,
    /// A basis of the span of the remainders, in reduced echelon form and increasing order.
    pub echelon: Vec<Marked<M, Modulus>>,
}

/// A multiple of a monic divisor: the column of its marked term, and the terms of its tail.
struct Row<'a> {
    pivot: usize,
    columns: Vec<usize>,
    coefficients: &'a [u64],
}

/// Reduces `sums`, which may repeat monomials, by monic `divisors` that are marked by `order`.
pub(super) fn reduce<M: Monomial>(
    modulus: Modulus,
    sums: &[Marked<M, Modulus>],
    divisors: &[&Marked<M, Modulus>],
    order: &TermOrder,
) -> Result<Remainders<M>, Overflow> {
    let mut columns = Numbering::new();
    let mut number_all = |sum: &Marked<M, _>| sum.monomials.iter().map(|m| columns.number(m)).collect();
    let places: Vec<Vec<usize>> = sums.iter().map(&mut number_all).collect();
    let (mut rows, mut standard) = multiples(&mut columns, divisors)?;
    let monomials = columns.as_slice();
    rows.sort_unstable_by(|a, b| order.compare(&monomials[b.pivot], &monomials[a.pivot]));
    standard.sort_unstable_by(|&a, &b| order.compare(&monomials[b], &monomials[a]));

    let mut values = vec![[0; LANES]; monomials.len()];
    let (mut echelon, mut independent) = (ModularEchelon::new(modulus), Vec::new());
    for first in (0..sums.len()).step_by(LANES) {
        let block = first..sums.len().min(first + LANES);
        for index in block.clone() {
            for (&column, &coefficient) in places[index].iter().zip(&sums[index].coefficients) {
                let value = &mut values[column][index - first];
                *value = modulus.sum(*value, coefficient);
            }
        }
        eliminate(modulus, &rows, &mut values);
        for index in block {
            let lane = standard.iter().map(|&column| std::mem::take(&mut values[column][index - first]));
            if echelon.absorb(&mut lane.collect::<Vec<_>>(), standard.len()) {
                independent.push(index);
            }
        }
    }

    let polynomial = |(pivot, entries): (usize, Vec<u64>)| {
        let terms = standard[pivot..].iter().zip(entries).filter(|&(_, entry)| entry != 0);
        let (monomials, coefficients) =
            terms.map(|(&column, entry)| (monomials[column].clone(), entry)).unzip();
        Marked { monomials, coefficients }
    };
    Ok(Remainders { independent, echelon: echelon.into_reduced().into_iter().map(polynomial).collect() })
}

/// A row for each reducible column, those that the rows bring in included, and the other columns.
fn multiples<'a, M: Monomial>(
    columns: &mut Numbering<M>,
    divisors: &[&'a Marked<M, Modulus>],
) -> Result<(Vec<Row<'a>>, Vec<usize>), Overflow> {
    let leads: Vec<M> = divisors.iter().map(|divisor| divisor.lead().clone()).collect();
    let (mut rows, mut standard) = (Vec::new(), Vec::new());
    while let Some(monomial) = columns.as_slice().get(rows.len() + standard.len()) {
        let pivot = rows.len() + standard.len();
        let Some(index) = leads.iter().position(|lead| lead.divides(monomial)) else {
            standard.push(pivot);
            continue;
        };
        let (shift, divisor) = (monomial.over(&leads[index]), divisors[index]);
        let mut tail = Vec::with_capacity(divisor.tail().len());
        for term in divisor.tail() {
            tail.push(columns.number(&term.times(&shift)?));
        }
        rows.push(Row { pivot, columns: tail, coefficients: &divisor.coefficients[1..] });
    }
    Ok((rows, standard))
}

/// Clears the pivot of each row in turn, in every lane.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
fn eliminate(modulus: Modulus, rows: &[Row<'_>], values: &mut [[u64; LANES]]) {
    let square = modulus.prime().wrapping_mul(modulus.prime());
    for row in rows {
        let sums = std::mem::take(&mut values[row.pivot]);
        if sums == [0; LANES] {
            continue;
        }
        let mut factors = sums;
        for factor in &mut factors {
            *factor = modulus.difference(0, modulus.reduce(*factor));
        }
        // Closures here would be compiled without the vector instructions.
        for (&column, &coefficient) in row.columns.iter().zip(row.coefficients) {
            if modular::is_narrow(modulus) {
                for (sum, &factor) in values[column].iter_mut().zip(&factors) {
                    *sum = modular::narrow_sum(*sum, factor, coefficient, square);
                }
            } else {
                modular::add_multiple(modulus, &mut values[column], coefficient, &factors);
            }
        }
    }
}
