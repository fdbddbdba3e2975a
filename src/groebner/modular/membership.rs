//! Exact membership over Q for polynomials of high degree, by Horner's rule in the quotient ring.
//!
//! Plain division would pass through most monomials below the degree. Here a polynomial is evaluated
//! one variable at a time and reduced after each step, so that only normal forms are ever held. The
//! powers of the variable of highest degree are reduced once, for all polynomials.

use hashbrown::HashMap;

use crate::base::{Budget, Budgeted};
use crate::groebner::{Abort, MarkedBasis, Reducer};
use crate::number::{FractionFree, Int, Overflow, Rational, vector};
use crate::polynomial::{Basis, ForWidth, Marked, Monomial, Polynomial, from_width};

/// Horner's rule takes a step for each degree, so plain division does better on a higher exponent.
const LONGEST_RULE: Int = Int::Small(1 << 14);

/// Whether the ideal of `basis`, which is over Q, contains all of the non-zero `polynomials`.
pub(super) fn contains(basis: &Basis, polynomials: &[Polynomial], budget: &Budget) -> Budgeted<bool> {
    let highest = |variable: usize| {
        let terms = polynomials.iter().flat_map(Polynomial::terms);
        terms.map(|term| term.monomial.exponent(variable)).max().unwrap_or_default()
    };
    let mut variables: Vec<(Int, usize)> = (0..basis.ring().arity()).map(|v| (highest(v), v)).collect();
    variables.sort();
    let degree = variables[variables.len() - 1].0.clone();
    match degree.narrow().filter(|_| degree <= LONGEST_RULE) {
        Some(degree) => {
            let variables = variables.into_iter().map(|(_, variable)| variable).collect();
            from_width(0, &ByHorner { basis, polynomials, variables, degree, budget }).1
        }
        None => Ok(crate::groebner::contains_all(basis, polynomials)),
    }
}

struct ByHorner<'a> {
    basis: &'a Basis,
    polynomials: &'a [Polynomial],
    /// From the outermost of Horner's rule to the innermost, which has exponents up to `degree`.
    variables: Vec<usize>,
    degree: usize,
    budget: &'a Budget,
}

/// A term's exponents, from the outermost variable to the innermost, and its coefficient.
type Nested = (Vec<usize>, Int);

impl ByHorner<'_> {
    /// The terms of a multiple of `polynomial`, in decreasing order.
    fn nest(&self, polynomial: &Polynomial) -> Vec<Nested> {
        let terms = polynomial.terms().iter();
        let exponents = terms.clone().map(|term| {
            self.variables.iter().map(|&v| term.monomial.exponent(v).narrow().unwrap_or_default()).collect()
        });
        let mut nested: Vec<Nested> =
            exponents.zip(Rational::clear_denominators(terms.map(|t| &t.coefficient))).collect();
        nested.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        nested
    }

    fn all_vanish<M: Monomial>(&self) -> Result<bool, Abort> {
        let (basis, arity) = (MarkedBasis::import(&FractionFree, self.basis)?, self.variables.len());
        let variable = |&variable: &usize| M::pack(vector::unit(arity, variable).into_iter());
        let variables = self.variables.iter().map(variable).collect::<Result<Vec<M>, _>>()?;
        let horner = || Horner {
            basis: &basis,
            variables: &variables,
            reducer: Reducer::new(FractionFree),
            budget: self.budget,
        };

        let (mut first, one) = (horner(), variables[0].over(&variables[0]));
        let unit = Marked { monomials: vec![one], coefficients: vec![Int::ONE] };
        let mut powers = vec![first.reduce(Fraction { numerator: unit, denominator: Int::ONE })?];
        for exponent in 0..self.degree {
            powers.push(first.times(powers[exponent].clone(), arity - 1, 1)?);
        }
        let verdicts = self.budget.map(self.polynomials.len(), usize::MAX, |index| {
            let value = horner().evaluate(&self.nest(&self.polynomials[index]), 0, &powers);
            Abort::split(value.map(|value| value.numerator.monomials.is_empty()))
                .map_or(Ok(None), |v| v.map(Some))
        })?;
        Ok(verdicts.into_iter().try_fold(true, |all, verdict| Some(all & verdict?)).ok_or(Overflow)?)
    }
}

impl ForWidth for ByHorner<'_> {
    type Output = Budgeted<bool>;
    const PACKED_WIDTHS: usize = 1;

    fn with<M: Monomial>(&self) -> Result<Budgeted<bool>, Overflow> {
        Abort::split(self.all_vanish::<M>())
    }
}

/// A sum of terms with integer coefficients, none of them zero, over a positive integer.
#[derive(Clone)]
struct Fraction<M> {
    numerator: Marked<M, FractionFree>,
    denominator: Int,
}

/// `Σ factor·fraction`.
fn combination<'a, M: Monomial>(
    parts: impl Iterator<Item = (&'a Int, &'a Fraction<M>)> + Clone,
    budget: &Budget,
) -> Budgeted<Fraction<M>> {
    let denominator = parts.clone().fold(Int::ONE, |common, (_, part)| common.lcm(&part.denominator));
    let mut sums: HashMap<&M, Int> = HashMap::new();
    for (factor, part) in parts {
        budget.spend(0)?;
        let factor = -(&denominator / &part.denominator * factor);
        for (monomial, coefficient) in part.numerator.terms() {
            sums.entry(monomial).or_default().sub_product(&factor, coefficient);
        }
    }
    let (monomials, coefficients) =
        sums.into_iter().filter(|(_, sum)| !sum.is_zero()).map(|(m, sum)| (m.clone(), sum)).unzip();
    Ok(Fraction { numerator: Marked { monomials, coefficients }, denominator })
}

struct Horner<'a, M> {
    basis: &'a MarkedBasis<M, FractionFree>,
    variables: &'a [M],
    reducer: Reducer<M, FractionFree>,
    budget: &'a Budget,
}

impl<M: Monomial> Horner<'_, M> {
    /// The normal form of the sum of `terms`, without the variables outside `level`, in which they agree.
    fn evaluate(
        &mut self,
        terms: &[Nested],
        level: usize,
        powers: &[Fraction<M>],
    ) -> Result<Fraction<M>, Abort> {
        let innermost = self.variables.len() - 1;
        let occurs = |level: &usize| terms[0].0[*level] > 0;
        let Some(level) = (level..innermost).find(occurs) else {
            return Ok(combination(
                terms.iter().map(|(exponents, factor)| (factor, &powers[exponents[innermost]])),
                self.budget,
            )?);
        };
        let (mut sum, mut exponent) = (combination([].into_iter(), self.budget)?, terms[0].0[level]);
        for layer in terms.chunk_by(|a, b| a.0[level] == b.0[level]) {
            let higher = self.times(sum, level, exponent - layer[0].0[level])?;
            let own = self.evaluate(layer, level + 1, powers)?;
            sum = combination([(&Int::ONE, &higher), (&Int::ONE, &own)].into_iter(), self.budget)?;
            exponent = layer[0].0[level];
        }
        self.times(sum, level, exponent)
    }

    /// The normal form of `value` times a power of the variable at `level`.
    fn times(&mut self, mut value: Fraction<M>, level: usize, exponent: usize) -> Result<Fraction<M>, Abort> {
        for _ in 0..exponent {
            for monomial in &mut value.numerator.monomials {
                *monomial = monomial.times(&self.variables[level])?;
            }
            value = self.reduce(value)?;
        }
        Ok(value)
    }

    fn reduce(&mut self, value: Fraction<M>) -> Result<Fraction<M>, Abort> {
        // The denominator rides in front, as a coefficient without a monomial, and is scaled with the rest.
        let mut numerator = Marked { monomials: Vec::new(), coefficients: vec![value.denominator] };
        self.reducer.remainder_within(
            &value.numerator,
            &self.basis.leads,
            |i| self.basis.polynomial(i),
            &mut numerator,
            Some(self.budget),
        )?;
        vector::make_primitive(&mut numerator.coefficients);
        Ok(Fraction { denominator: numerator.coefficients.remove(0), numerator })
    }
}
