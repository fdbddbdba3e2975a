//! Hilbert series of monomial ideals, for any positive grading.
//!
//! The series of `S/I` is `N(I) / Π (1 − t^weight)`, and only the numerator is kept. It obeys
//! `N(I + ⟨m⟩) = N(I) − t^deg(m)·N(I : m)`.

use std::collections::BTreeMap;

use super::pairs::minimal_monomials;
use crate::base::{Budget, Budgeted};
use crate::number::Int;
use crate::polynomial::{Exponents, Grading, Monomial};

/// A polynomial in `t`, as its non-zero coefficients by degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct HilbertNumerator(BTreeMap<Int, Int>);

impl HilbertNumerator {
    /// That of a regular sequence of these degrees: `Π (1 − t^degree)`.
    pub fn of_regular_sequence(degrees: impl IntoIterator<Item = Int>) -> HilbertNumerator {
        let mut product = HilbertNumerator(BTreeMap::from([(Int::ZERO, Int::ONE)]));
        for degree in degrees {
            product.subtract(&degree, &product.clone());
        }
        product
    }

    /// That of the ideal of `monomials`, none of which divides another.
    pub fn of_ideal(monomials: Vec<Exponents>, grading: &Grading, budget: &Budget) -> Budgeted<Self> {
        let mut sum = HilbertNumerator::default();
        // The numerator is the sum of those of these ideals, each times a power of `t`.
        let mut parts = vec![(Int::ZERO, monomials)];
        while let Some((shift, mut monomials)) = parts.pop() {
            let arity = monomials.first().map_or(0, Monomial::capacity);
            budget.spend(100 + monomials.len() * (monomials.len() + 50) * arity / 4)?;
            let Some(pivot) = pivot(&monomials, arity) else {
                let part = HilbertNumerator::of_regular_sequence(monomials.iter().map(|m| grading.degree(m)));
                budget.spend(50 * part.0.len() * monomials.len())?;
                part.0.iter().for_each(|(degree, coefficient)| sum.add_term(degree + &shift, coefficient));
                continue;
            };
            let quotient = minimal_monomials(monomials.iter().map(|monomial| (monomial.excess(&pivot), ())));
            parts.push((&shift + &grading.degree(&pivot), quotient.into_iter().map(|(m, ())| m).collect()));
            monomials.retain(|monomial| !pivot.divides(monomial));
            monomials.push(pivot);
            parts.push((shift, monomials));
        }
        Ok(sum)
    }

    /// Takes account of the new generator `monomial` of an ideal that has the generators `others`.
    pub fn add_generator<'a, M: Monomial>(
        &mut self,
        monomial: &M,
        others: impl Iterator<Item = &'a M>,
        (grading, arity): (&Grading, usize),
        budget: &Budget,
    ) -> Budgeted<()> {
        let quotient = minimal_monomials(others.map(|other| (other.excess(monomial), ())));
        let quotient = quotient.iter().map(|(monomial, ())| monomial.unpack(arity)).collect();
        self.subtract(&grading.degree(monomial), &HilbertNumerator::of_ideal(quotient, grading, budget)?);
        Ok(())
    }

    /// `self −= t^shift·other`.
    pub fn subtract(&mut self, shift: &Int, other: &HilbertNumerator) {
        other.0.iter().for_each(|(degree, coefficient)| self.add_term(degree + shift, &-coefficient));
    }

    /// The degree and the coefficient of the lowest term, which is also the lowest term of the series.
    pub fn lowest_term(&self) -> Option<(&Int, &Int)> {
        self.0.first_key_value()
    }

    fn add_term(&mut self, degree: Int, coefficient: &Int) {
        let sum = self.0.remove(&degree).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(degree, sum);
        }
    }
}

/// Bigatti's pivot: a median power of the variable that most of `monomials` have. It lies outside their
/// ideal. There is none if they are coprime in pairs.
fn pivot(monomials: &[Exponents], arity: usize) -> Option<Exponents> {
    let mut counts = vec![0_usize; arity];
    monomials.iter().for_each(|monomial| monomial.for_each_power(|variable, _| counts[variable] += 1));
    let variable = (0..arity).max_by_key(|&variable| counts[variable]).filter(|&v| counts[v] > 1)?;
    let exponents = monomials.iter().map(|monomial| monomial.exponent(variable));
    let mut exponents: Vec<Int> = exponents.filter(Int::is_positive).collect();
    exponents.sort_unstable();
    // A pure power among minimal generators has the single highest exponent, so this one is lower.
    let median = exponents.swap_remove((exponents.len() - 1) / 2);
    Some((0..arity).map(|other| if other == variable { median.clone() } else { Int::ZERO }).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_counts_the_standard_monomials() {
        const TOP: usize = 12;
        let (mut rng, budget) = (fastrand::Rng::with_seed(1), Budget::new(None));
        for _ in 0..60 {
            let weights = [(); 3].map(|()| rng.usize(1..4));
            let grading = Grading::new(weights.map(Int::from).to_vec());
            let random =
                (0..rng.usize(..8)).map(|_| (Exponents::from([(); 3].map(|()| rng.u32(..5)).to_vec()), ()));
            let generators: Vec<Exponents> = minimal_monomials(random).into_iter().map(|(m, ())| m).collect();
            let numerator = HilbertNumerator::of_ideal(generators.clone(), &grading, &budget).unwrap();

            let mut grown = HilbertNumerator::of_regular_sequence([]);
            for (index, monomial) in generators.iter().enumerate() {
                grown.add_generator(monomial, generators[..index].iter(), (&grading, 3), &budget).unwrap();
            }
            assert_eq!(grown, numerator);

            let mut series: Vec<Int> =
                (0..TOP).map(|degree| numerator.0.get(&degree.into()).cloned().unwrap_or_default()).collect();
            for weight in weights {
                (weight..TOP).for_each(|degree| series[degree] = &series[degree] + &series[degree - weight]);
            }
            let mut counts = vec![Int::ZERO; TOP];
            for code in 0..TOP.pow(3) {
                let monomial =
                    Exponents::from([1, TOP, TOP * TOP].map(|unit| (code / unit % TOP) as u32).to_vec());
                if let Some(count) = counts.get_mut(grading.degree(&monomial).narrow::<usize>().unwrap()) {
                    *count += &Int::from(u32::from(!monomial.is_multiple_of_any(&generators)));
                }
            }
            assert_eq!(series, counts);
        }
    }
}
