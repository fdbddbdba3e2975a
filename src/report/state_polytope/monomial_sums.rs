//! The sum of the exponent vectors of the standard monomials of a monomial ideal.
//!
//! With a positive grading, the monomials are those up to the greatest degree of any marked monomial of
//! the fan, as in Bayer and Morrison's state polytope. A zero-dimensional ideal has them all summed, as
//! in Babson, Onn and Thomas's state polyhedron.
//!
//! The monomials are never listed. For a pivot `p`, the standard monomials of `J` are those of `J + (p)`
//! and `p` times those of `J : p`. That splits them until only powers of variables generate the ideal.

use crate::base::CompactSort;
use crate::number::{Int, vector};
use crate::polynomial::{Exponents, Monomial};

/// The table of a grading has an entry for each variable and each degree, and at most this many.
const MOST_ENTRIES: usize = 1 << 22;

pub(super) struct MonomialSums {
    arity: usize,
    /// It is `None` if all standard monomials are summed.
    graded: Option<DegreeTable>,
}

struct DegreeTable {
    weights: Vec<Int>,
    /// For each degree up to the greatest, the number of all monomials up to that degree, and their sum.
    totals: Vec<(Int, Vec<Int>)>,
}

/// Whether some power of each variable is in the ideal.
pub(super) fn is_artinian(generators: &[Exponents], arity: usize) -> bool {
    let is_power = |generator: &Exponents, variable| generator.exponent(variable) == generator.degree();
    (0..arity).all(|variable| generators.iter().any(|generator| is_power(generator, variable)))
}

impl MonomialSums {
    /// For all initial `ideals` of a fan. It is `None` if they have infinitely many standard monomials
    /// and no positive `grading`, or if the degrees are too high for a table.
    pub fn new(ideals: &[&[Exponents]], arity: usize, grading: Option<&[Int]>) -> Option<MonomialSums> {
        if is_artinian(ideals[0], arity) {
            return Some(MonomialSums { arity, graded: None });
        }
        let mut table = DegreeTable { weights: grading?.to_vec(), totals: Vec::new() };
        let greatest =
            ideals.iter().copied().flatten().map(|lead| table.degree(lead)).max().unwrap_or_default();
        table.fill(greatest.narrow().filter(|&degree| degree < MOST_ENTRIES / arity.max(1))?);
        Some(MonomialSums { arity, graded: Some(table) })
    }

    /// The sum for the ideal with these minimal `generators`.
    pub fn vertex(&self, generators: &[Exponents]) -> Vec<Int> {
        let mut sum = vec![Int::ZERO; self.arity];
        // Each entry stands for a monomial times the standard monomials of an ideal.
        let mut open = vec![(Exponents::one(self.arity), generators.to_vec())];
        while let Some((factor, mut generators)) = open.pop() {
            if let Some(table) = &self.graded {
                let Some(room) = table.room(&factor) else { continue };
                generators.retain(|generator| table.degree(generator) <= Int::from(room));
            }
            if generators.iter().any(Exponents::is_one) {
                continue;
            }
            let Some(pivot) = pivot(&generators, self.arity) else {
                match &self.graded {
                    Some(table) => table.add_alternating(&factor, &generators, &Int::ONE, &mut sum),
                    None => add_box(&factor, &generators, &mut sum),
                }
                continue;
            };
            open.push((
                factor.product(&pivot),
                minimal(generators.iter().map(|g| g.excess(&pivot)).collect()),
            ));
            generators.retain(|generator| !pivot.divides(generator));
            generators.push(pivot);
            open.push((factor, generators));
        }
        sum
    }
}

/// A median power of the variable that divides the most generators which are not powers of one variable.
fn pivot(generators: &[Exponents], arity: usize) -> Option<Exponents> {
    let mixed: Vec<_> = generators.iter().filter(|g| g.iter().filter(Int::is_positive).count() > 1).collect();
    let powers =
        |variable| mixed.iter().map(move |generator| generator.exponent(variable)).filter(Int::is_positive);
    let variable = (0..arity).max_by_key(|&variable| powers(variable).count())?;
    let mut exponents: Vec<Int> = powers(variable).collect();
    exponents.compact_sort();
    let median = exponents.get(exponents.len() / 2)?;
    Some((0..arity).map(|other| if other == variable { median.clone() } else { Int::ZERO }).collect())
}

fn minimal(mut monomials: Vec<Exponents>) -> Vec<Exponents> {
    // A divisor is lex-smaller than its multiples.
    monomials.compact_sort();
    let mut kept: Vec<Exponents> = Vec::with_capacity(monomials.len());
    for monomial in monomials {
        if !kept.iter().any(|divisor| divisor.divides(&monomial)) {
            kept.push(monomial);
        }
    }
    kept
}

/// Adds `factor` times each monomial below `powers`, of which there is one for each variable.
fn add_box(factor: &Exponents, powers: &[Exponents], sum: &mut [Int]) {
    debug_assert_eq!(powers.len(), sum.len());
    let count = powers.iter().fold(Int::ONE, |count, power| count * power.degree());
    for (variable, sum) in sum.iter_mut().enumerate() {
        let side: Int = powers.iter().map(|power| power.exponent(variable)).sum();
        *sum += &(&count * &factor.exponent(variable) + &count * &(side - Int::ONE) / Int::from(2));
    }
}

impl DegreeTable {
    fn degree(&self, monomial: &Exponents) -> Int {
        monomial.iter().zip(&self.weights).map(|(exponent, weight)| exponent * weight).sum()
    }

    /// The greatest degree of a monomial whose product with `factor` is still summed.
    fn room(&self, factor: &Exponents) -> Option<usize> {
        (self.totals.len() - 1).checked_sub(self.degree(factor).narrow()?)
    }

    fn fill(&mut self, greatest: usize) {
        let steps: Vec<usize> =
            self.weights.iter().map(|weight| weight.narrow().unwrap_or(usize::MAX)).collect();
        let mut counts = vec![Int::ONE; greatest + 1];
        for &step in &steps {
            for degree in step..=greatest {
                counts[degree] = &counts[degree] + &counts[degree - step];
            }
        }
        // The multiples of a variable are that variable times the monomials of a lower degree.
        for (degree, count) in counts.into_iter().enumerate() {
            let sum = |(variable, &step): (usize, &usize)| match degree.checked_sub(step) {
                Some(lower) => &self.totals[lower].0 + &self.totals[lower].1[variable],
                None => Int::ZERO,
            };
            let sums = steps.iter().enumerate().map(sum).collect();
            self.totals.push((count, sums));
        }
    }

    /// Adds `sign` times `factor` times each monomial that none of the coprime `powers` divides, by
    /// inclusion and exclusion.
    fn add_alternating(&self, factor: &Exponents, powers: &[Exponents], sign: &Int, sum: &mut [Int]) {
        let Some(room) = self.room(factor) else { return };
        let (count, sums) = &self.totals[room];
        let part: Vec<Int> =
            sums.iter().zip(factor.iter()).map(|(sum, exponent)| sign * &(exponent * count + sum)).collect();
        vector::add(sum, &part);
        for (index, power) in powers.iter().enumerate() {
            self.add_alternating(&factor.product(power), &powers[..index], &-sign, sum);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sums_are_those_of_the_listed_standard_monomials() {
        let mut rng = fastrand::Rng::with_seed(1);
        let monomial = |exponents: [u32; 3]| Exponents::from(exponents.to_vec());
        for round in 0..60 {
            let mut generators: Vec<_> =
                (0..rng.usize(1..6)).map(|_| monomial([1, 0, 0].map(|least| rng.u32(least..4)))).collect();
            generators.extend(
                [[4, 0, 0], [0, 5, 0], [0, 0, 3]].map(monomial).into_iter().filter(|_| round % 2 == 0),
            );
            let (generators, weights) = (minimal(generators), [(); 3].map(|()| Int::from(rng.u32(1..3))));
            let sums = MonomialSums::new(&[&generators], 3, Some(&weights)).unwrap();
            let mut expected = vec![Int::ZERO; 3];
            for number in 0..20 * 20 * 20 {
                let candidate = monomial([number % 20, number / 20 % 20, number / 400]);
                let is_low = sums.graded.as_ref().is_none_or(|table| table.room(&candidate).is_some());
                if is_low && !candidate.is_multiple_of_any(&generators) {
                    vector::add(&mut expected, &candidate.iter().collect::<Vec<_>>());
                }
            }
            assert_eq!(sums.vertex(&generators), expected, "{generators:?}");
        }
    }
}
