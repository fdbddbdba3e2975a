//! Products and powers of sums, paid for from a budget.
//!
//! Every operation is charged before it is done, so that a text which asks for too much is
//! refused at once. Over Z/p, each coefficient that leaves here is a residue.

use std::ops::Range;

use super::fault::{Fault, Parsed};
use super::limits;
use super::variables::Powers;
use crate::number::{Int, Rational};
use crate::polynomial::arithmetic::expand_product;
use crate::polynomial::{Exponents, Monomial};
use crate::{Field, Polynomial, Ring, Term};

/// Terms in the order of writing. Like ones may not have been collected, and some may be zero.
pub(super) type Sum = Vec<Term>;

type Span<'a> = &'a Range<usize>;

/// How many products of two small terms may still be made.
#[derive(Clone, Copy, Debug)]
pub(super) struct ExpansionBudget(usize);

impl ExpansionBudget {
    /// The budget of a text of `length` bytes.
    pub fn new(length: usize) -> ExpansionBudget {
        ExpansionBudget(limits::EXPANSION + length)
    }

    #[inline]
    pub fn charge(&mut self, cost: usize, span: Span) -> Parsed<()> {
        self.0 = self.0.checked_sub(cost).ok_or_else(|| {
            let cause = format!("too large to expand: the limit is {} products of terms", limits::EXPANSION);
            Fault::new(span.clone(), cause)
                .hint("check the exponents; expanded polynomials may have any length")
        })?;
        Ok(())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Arithmetic {
    field: Field,
    arity: usize,
    pub budget: ExpansionBudget,
}

impl Arithmetic {
    /// The arithmetic of `ring`, with the budget of a text of `length` bytes.
    pub fn new(ring: &Ring, length: usize) -> Arithmetic {
        Arithmetic { field: ring.field(), arity: ring.arity(), budget: ExpansionBudget::new(length) }
    }

    #[inline]
    pub fn charge(&mut self, cost: usize, span: Span) -> Parsed<()> {
        self.budget.charge(cost, span)
    }

    pub fn copy(&mut self, sum: &Sum, span: Span) -> Parsed<Sum> {
        self.charge(self.cost(std::slice::from_ref(sum)), span)?;
        Ok(sum.clone())
    }

    /// The cost of a copy.
    pub fn cost(&self, sums: &[Sum]) -> usize {
        sums.len() + sums.iter().flatten().map(|term| self.weight(term)).sum::<usize>()
    }

    /// The cost of making a term like this one, beside that of a small one.
    fn weight(&self, term: &Term) -> usize {
        1 + term.monomial.heap_bytes() / 64 + bits(&term.coefficient) / 1024
    }

    #[inline]
    pub fn term(&mut self, coefficient: Rational, powers: &Powers, span: Span) -> Parsed<Term> {
        self.charge(self.arity / 64, span)?;
        let mut small = vec![0_u32; self.arity];
        let fits = powers.iter().all(|(place, exponent)| {
            let sum = exponent.narrow().and_then(|exponent| small[*place].checked_add(exponent));
            sum.map(|sum| small[*place] = sum).is_some()
        });
        if fits {
            return Ok(Term { coefficient, monomial: small.into() });
        }
        self.charge(self.arity / 8, span)?;
        let mut large = vec![Int::ZERO; self.arity];
        powers.iter().for_each(|(place, exponent)| large[*place] += exponent);
        Ok(Term { coefficient, monomial: bounded(large.into_iter(), span)? })
    }

    /// `value` in the field, for a denominator that is not zero there.
    #[inline]
    pub fn element(&self, value: Rational, span: Span) -> Parsed<Rational> {
        self.field.element(value).ok_or_else(|| self.division_by_zero(span))
    }

    fn division_by_zero(&self, span: Span) -> Fault {
        Fault::new(
            span.clone(),
            match self.field.characteristic() {
                0 => "division by zero".into(),
                p => format!("division by zero: the denominator is divisible by {p}, the characteristic"),
            },
        )
    }

    #[inline]
    pub fn scalar_product(&mut self, a: &Rational, b: &Rational, span: Span) -> Parsed<Rational> {
        if bits(a) + bits(b) > limits::COEFFICIENT_BITS * 2 {
            return Err(large_coefficient(span));
        }
        self.charge(bits(a) / 1024 * (1 + bits(b) / 8192), span)?;
        self.element(a * b, span)
    }

    pub fn inverse(&self, value: &Rational, span: Span) -> Parsed<Rational> {
        let inverse = Rational::checked(value.denominator(), value.numerator());
        self.element(inverse.ok_or_else(|| self.division_by_zero(span))?, span)
    }

    pub fn scalar_power(&mut self, base: &Rational, exponent: &Int, span: Span) -> Parsed<Rational> {
        if exponent.is_negative() {
            return self.scalar_power(&self.inverse(base, span)?, &-exponent, span);
        }
        let reduced = |period: u64| (exponent - &Int::ONE) % Int::from(period) + Int::ONE;
        if exponent.is_zero() {
            return Ok(Rational::ONE);
        } else if let Some(modulus) = self.field.modulus() {
            let exponent = reduced(modulus.prime() - 1).narrow().unwrap_or(1);
            return Ok(Int::from(modulus.power(modulus.residue(base.numerator()), exponent)).into());
        }
        let unit = base.denominator().is_one() && base.numerator().abs() <= Int::ONE;
        let exponent = if unit { reduced(2) } else { exponent.clone() }.narrow::<usize>();
        let size = |exponent: usize| exponent.saturating_mul(bits(base) - 1);
        let exponent = exponent.filter(|&e| size(e) <= limits::COEFFICIENT_BITS);
        let exponent = exponent.ok_or_else(|| large_coefficient(span))?;
        let words = size(exponent) / 64;
        self.charge(words + if base.denominator().is_one() { 0 } else { words * words / 256 }, span)?;
        Ok(Rational::new(&base.numerator().pow(exponent), &base.denominator().pow(exponent)))
    }

    /// `sum` with like terms collected and zeros dropped.
    pub fn collect(&self, sum: Sum) -> Polynomial {
        Polynomial::sum(self.field, sum)
    }

    /// The product, with like terms collected. That of the first terms comes first.
    pub fn product(&mut self, a: &[Term], b: &[Term], span: Span) -> Parsed<Sum> {
        let total = |sum: &[Term], size: &dyn Fn(&Term) -> usize| sum.iter().map(size).sum::<usize>();
        let [weight_a, weight_b] = [a, b].map(|sum| total(sum, &|term| self.weight(term)));
        self.charge(weight_a.saturating_mul(weight_b).saturating_add(2), span)?;
        // A fraction costs a greatest common divisor in every product and sum.
        let gcd = |term: &Term| {
            if term.coefficient.denominator().is_one() { 0 } else { 2 + bits(&term.coefficient) / 16 }
        };
        self.charge(total(a, &gcd).saturating_mul(weight_b), span)?;
        self.charge(total(b, &gcd).saturating_mul(weight_a), span)?;

        let terms = expand_product(a, b);
        self.charge(terms.len(), span)?;
        let mut sum = Sum::with_capacity(terms.len());
        for Term { coefficient, monomial } in terms {
            if bits(&coefficient) > limits::COEFFICIENT_BITS {
                return Err(large_coefficient(span));
            }
            let coefficient = self.element(coefficient, span)?;
            sum.extend((!coefficient.is_zero()).then_some(Term { coefficient, monomial }));
        }
        Ok(sum)
    }

    /// `base` to a power that is not negative.
    pub fn power(&mut self, base: &[Term], exponent: &Int, span: Span) -> Parsed<Sum> {
        if let [term] = base {
            self.charge(self.weight(term), span)?;
            let coefficient = self.scalar_power(&term.coefficient, exponent, span)?;
            return Ok(vec![Term {
                coefficient,
                monomial: bounded(term.monomial.iter().map(|e| e * exponent), span)?,
            }]);
        }
        // Over Q the k-th power of a sum has more than k terms, so all the steps cost at least k².
        let steps = exponent.narrow::<usize>().unwrap_or(usize::MAX);
        let least = steps.saturating_mul(if self.field == Field::RATIONALS { steps } else { 1 });
        if least > self.budget.0 {
            self.charge(least, span)?;
        }
        let one = vec![Term { coefficient: Rational::ONE, monomial: Exponents::one(self.arity) }];
        (0..steps).try_fold(one, |power, _| self.product(&power, base, span))
    }
}

#[inline]
fn bits(value: &Rational) -> usize {
    value.numerator().bits() + value.denominator().bits()
}

fn large_coefficient(span: Span) -> Fault {
    Fault::new(
        span.clone(),
        format!("a coefficient is too large: the limit is {} bits", limits::COEFFICIENT_BITS),
    )
}

#[inline]
pub(super) fn bounded_exponent(exponent: Int, span: Span) -> Parsed<Int> {
    if exponent.bits() > limits::EXPONENT_BITS {
        let cause = format!("an exponent is too large: the limit is 2^{}", limits::EXPONENT_BITS);
        return Err(Fault::new(span.clone(), cause));
    }
    Ok(exponent)
}

fn bounded(exponents: impl Iterator<Item = Int>, span: Span) -> Parsed<Exponents> {
    exponents.map(|exponent| bounded_exponent(exponent, span)).collect()
}
