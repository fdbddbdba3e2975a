//! The multiplicity of a cone: the length of its initial ideal in the torus, modulo the cone's span.
//!
//! Each initial form over its marked term is a Laurent polynomial in the lattice that is orthogonal to
//! the cone. If all are binomials, the length is the index of the lattice that they generate. Otherwise
//! binomials eliminate as many variables as they can, and a Gröbner basis counts what is left.

use super::Setting;
use super::cone_basis::ConeBasis;
use super::primes::Primes;
use crate::Result;
use crate::base::CompactSort;
use crate::convert::Walk;
use crate::linalg::{AdaptedBasis, IntVector};
use crate::number::{Int, Rational};
use crate::polynomial::{Field, Ideal, Polynomial, Ring, Term, TermOrder};

/// What an initial ideal has in the torus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Length {
    /// It holds a monomial, so its cone is not in the tropical variety.
    Zero,
    /// Its cone is maximal in the tropical variety, with this multiplicity.
    Finite(Int),
    /// Its cone is a proper face of another in the tropical variety.
    Infinite,
}

/// Terms with distinct exponent vectors.
type Laurent = Vec<(IntVector, Rational)>;

/// The length of the ideal of the initial forms that `ties` selects in a reduced basis.
pub(super) fn length(setting: &Setting, basis: &ConeBasis, ties: &[bool]) -> Result<Length> {
    let supports = basis.supports();
    let sizes = supports.ranges().map(|terms| ties[terms].iter().filter(|&&is_tied| is_tied).count());
    if sizes.clone().any(|size| size == 1) {
        return Ok(Length::Zero);
    }
    let normals = supports.normals();
    let tied = || {
        normals.iter().zip(ties).filter(|(normal, tie)| **tie && !normal.is_zero()).map(|(normal, _)| normal)
    };
    let lattice = AdaptedBasis::new(setting.dimension(), tied());
    // A monomial's normal form modulo binomials is a term, so they generate no monomial.
    if sizes.clone().all(|size| size == 2) {
        return Ok(Length::Finite(lattice.index(tied())));
    }
    let coefficients = basis.coefficients();
    let term = |term: usize| {
        let exponents: Vec<Int> =
            lattice.span_coordinates().iter().map(|form| -form.dot(&normals[term])).collect();
        (IntVector::new(&exponents), coefficients[term].clone())
    };
    let forms = supports.ranges().map(|terms| terms.filter(|&term| ties[term]).map(term).collect());
    laurent_length(setting, forms.collect(), (0..lattice.rank()).collect())
}

fn laurent_length(setting: &Setting, mut system: Vec<Laurent>, mut variables: Vec<usize>) -> Result<Length> {
    let field = setting.field();
    while let Some((place, step, value)) =
        system.iter().find_map(|binomial| solve(field, binomial, &variables))
    {
        setting.check_monitor()?;
        let variable = variables.remove(place);
        for polynomial in &mut system {
            substitute(field, polynomial, variable, &step, &value);
        }
        system.retain(|polynomial| !polynomial.is_empty());
        if system.iter().any(|polynomial| polynomial.len() == 1) {
            return Ok(Length::Zero);
        }
    }
    let exponents = |polynomial: &Laurent, variable: usize| -> Vec<Int> {
        polynomial.iter().map(|(exponents, _)| exponents.entry(variable)).collect()
    };
    match (&system[..], &variables[..]) {
        ([], []) => return Ok(Length::Finite(Int::ONE)),
        ([], _) | ([_], [_, _, ..]) => return Ok(Length::Infinite),
        ([polynomial], &[variable]) => {
            let mut degrees = exponents(polynomial, variable);
            degrees.compact_sort();
            return Ok(Length::Finite(&degrees[degrees.len() - 1] - &degrees[0]));
        }
        _ => {}
    }
    // A last variable is the inverse of the product of the others.
    let cleared = |polynomial: &Laurent| {
        let least = variables.iter().map(|&v| exponents(polynomial, v).into_iter().min().unwrap_or_default());
        let least: Vec<Int> = least.collect();
        let term = |(exponents, coefficient): &(IntVector, Rational)| {
            let powers = variables.iter().zip(&least).map(|(&v, least)| exponents.entry(v) - least);
            Term { coefficient: coefficient.clone(), monomial: powers.chain([Int::ZERO]).collect() }
        };
        Polynomial::sum(field, polynomial.iter().map(term).collect())
    };
    let arity = variables.len() + 1;
    let term = |coefficient, exponent: u32| Term { coefficient, monomial: vec![exponent; arity].into() };
    let inverse = Polynomial::sum(field, vec![term(Rational::ONE, 1), term(-&Rational::ONE, 0)]);
    let ring = Ring::new(field, (0..arity).map(|variable| format!("x{variable}")))?;
    let ideal = Ideal::from_parts(ring, system.iter().map(cleared).chain([inverse]).collect());
    let basis = Walk::to(TermOrder::grevlex()).threads(1).monitor(&setting.monitor).run(&ideal)?;
    let primes = Primes::of(&basis.leads(), &setting.monitor)?;
    Ok(match primes.lowest.into_iter().next() {
        None => Length::Zero,
        Some((prime, length)) if prime.len() == arity => Length::Finite(length),
        Some(_) => Length::Infinite,
    })
}

/// Writes a binomial as `x^step = value` with exponent one for one of the `variables`, if it can, and
/// returns the place of that variable too.
fn solve(field: Field, binomial: &Laurent, variables: &[usize]) -> Option<(usize, IntVector, Rational)> {
    let [mut first, mut second] = <&[_; 2]>::try_from(&binomial[..]).ok()?.each_ref();
    let gap = |&variable: &usize| first.0.entry(variable) - second.0.entry(variable);
    let place = variables.iter().position(|variable| gap(variable).abs().is_one())?;
    if gap(&variables[place]).is_negative() {
        (first, second) = (second, first);
    }
    Some((place, first.0.minus(&second.0), field.element(-&(&second.1 * &inverse(&first.1)))?))
}

/// Eliminates `variable` by `x^step = value`.
fn substitute(field: Field, polynomial: &mut Laurent, variable: usize, step: &IntVector, value: &Rational) {
    if polynomial.iter().all(|(exponents, _)| exponents.entry(variable).is_zero()) {
        return;
    }
    let in_field = |value| field.element(value).unwrap_or_else(|| unreachable!("only units are inverted"));
    for (exponents, coefficient) in polynomial.iter_mut() {
        let mut times = exponents.entry(variable);
        exponents.add_multiple(&-&times, step);
        let mut square = if times.is_negative() { inverse(value) } else { value.clone() };
        while !times.is_zero() {
            if times.is_odd() {
                *coefficient = in_field(&*coefficient * &square);
            }
            times /= &Int::from(2);
            if !times.is_zero() {
                square = in_field(&square * &square);
            }
        }
    }
    polynomial.compact_sort_by(|a, b| a.0.cmp(&b.0));
    polynomial.dedup_by(|later, kept| {
        let is_alike = later.0 == kept.0;
        if is_alike {
            kept.1 = in_field(&kept.1 + &later.1);
        }
        is_alike
    });
    polynomial.retain(|(_, coefficient)| !coefficient.is_zero());
}

fn inverse(value: &Rational) -> Rational {
    Rational::new(value.denominator(), value.numerator())
}
