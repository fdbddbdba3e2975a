//! A rational number in lowest terms, with a positive denominator.
//!
//! It carries coefficients into and out of the kernels, whose loops are fraction-free.

use std::fmt;
use std::ops::{Add, Mul, Neg};

use num_rational::BigRational;

use super::Int;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rational {
    numerator: Int,
    denominator: Int,
}

impl Rational {
    pub const ONE: Rational = Rational { numerator: Int::ONE, denominator: Int::ONE };

    /// `numerator / denominator`, or `None` if the denominator is zero.
    pub fn checked(numerator: &Int, denominator: &Int) -> Option<Rational> {
        (!denominator.is_zero()).then(|| Rational::new(numerator, denominator))
    }

    /// `numerator / denominator`, for a denominator that is not zero.
    pub fn new(numerator: &Int, denominator: &Int) -> Rational {
        if denominator.is_one() {
            return numerator.clone().into();
        }
        let gcd = numerator.gcd(denominator);
        let gcd = if denominator.is_negative() { -gcd } else { gcd };

        Rational { numerator: numerator / &gcd, denominator: denominator / &gcd }
    }

    /// `numerator / denominator`, where the denominator is positive and `shared` is a divisor of it that
    /// their gcd divides. That is quick if `shared` is short.
    #[inline]
    pub fn cancelling(numerator: &Int, denominator: &Int, shared: &Int) -> Rational {
        match numerator.gcd(shared) {
            gcd if gcd.is_one() => {
                Rational { numerator: numerator.clone(), denominator: denominator.clone() }
            }
            gcd => Rational { numerator: numerator / &gcd, denominator: denominator / &gcd },
        }
    }

    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The values times the least common multiple of their denominators.
    pub fn clear_denominators<'a>(values: impl Iterator<Item = &'a Rational> + Clone) -> Vec<Int> {
        let common = values.clone().fold(Int::ONE, |common, value| {
            if (&common % &value.denominator).is_zero() { common } else { common.lcm(&value.denominator) }
        });
        values.map(|value| &common / &value.denominator * &value.numerator).collect()
    }
}

impl From<Int> for Rational {
    fn from(numerator: Int) -> Rational {
        Rational { numerator, denominator: Int::ONE }
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> BigRational {
        BigRational::new_raw((&value.numerator).into(), (&value.denominator).into())
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: &Rational) -> Rational {
        let sum = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
        Rational::new(&sum, &(&self.denominator * &other.denominator))
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: &Rational) -> Rational {
        Rational::new(&(&self.numerator * &other.numerator), &(&self.denominator * &other.denominator))
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}
