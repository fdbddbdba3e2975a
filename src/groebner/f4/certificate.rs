//! Proves over Q what a trace of F4 claims, given the rational coefficients of all its polynomials.
//!
//! Each claim says that some rational numbers are zero: the remainders of a step, less their combinations
//! of the step's new polynomials, or the remainders of Buchberger's criterion. A bound on their
//! denominators and on their absolute values is carried through the matrix. If they vanish modulo primes
//! whose product exceeds the bound on their numerators, they are zero. `docs/proofs.md` has the argument.

use std::ops::Add;

use super::store::{BlockLayout, filled_blocks, reduced_remainders};
use super::trace::F4Trace;
use crate::base::{Budget, Budgeted};
use crate::groebner::modular::{LogBound, PrimeBatch, PrimeSource, RationalRow};
use crate::linalg::modular::{LANES, SparseMatrix};
use crate::number::Int;

/// That the remainders of the candidates of a matrix span the same space as the rows of some blocks.
struct SpanClaim<'a> {
    matrix: &'a SparseMatrix,
    layouts: &'a [BlockLayout],
    first_block: usize,
    /// The claim is true if it holds modulo primes whose product has more bits than this.
    bits: usize,
}

/// Whether the polynomials in `blocks`, the generators first, make the steps and the criterion of `trace` true.
pub(super) fn holds(
    trace: &F4Trace,
    blocks: &[&[RationalRow]],
    primes: &mut PrimeSource,
    budget: &Budget,
) -> Budgeted<bool> {
    budget.announce(format_args!("proving the basis"));
    let sizes = BlockSizes::new(trace, blocks, budget)?;
    let (mut claims, mut first_block) = (Vec::new(), trace.generators.len());
    let steps = trace.steps.iter().map(|step| (&step.matrix, &step.layouts[..]));
    for (matrix, layouts) in steps.chain(trace.criterion.iter().map(|matrix| (matrix, &[][..]))) {
        claims.push(SpanClaim { matrix, layouts, first_block, bits: 0 });
        first_block += layouts.len();
    }
    let work = claims.iter().map(|claim| claim.matrix.work()).sum();
    let bits = budget.map(claims.len(), work, |index| sizes.numerator_bits(&claims[index], budget))?;
    claims.iter_mut().zip(bits).for_each(|(claim, bits)| claim.bits = bits);

    let layouts: Vec<&BlockLayout> = trace.layouts().collect();
    let (needed, mut checked) = (claims.iter().map(|claim| claim.bits).max().unwrap_or(0), 0);
    while checked <= needed {
        budget.announce(format_args!("proving the basis: {checked} of {needed} bits"));
        // A batch is needed only by the claims that the batches before it do not settle.
        let (mut batches, mut planned) = (Vec::new(), checked);
        while planned <= needed && batches.len() < 8 * budget.threads() {
            let batch = primes.batch();
            planned += batch.bits();
            batches.push((planned - batch.bits(), batch));
        }
        let verdicts = budget.map(batches.len(), work, |index| {
            let (before, batch) = &batches[index];
            let open = claims.iter().filter(|claim| claim.bits >= *before);
            hold_modulo(open, blocks, &layouts, batch, &budget.for_task(batches.len()))
        })?;
        if verdicts.contains(&Some(false)) {
            return Ok(false);
        }
        // The batches after an unlucky one have left out claims that it was meant to settle.
        let sound = batches.iter().zip(verdicts).take_while(|(_, verdict)| verdict.is_some());
        checked += sound.map(|((_, batch), _)| batch.bits()).sum::<usize>();
    }
    Ok(true)
}

/// Whether `claims` hold modulo `primes`, or `None` if one of those divides a denominator or a pivot.
fn hold_modulo<'a>(
    claims: impl Iterator<Item = &'a SpanClaim<'a>>,
    blocks: &[&[RationalRow]],
    layouts: &[&BlockLayout],
    primes: &PrimeBatch,
    budget: &Budget,
) -> Budgeted<Option<bool>> {
    let (mut images, generators) = (vec![Vec::new(); blocks.len()], blocks.len() - layouts.len());
    let mut is_known = vec![false; blocks.len()];
    for claim in claims {
        let new = claim.first_block..claim.first_block + claim.layouts.len();
        for block in claim.matrix.blocks().chain(new.clone()) {
            if std::mem::replace(&mut is_known[block], true) {
                continue;
            }
            for row in blocks[block] {
                budget.spend(row.work())?;
                let Some(tail) = row.image(primes) else { return Ok(None) };
                let width =
                    block.checked_sub(generators).map_or(tail.len(), |index| layouts[index].tail.len());
                images[block].extend(std::iter::repeat_n(0, (width - tail.len()) * LANES));
                images[block].extend_from_slice(tail.as_flattened());
            }
        }
        let all: Vec<usize> = (0..claim.matrix.candidates()).collect();
        let Some(rows) = reduced_remainders(claim.matrix, primes, &images, &all, budget)? else {
            return Ok(None);
        };
        if filled_blocks(primes, &rows, claim.layouts).is_none_or(|filled| filled != images[new]) {
            return Ok(Some(false));
        }
    }
    Ok(Some(true))
}

/// The exponents of some numbers of a coprime base.
#[derive(Clone, Copy, Default)]
struct Valuations([u64; LANES]);

impl Add for Valuations {
    type Output = Valuations;

    fn add(self, other: Valuations) -> Valuations {
        Valuations(std::array::from_fn(|index| self.0[index] + other.0[index]))
    }
}

impl Valuations {
    fn lcm(self, other: Valuations) -> Valuations {
        Valuations(std::array::from_fn(|index| self.0[index].max(other.0[index])))
    }
}

/// Bounds on the coefficients of each block.
struct BlockSizes {
    magnitudes: Vec<LogBound>,
    /// The index of each block's common denominator. The blocks of a step share one.
    denominators: Vec<usize>,
    /// Numbers whose powers make up the denominators, a few at a time, and the exponents in each denominator.
    base: Vec<(Vec<LogBound>, Vec<Valuations>)>,
}

impl BlockSizes {
    fn new(trace: &F4Trace, blocks: &[&[RationalRow]], budget: &Budget) -> Budgeted<BlockSizes> {
        let counts = trace.steps.iter().map(|step| step.layouts.len());
        let counts = [trace.generators.len()].into_iter().chain(counts).enumerate();
        let denominators: Vec<usize> =
            counts.flat_map(|(step, count)| std::iter::repeat_n(step, count)).collect();
        let mut common = vec![Int::ONE; trace.steps.len() + 1];
        for (block, &step) in blocks.iter().zip(&denominators) {
            for row in *block {
                budget.spend(row.denominator().bits().pow(2) / 1000)?;
                common[step] = common[step].lcm(row.denominator());
            }
        }
        let mut base = Vec::new();
        for numbers in coprime_base(&common, budget)?.chunks(LANES) {
            let exponents = |denominator: &Int| {
                budget.spend(denominator.bits().pow(2) / 1000)?;
                let exponent =
                    |index| numbers.get(index).map_or(0, |number| remove_powers(denominator, number).0);
                Ok(Valuations(std::array::from_fn(exponent)))
            };
            base.push((
                numbers.iter().map(LogBound::of).collect(),
                common.iter().map(exponents).collect::<Budgeted<_>>()?,
            ));
        }
        let magnitude =
            |block: &&[RationalRow]| block.iter().map(RationalRow::magnitude).max().unwrap_or_default();
        Ok(BlockSizes { magnitudes: blocks.iter().map(magnitude).collect(), denominators, base })
    }

    /// A bound on the bits of the numerators of the numbers that `claim` says are zero.
    fn numerator_bits(&self, claim: &SpanClaim<'_>, budget: &Budget) -> Budgeted<usize> {
        let (matrix, new) = (claim.matrix, claim.first_block..claim.first_block + claim.layouts.len());
        let remainders = matrix.propagate(LogBound::ONE, |block| self.magnitudes[block], LogBound::sum);
        let mut bound = remainders.into_iter().flatten().max().unwrap_or_default();
        if let Some(entry) = self.magnitudes[new.clone()].iter().max() {
            bound = bound.sum(bound + *entry + LogBound::of(&matrix.candidates().into()));
        }
        for (numbers, exponents) in &self.base {
            budget.spend(matrix.work())?;
            let of_block = |block: usize| exponents[self.denominators[block]];
            let remainders = matrix.propagate(Valuations::default(), of_block, Valuations::lcm);
            let common = remainders.into_iter().flatten().fold(Valuations::default(), Valuations::lcm);
            let common = common + new.clone().map(of_block).fold(Valuations::default(), Valuations::lcm);
            bound = numbers
                .iter()
                .zip(common.0)
                .fold(bound, |bound, (number, exponent)| bound + number.power(exponent));
        }
        Ok(bound.bits())
    }
}

/// The highest power of `factor`, which exceeds 1, that divides `number`: its exponent and the quotient.
fn remove_powers(number: &Int, factor: &Int) -> (u64, Int) {
    let (quotient, remainder) = number.div_rem(factor);
    if !remainder.is_zero() {
        return (0, number.clone());
    }
    let (squares, rest) = remove_powers(&quotient, &(factor * factor));
    match rest.div_rem(factor) {
        (quotient, remainder) if remainder.is_zero() => (2 * squares + 2, quotient),
        _ => (2 * squares + 1, rest),
    }
}

/// Numbers above 1, coprime in pairs, of whose powers each of the positive `numbers` is a product.
fn coprime_base(numbers: &[Int], budget: &Budget) -> Budgeted<Vec<Int>> {
    let (mut base, mut waiting) = (Vec::<Int>::new(), numbers.iter().rev().cloned().collect::<Vec<_>>());
    while let Some(mut number) = waiting.pop() {
        let mut index = 0;
        while index < base.len() && !number.is_one() {
            budget.spend(number.bits() * base[index].bits() / 500)?;
            let common = number.gcd(&base[index]);
            if common.is_one() {
                index += 1;
                continue;
            }
            number = remove_powers(&number, &common).1;
            if common != base[index] {
                waiting.extend([remove_powers(&base.swap_remove(index), &common).1, common]);
            }
        }
        base.extend((!number.is_one()).then_some(number));
    }
    Ok(base)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_coprime_base_makes_up_each_number() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut number =
                || (0..5).fold(Int::ONE, |n, _| n * Int::from(rng.u32(1..40)).pow(rng.usize(..9)));
            let numbers = [(); 4].map(|()| number());
            let base = coprime_base(&numbers, &Budget::new(None)).unwrap();
            assert!((0..base.len()).all(|i| base[..i].iter().all(|other| other.gcd(&base[i]).is_one())));
            for number in numbers {
                let power = |factor: &Int| factor.pow(remove_powers(&number, factor).0 as usize);
                assert_eq!(base.iter().fold(Int::ONE, |product, factor| product * power(factor)), number);
            }
        }
    }
}
