//! Sparse FGLM, after Faugère and Mou, for a basis in shape position: `f(z)`, and `x − g(z)` for each other `x`.
//!
//! Most columns of the matrix of `z` are unit vectors, so it is cheap to compute `ℓ(z^i)` and `ℓ(x·z^i)` for
//! a random linear form `ℓ`. Berlekamp and Massey's algorithm gives the least recurrence of the first
//! sequence. If its length is the dimension of the quotient, then the powers of `z` are a basis of the
//! quotient and the recurrence is `f`. So the form is a guess, but a result is certain.

use super::quotient::{QuotientRing, trimmed};
use crate::base::{Budget, Budgeted};
use crate::linalg::modular::{LANES, LanePack, Moduli, UNROLL, Word};

/// The tails of `f` and of each `x − g` for the `others`, from the highest power of `last` down. It is
/// `None` if the basis has another shape, or if the form or a prime is unlucky.
pub(super) fn shape_basis<W: Word>(
    ring: &mut QuotientRing<'_, W>,
    last: usize,
    others: &[usize],
    seed: u64,
) -> Budgeted<Option<Vec<Vec<W>>>> {
    let (moduli, budget, size) = (ring.moduli, ring.budget, ring.staircase.size());
    let sequences = sequences(ring, last, others, seed)?;
    let Some((f, previous)) = recurrence(moduli, &sequences[0], size, budget)? else { return Ok(None) };

    // The series of a sequence is N/f, and N(x) ≡ g·N(1) modulo f. The convergent before N(1)/f has a
    // denominator Q for which Q·N(1) is a constant modulo f.
    let numerator = |sequence: &Vec<W>| {
        let coefficient = |power: usize| moduli.dot(&f[(power + 1) * moduli.stride()..], sequence);
        (0..size).map(|power| budget.spend(f.len() / LANES).map(|()| coefficient(power))).collect()
    };
    let numerators: Vec<Vec<LanePack<W>>> = sequences.iter().map(numerator).collect::<Budgeted<_>>()?;
    let mut products = products_modulo(moduli, &numerators, previous, &f, budget)?;
    debug_assert!(products[0][moduli.stride()..].iter().all(|&word| word == W::default()));
    let Some(inverse) = moduli.inverse(&moduli.entry(&products[0], 0)) else { return Ok(None) };
    products.iter_mut().for_each(|product| moduli.scale(product, &moduli.negated(&inverse)));
    products[0] = f;
    Ok(Some(products.iter().map(|tail| reversed(moduli, tail, size, 0)).collect()))
}

/// The first `count` entries of `row` in reverse order, and then zeros up to `length` entries if that is more.
fn reversed<W: Word>(moduli: &Moduli<W>, row: &[W], count: usize, length: usize) -> Vec<W> {
    let entries = row[..count * moduli.stride()].chunks_exact(moduli.stride());
    let mut words: Vec<W> = entries.rev().flatten().copied().collect();
    words.resize(words.len().max(moduli.vectors(length) * LANES), W::default());
    words
}

/// `ℓ(z^i)` for twice as many `i` as there are standard monomials, then half as many `ℓ(x·z^i)` for each `x`.
fn sequences<W: Word>(
    ring: &mut QuotientRing<'_, W>,
    last: usize,
    others: &[usize],
    seed: u64,
) -> Budgeted<Vec<Vec<W>>> {
    let (moduli, budget, size, stride) =
        (ring.moduli, ring.budget, ring.staircase.size(), ring.moduli.stride());
    let variables: Vec<Vec<W>> =
        others.iter().map(|&x| ring.multiply(x, &ring.one())).collect::<Budgeted<_>>()?;
    let (shifts, border) = (&ring.staircase.shifts[last], &ring.staircase.crossings[last]);
    ring.prepare(border.iter().map(|&(_, product)| product).collect())?;
    let columns: Vec<&[W]> = border.iter().map(|&(_, product)| trimmed(ring.form(product))).collect();
    let work = columns.iter().map(|column| 20 + column.len() / LANES).sum::<usize>() + 2 * size;
    let parts: Vec<&[&[W]]> = columns.chunks(columns.len().div_ceil(4 * budget.threads())).collect();

    // The values of the form `u ↦ ℓ(z^i·u)` on the standard monomials.
    let (mut form, mut next, mut rng) =
        (moduli.zeros(size), moduli.zeros(size), fastrand::Rng::with_seed(seed));
    for (index, word) in form.iter_mut().enumerate() {
        *word = W::from_residue(rng.u64(..moduli.lane(index % LANES).prime()));
    }
    let mut sequences = vec![Vec::new(); 1 + others.len()];
    for power in 0..2 * size {
        sequences[0].extend_from_slice(&form[..stride]);
        for (sequence, variable) in sequences[1..].iter_mut().zip(&variables).filter(|_| power < size) {
            sequence.extend_from_slice(&moduli.dot(trimmed(variable), &form)[..stride]);
        }
        let values = budget.map(parts.len(), work, |part| {
            budget.spend(work / parts.len())?;
            Ok(parts[part].iter().map(|column| moduli.dot(column, &form)).collect::<Vec<_>>())
        })?;
        for (&(index, _), value) in border.iter().zip(values.into_iter().flatten()) {
            moduli.set_entry(&mut next, index, value);
        }
        shifts
            .iter()
            .for_each(|&(index, product)| moduli.set_entry(&mut next, index, moduli.entry(&form, product)));
        std::mem::swap(&mut form, &mut next);
    }
    Ok(sequences)
}

/// The monic polynomial of the least recurrence of `sequence`, if it has degree `size`, and the one that
/// held before its last growth. Their coefficients run from the constant one up.
fn recurrence<W: Word>(
    moduli: &Moduli<W>,
    sequence: &[W],
    size: usize,
    budget: &Budget,
) -> Budgeted<Option<(Vec<W>, Vec<W>)>> {
    let (stride, backward) = (moduli.stride(), reversed(moduli, sequence, 2 * size, 0));
    let mut current = moduli.zeros(1);
    moduli.set_entry(&mut current, 0, moduli.one());
    // The earlier polynomial stands in the middle of zeros, so that a shifted copy is a slice.
    let (mut earlier, middle) = (moduli.zeros(4 * size + 2 * LANES), (2 * size + 1) * stride);
    earlier[middle..][..current.len()].copy_from_slice(&current);
    let (mut length, mut earlier_length, mut shift, mut inverse) = (0, 0, 0, moduli.one());
    for index in 0..2 * size {
        budget.spend(100 + current.len())?;
        shift += 1;
        let discrepancy =
            moduli.dot(&current[..(length + 1) * stride], &backward[(2 * size - 1 - index) * stride..]);
        if moduli.is_zero(&discrepancy) {
            continue;
        }
        let grown = length.max(index + 1 - length);
        let mut sums = moduli.sums(&current);
        sums.resize(moduli.vectors(grown + 1), Default::default());
        let factor = moduli.negated(&moduli.product(&discrepancy, &inverse));
        moduli.add_multiples(&mut sums, &[(factor, &earlier[middle - shift * stride..])]);
        if grown > length {
            let Some(next) = moduli.inverse(&discrepancy) else { return Ok(None) };
            earlier[middle..][..current.len()].copy_from_slice(&current);
            (earlier_length, length, shift, inverse) = (length, grown, 0, next);
        }
        current = moduli.residues(&sums);
    }
    let polynomials = || {
        (
            reversed(moduli, &current, size + 1, size + 1),
            reversed(moduli, &earlier[middle..], earlier_length + 1, size),
        )
    };
    Ok((length == size).then(polynomials))
}

/// The product of each of `polynomials` with `factor`, modulo the monic `f`. All have lower degrees than it.
fn products_modulo<W: Word>(
    moduli: &Moduli<W>,
    polynomials: &[Vec<LanePack<W>>],
    mut factor: Vec<W>,
    f: &[W],
    budget: &Budget,
) -> Budgeted<Vec<Vec<W>>> {
    let (size, stride) = (polynomials[0].len(), moduli.stride());
    let (mut sums, mut tail) =
        (vec![moduli.sums(&moduli.zeros(size)); polynomials.len()], moduli.zeros(size));
    tail[..size * stride].copy_from_slice(&f[..size * stride]);
    for first in (0..size).step_by(UNROLL) {
        budget.spend(UNROLL * (polynomials.len() + 4) * factor.len() / LANES)?;
        // The next multiples of the factor by powers of the variable.
        let mut multiples = Vec::with_capacity(UNROLL);
        for _ in 0..UNROLL {
            let mut shifted = moduli.zeros(size);
            shifted[stride..size * stride].copy_from_slice(&factor[..(size - 1) * stride]);
            let mut next = moduli.sums(&shifted);
            moduli.add_multiples(&mut next, &[(moduli.negated(&moduli.entry(&factor, size - 1)), &tail)]);
            multiples.push(std::mem::replace(&mut factor, moduli.residues(&next)));
        }
        for (sums, polynomial) in sums.iter_mut().zip(polynomials) {
            let terms = polynomial[first..].iter().copied().zip(multiples.iter().map(Vec::as_slice));
            moduli.add_multiples(sums, &terms.collect::<Vec<_>>());
        }
    }
    Ok(sums.iter().map(|sums| moduli.residues(sums)).collect())
}
