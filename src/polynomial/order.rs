//! Term orders: rows of weights, with their ties broken by lex or by reverse lex.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;

use super::{Grading, Monomial, Polynomial, Ring};
use crate::number::{Int, Rational, vector};
use crate::{Error, Result};

/// A term order, in which the first variable is the largest unless weights say otherwise.
///
/// It parses from `lex`, `grlex`, `grevlex`, `weight:3,1,2` or `matrix:1,1,0;0,0,1`. Weights are
/// integers, fractions or decimals of any size. Lex breaks the ties that they leave, unless a
/// suffix names another order, as in `weight:3,1,2:grevlex`.
///
/// ```
/// use grofan::TermOrder;
///
/// let order: TermOrder = "weight:1/2,3".parse()?;
/// assert_eq!(order, TermOrder::lex().weighted([1, 6]));
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TermOrder {
    weights: Vec<Vec<Int>>,
    ties: Named,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Named {
    Lex,
    Grlex,
    Grevlex,
}

impl Named {
    const ALL: [(&str, Named); 3] =
        [("lex", Named::Lex), ("grlex", Named::Grlex), ("grevlex", Named::Grevlex)];

    fn find(name: &str) -> Option<Named> {
        Named::ALL.iter().find(|(known, _)| *known == name.trim()).map(|&(_, order)| order)
    }
}

impl TermOrder {
    /// The lexicographic order.
    pub fn lex() -> TermOrder {
        TermOrder { weights: Vec::new(), ties: Named::Lex }
    }

    /// Total degree, then lex.
    pub fn grlex() -> TermOrder {
        TermOrder { weights: Vec::new(), ties: Named::Grlex }
    }

    /// Total degree, then reverse lex.
    pub fn grevlex() -> TermOrder {
        TermOrder { weights: Vec::new(), ties: Named::Grevlex }
    }

    /// The order that compares by `weights` first, and breaks their ties by `self`.
    ///
    /// Whether the result is a term order on a ring is checked where it is used.
    #[must_use]
    pub fn weighted(self, weights: impl IntoIterator<Item = impl Into<BigInt>>) -> TermOrder {
        self.after(weights.into_iter().map(|weight| Int::from(&weight.into())).collect())
    }

    /// [`TermOrder::weighted`] for the library's own integers.
    pub(crate) fn after(mut self, weights: Vec<Int>) -> TermOrder {
        self.weights.insert(0, weights);
        self
    }

    /// Checks that this is a term order on `ring`: each row has a weight for each variable, and each
    /// variable is greater than 1.
    pub(crate) fn check(&self, ring: &Ring) -> Result<()> {
        if let Some((index, row)) = self.weights.iter().enumerate().find(|(_, row)| row.len() != ring.arity())
        {
            let (number, found, arity) = (index + 1, row.len(), ring.arity());
            return Err(Error::Order(format!(
                "row {number} of the order {self} has {found} weights, but {ring} has {arity} variables"
            )));
        }
        for (variable, name) in ring.variables().iter().enumerate() {
            let first = self.weights.iter().enumerate().find(|(_, row)| !row[variable].is_zero());
            if let Some((index, _)) = first.filter(|(_, row)| row[variable].is_negative()) {
                return Err(Error::Order(format!(
                    "{self} is not a term order: the first non-zero weight of {name}, in row {}, is negative, \
                     so {name} < 1",
                    index + 1
                )));
            }
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn compare<M: Monomial>(&self, a: &M, b: &M) -> Ordering {
        for row in &self.weights {
            let excess = row.iter().enumerate().map(|(i, weight)| (a.exponent(i) - b.exponent(i)) * weight);
            let sign = excess.sum::<Int>().sign();
            if sign.is_ne() {
                return sign;
            }
        }
        match self.ties {
            Named::Lex => a.cmp(b),
            Named::Grlex => a.degree().cmp(&b.degree()).then_with(|| a.cmp(b)),
            Named::Grevlex => a.degree().cmp(&b.degree()).then_with(|| a.cmp_revlex(b)),
        }
    }

    /// The grading that the order compares by first, if its first row is positive.
    pub(crate) fn grading(&self) -> Option<Grading> {
        match self.weights.first() {
            Some(row) => row.iter().all(Int::is_positive).then(|| Grading::new(row.clone())),
            None => (self.ties != Named::Lex).then_some(Grading::STANDARD),
        }
    }

    /// The order that compares by `grading` first, and then by grevlex.
    pub(crate) fn graded(grading: &Grading, arity: usize) -> TermOrder {
        match *grading == Grading::STANDARD {
            true => TermOrder::grevlex(),
            false => TermOrder::grevlex().after((0..arity).map(|v| grading.weight(v).clone()).collect()),
        }
    }

    /// Whether the marked term of each of `polynomials` is its greatest.
    pub(crate) fn marks(&self, polynomials: &[Polynomial]) -> bool {
        polynomials
            .iter()
            .all(|p| p.terms().iter().skip(1).all(|t| self.compare(p.lead(), &t.monomial).is_gt()))
    }

    /// The index of the greatest of `monomials`, or zero if there are none.
    pub(crate) fn greatest<M: Monomial>(&self, monomials: &[M]) -> usize {
        (0..monomials.len()).max_by(|&a, &b| self.compare(&monomials[a], &monomials[b])).unwrap_or(0)
    }

    /// The rows of a matrix of rank `arity` that gives this order. Some may depend on earlier ones.
    pub(crate) fn rows(&self, arity: usize) -> Vec<Vec<Int>> {
        let mut rows = self.weights.clone();
        if self.ties != Named::Lex {
            rows.push(vec![Int::ONE; arity]);
        }
        if self.ties == Named::Grevlex {
            rows.extend((1..arity).rev().map(|i| vector::negated(&vector::unit(arity, i))));
        } else {
            rows.extend((0..arity).map(|i| vector::unit(arity, i)));
        }
        rows
    }
}

/// Reads an integer, a fraction `a/b` or a decimal.
fn parse_weight(text: &str) -> Option<Rational> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        return Rational::checked(&numerator.trim().parse().ok()?, &denominator.trim().parse().ok()?);
    }
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let digits = decimals.bytes().all(|byte| byte.is_ascii_digit()).then(|| format!("{whole}{decimals}"))?;
    Some(Rational::new(&digits.parse().ok()?, &Int::from(10).pow(decimals.len())))
}

fn parse_row(row: &str) -> Result<Vec<Int>> {
    let weight = |text: &str| {
        parse_weight(text.trim()).ok_or_else(|| {
            Error::Order(format!("`{text}` is not a weight: write an integer, a fraction or a decimal"))
        })
    };
    let weights = row.split(',').map(weight).collect::<Result<Vec<_>>>()?;
    Ok(Rational::clear_denominators(weights.iter()))
}

impl FromStr for TermOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<TermOrder> {
        let unknown = || {
            Error::Order(format!(
                "`{text}` is not an order: write lex, grlex, grevlex, weight:3,1,2 or matrix:1,1,0;0,0,1, \
                 the last two with an optional :grlex or :grevlex to break ties"
            ))
        };
        let (rows, ties) = match text.trim().split(':').collect::<Vec<_>>()[..] {
            [name] => (None, name),
            ["weight" | "matrix", rows] => (Some(rows), "lex"),
            ["weight" | "matrix", rows, ties] => (Some(rows), ties),
            _ => return Err(unknown()),
        };
        let ties = Named::find(ties).ok_or_else(unknown)?;
        let weights =
            rows.into_iter().flat_map(|rows| rows.split(';')).map(parse_row).collect::<Result<_>>()?;
        Ok(TermOrder { weights, ties })
    }
}

impl fmt::Display for TermOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = Named::ALL[self.ties as usize].0;
        match self.weights.iter().map(|row| vector::joined(row)).collect::<Vec<_>>().as_slice() {
            [] => return f.write_str(name),
            [row] => write!(f, "weight:{row}")?,
            rows => write!(f, "matrix:{}", rows.join(";"))?,
        }
        if self.ties == Named::Lex { Ok(()) } else { write!(f, ":{name}") }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Exponents, Field};
    use super::*;

    #[test]
    fn comparison_follows_the_rows_and_the_text_round_trips() {
        let mut rng = fastrand::Rng::with_seed(6);
        for text in ["lex", "grlex", "grevlex", "weight:0,2,1", "weight:1,0,1:grevlex", "matrix:1,1,1;0,-1,0"]
        {
            let order: TermOrder = text.parse().unwrap();
            assert_eq!(order.to_string(), text);
            for _ in 0..300 {
                let [a, b] =
                    [(); 2].map(|()| Exponents::from(vec![rng.u32(..3), rng.u32(..3), rng.u32(..3)]));
                let image: Vec<Int> =
                    order.rows(3).iter().map(|row| vector::dot(row, &a.difference(&b, 3))).collect();
                assert_eq!(order.compare(&a, &b), vector::lex_sign(&image));
            }
        }
    }

    #[test]
    fn a_bad_order_is_refused_with_its_cause() {
        let ring = Ring::new(Field::RATIONALS, ["x", "y"]).unwrap();
        for (text, cause) in [
            ("revlex", "is not an order"),
            ("weight:1,a", "`a` is not a weight"),
            ("weight:1,1/0", "`1/0` is not a weight"),
            ("weight:1,2,3", "has 3 weights"),
            ("matrix:1,0;0,-0.5", "weight of y, in row 2, is negative"),
        ] {
            let error = text.parse::<TermOrder>().and_then(|order| order.check(&ring)).unwrap_err();
            assert!(error.to_string().contains(cause), "{text}: {error}");
        }
    }
}
