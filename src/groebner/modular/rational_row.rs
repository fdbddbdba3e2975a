//! The tail of a monic polynomial over Q, in the form in which it is lifted from residues and reduced to them.

use std::sync::OnceLock;

use super::primes::{DIGIT_BITS, DIGIT_RUN, PrimeBatch};
use super::{BatchImage, LogBound};
use crate::base::{Budget, Budgeted};
use crate::linalg::modular::{LANES, LaneArithmetic, LanePack, Sums, UNROLL, vectorised};
use crate::number::{Coefficients, FractionFree, Int, Rational};
use crate::polynomial::{Basis, Polynomial, Ring, Skeleton};

/// Fractions, which need not be in lowest terms, whose denominators each divide the next.
#[derive(Default)]
pub(crate) struct RationalRow {
    numerators: Vec<Int>,
    /// Where the denominator grows: the index of the first fraction that has the new one, the factor, and
    /// the new denominator. Before the first of these it is 1.
    growth: Vec<(usize, Int, Int)>,
    /// The digits of the numerators, then of the factors.
    digits: OnceLock<Digits>,
}

impl RationalRow {
    /// The coefficients after the first, divided by it.
    pub fn monic<'a>(coefficients: impl Iterator<Item = &'a Rational> + Clone) -> RationalRow {
        let mut numerators = Rational::clear_denominators(coefficients);
        FractionFree.normalise(&mut numerators);
        let mut row = RationalRow::default();
        row.grow(numerators.remove(0));
        RationalRow { numerators, ..row }
    }

    /// The tail of an element of a basis.
    pub fn tail_of(polynomial: &Polynomial) -> RationalRow {
        RationalRow::monic(polynomial.terms().iter().map(|term| &term.coefficient))
    }

    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    /// A common denominator, which is that of the next fraction.
    pub fn denominator(&self) -> &Int {
        self.growth.last().map_or(&Int::ONE, |(.., denominator)| denominator)
    }

    /// Multiplies the denominator of the fractions to come by a positive `factor`.
    pub(super) fn grow(&mut self, factor: Int) {
        debug_assert!(factor.is_positive() && self.digits.get().is_none());
        if !factor.is_one() {
            let denominator = self.denominator() * &factor;
            self.growth.push((self.len(), factor, denominator));
        }
    }

    pub(super) fn push(&mut self, numerator: Int) {
        self.numerators.push(numerator);
    }

    /// The runs of numerators that have one denominator, with it.
    fn runs(&self) -> impl Iterator<Item = (&[Int], &Int)> {
        let starts = [(0, &Int::ONE)].into_iter().chain(self.growth.iter().map(|(start, _, d)| (*start, d)));
        let ends = self.growth.iter().map(|(start, ..)| *start).chain([self.len()]);
        starts.zip(ends).map(|((start, denominator), end)| (&self.numerators[start..end], denominator))
    }

    /// A bound on the absolute value of each fraction.
    pub fn magnitude(&self) -> LogBound {
        let bounds =
            self.runs().flat_map(|(run, d)| run.iter().map(|numerator| LogBound::of_fraction(numerator, d)));
        bounds.max().unwrap_or_default()
    }

    /// The estimated work of [`RationalRow::image`].
    pub fn work(&self) -> usize {
        1000 + self.len() * (20 + self.denominator().bits() / 50)
    }

    /// The residues of the fractions, unless a prime divides the denominator.
    pub fn image(&self, primes: &PrimeBatch) -> Option<Vec<LanePack<u32>>> {
        let factors = self.growth.iter().map(|(_, factor, _)| factor);
        let mut residues =
            self.digits.get_or_init(|| Digits::new(self.numerators.iter().chain(factors))).residues(primes);
        let factors = residues.split_off(self.len());
        if let Some(denominator) = factors.iter().copied().reduce(|a, b| primes.product(&a, &b)) {
            let (mut inverse, mut end) = (primes.inverse(&denominator)?, self.len());
            for ((start, ..), factor) in self.growth.iter().zip(&factors).rev() {
                primes.scale(residues[*start..end].as_flattened_mut(), &inverse);
                (inverse, end) = (primes.product(&inverse, factor), *start);
            }
        }
        Some(residues)
    }

    /// The [`RationalRow::image`] of each of `rows`.
    pub fn images(
        rows: &[RationalRow],
        primes: &PrimeBatch,
        budget: &Budget,
    ) -> Budgeted<Option<BatchImage>> {
        rows.iter().map(|row| budget.spend(row.work()).map(|()| row.image(primes))).collect()
    }

    /// The fractions in lowest terms, with `None` for zero.
    fn rationals(&self, budget: &Budget) -> Budgeted<Vec<Option<Rational>>> {
        let mut rationals = Vec::with_capacity(self.len());
        // As in `FractionFree::exporter`, one long gcd finds all that the numerators share with the denominator.
        let (last, mut product) = (self.denominator(), Int::ONE);
        for numerator in self.numerators.iter().filter(|numerator| !numerator.is_zero()) {
            budget.spend(100 + last.bits().pow(2) / 2000)?;
            product = product.product_modulo(numerator, last);
        }
        let shared = product.gcd(last);
        for (run, denominator) in self.runs().filter(|(run, _)| !run.is_empty()) {
            let shared = shared.gcd(denominator);
            for numerator in run {
                budget.spend(0)?;
                rationals.push(
                    (!numerator.is_zero()).then(|| Rational::cancelling(numerator, denominator, &shared)),
                );
            }
        }
        Ok(rationals)
    }

    /// The basis whose elements have these monomials and these tails.
    pub fn basis(
        ring: &Ring,
        skeletons: &[Skeleton],
        tails: &[&RationalRow],
        budget: &Budget,
    ) -> Budgeted<Basis> {
        let polynomials =
            budget.map(tails.len(), tails.iter().map(|tail| 20 * tail.work()).sum(), |index| {
                let mut rationals = tails[index].rationals(budget)?;
                Ok(skeletons[index].polynomial(|place| rationals[place].take()))
            })?;
        Ok(Basis::from_reduced(ring.clone(), polynomials))
    }
}

/// Integers in the base `2^DIGIT_BITS`, in which a residue is an inner product with the base's powers.
pub(super) struct Digits {
    /// The digits of each absolute value in turn, the lowest first.
    digits: Vec<u32>,
    /// For each integer, its number of digits and whether it is negative.
    numbers: Vec<(u32, bool)>,
}

impl Digits {
    pub fn new<'a>(integers: impl Iterator<Item = &'a Int>) -> Digits {
        let (mut digits, mut numbers) = (Vec::new(), Vec::new());
        for integer in integers {
            let before = digits.len();
            integer.push_digits(DIGIT_BITS, &mut digits);
            numbers.push(((digits.len() - before) as u32, integer.is_negative()));
        }
        Digits { digits, numbers }
    }

    pub fn residues(&self, primes: &PrimeBatch) -> Vec<LanePack<u32>> {
        let (mut residues, mut rest) = (vec![[0; LANES]; self.numbers.len()], &self.digits[..]);
        vectorised!(primes, u32, |arithmetic| {
            let (zero, step) =
                (arithmetic.load(&Sums::default()), arithmetic.unpack(&primes.powers[DIGIT_RUN]));
            for (index, &(length, is_negative)) in self.numbers.iter().enumerate() {
                let (digits, mut value);
                ((digits, rest), value) = (rest.split_at(length as usize), zero);
                for run in digits.chunks(DIGIT_RUN).rev() {
                    let sum = weighted_sum(&arithmetic, arithmetic.product(value, step), run, &primes.powers);
                    value = arithmetic.residue(sum);
                }
                residues[index] = arithmetic.pack(if is_negative { arithmetic.negate(value) } else { value });
            }
        });
        residues
    }
}

/// `sum + Σ digit·power`. A digit may exceed a prime, but not `2^DIGIT_BITS`, so the products are in range.
#[inline(always)]
fn weighted_sum<A: LaneArithmetic<Word = u32>>(
    arithmetic: &A,
    mut sum: A::Vector,
    digits: &[u32],
    powers: &[LanePack<u32>],
) -> A::Vector {
    let ((digits, digits_left), (powers, powers_left)) =
        (digits.as_chunks::<UNROLL>(), powers[..digits.len()].as_chunks::<UNROLL>());
    for (index, digits) in digits.iter().enumerate() {
        let powers = &powers[index];
        let mut products = arithmetic.product(arithmetic.splat(digits[0]), arithmetic.unpack(&powers[0]));
        for index in 1..UNROLL {
            let product =
                arithmetic.product(arithmetic.splat(digits[index]), arithmetic.unpack(&powers[index]));
            products = arithmetic.add(products, product);
        }
        sum = arithmetic.accumulate(sum, products);
    }
    for (index, &digit) in digits_left.iter().enumerate() {
        let power = &powers_left[index];
        sum =
            arithmetic.accumulate(sum, arithmetic.product(arithmetic.splat(digit), arithmetic.unpack(power)));
    }
    sum
}
