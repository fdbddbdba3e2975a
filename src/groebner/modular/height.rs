//! A bound on the normal forms of many monomials over Q, which does not compute them.
//!
//! The normal form of a monomial arises from 1 by multiplying with one variable at a time and reducing. On
//! the standard monomials that can occur, a variable acts as a matrix with a common denominator `δ`, and
//! each column of `δ` times that matrix has a sum of absolute values of at most `ν`. If no exponent exceeds
//! `e`, then `Π δ^e` times any of the normal forms has integer coefficients of at most `Π max(ν, δ)^e`.

use hashbrown::{HashMap, HashSet};

use super::LogBound;
use crate::base::{Budget, Budgeted, Interrupt};
use crate::groebner::{Abort, MarkedBasis, Reducer};
use crate::number::{FractionFree, Int, vector};
use crate::polynomial::{Basis, Exponents, Marked, Monomial, Skeleton};

/// The work that the bound may take, for each term of the basis and of the polynomials.
const WORK_PER_TERM: u64 = 50_000;

/// A bound on the integer coefficients of the normal forms of the monomials of `skeletons`, times a
/// common denominator that has only primes of the denominators of `basis`. `None` if it is dear to find.
pub(super) fn normal_form_height(
    basis: &Basis,
    skeletons: &[Skeleton],
    budget: &Budget,
) -> Budgeted<Option<LogBound>> {
    let (mut highest, mut degree, mut terms) =
        (Exponents::one(basis.ring().arity()), Int::ZERO, basis.terms().count());
    for skeleton in skeletons {
        terms += 1 + skeleton.tail().len();
        for monomial in skeleton.tail().iter().chain([&skeleton.lead]) {
            if !monomial.divides(&highest) {
                highest = highest.lcm(monomial);
            }
            degree = degree.max(monomial.degree());
        }
    }
    let Some(degree) = degree.narrow() else { return Ok(None) };
    match height(basis, &highest, degree, &budget.limited(WORK_PER_TERM * terms as u64, usize::MAX)) {
        Ok(bound) => Ok(Some(bound)),
        Err(Abort::Interrupted(Interrupt::Stopped)) => Err(Interrupt::Stopped),
        Err(_) => Ok(None),
    }
}

/// The bound for the divisors of `highest` that have at most this total degree.
fn height(basis: &Basis, highest: &Exponents, degree: u64, budget: &Budget) -> Result<LogBound, Abort> {
    let arity = basis.ring().arity();
    let divisors = MarkedBasis::<Exponents, _>::import(&FractionFree, basis)?;
    let mut reducer = Reducer::new(FractionFree);
    let mut exponents: Vec<(u64, usize)> = Vec::new();
    highest
        .for_each_power(|variable, exponent| exponents.push((exponent.narrow().unwrap_or(degree), variable)));
    exponents.sort_unstable();

    // A variable that is a marked term is a polynomial in the others. If no other marked terms exist, the
    // normal form of a product is the product of the normal forms, and only the monomial 1 needs a look.
    let is_substitution = divisors.leads.iter().all(|lead| lead.degree().is_one());
    // The standard monomials that may occur so far, each with the least number of factors that reach it.
    let mut reached: HashMap<Exponents, u64> = HashMap::from([(Exponents::one(arity), 0)]);
    let (mut total, mut steepest, mut denominators) = (LogBound::ONE, LogBound::ONE, Int::ONE);
    for (exponent, variable) in exponents {
        let (factor, mut denominator, mut norm) =
            (Exponents::variable(arity, variable), Int::ONE, LogBound::ONE);
        let mut frontier: Vec<Exponents> = reached.keys().cloned().collect();
        frontier.sort_unstable();
        for _ in 0..exponent {
            let (mut next, mut seen) = (Vec::new(), HashSet::new());
            let sources: Vec<(u64, Exponents)> = frontier.into_iter().map(|m| (reached[&m], m)).collect();
            for (factors, monomial) in sources.into_iter().filter(|(factors, _)| *factors < degree) {
                // The denominator rides in front, as a coefficient without a monomial.
                let mut form = Marked { monomials: Vec::new(), coefficients: vec![Int::ONE] };
                let product =
                    Marked { monomials: vec![monomial.product(&factor)], coefficients: vec![Int::ONE] };
                reducer.remainder_within(
                    &product,
                    &divisors.leads,
                    |i| divisors.polynomial(i),
                    &mut form,
                    Some(budget),
                )?;
                vector::make_primitive(&mut form.coefficients);
                let own = form.coefficients.remove(0);
                budget.spend(500 + 200 * form.monomials.len())?;
                norm = norm.max(LogBound::of_fraction(&form.coefficients.iter().map(Int::abs).sum(), &own));
                denominator = denominator.lcm(&own);
                for monomial in form.monomials.into_iter().filter(|_| !is_substitution) {
                    let least = reached.entry(monomial.clone()).or_insert(u64::MAX);
                    if factors + 1 < *least {
                        *least = factors + 1;
                        next.extend(seen.insert(monomial.clone()).then_some(monomial));
                    }
                }
            }
            frontier = next;
            if frontier.is_empty() {
                break;
            }
        }
        total = total + (LogBound::of(&denominator) + norm).power(exponent);
        (steepest, denominators) = (steepest.max(norm), denominators.lcm(&denominator));
    }
    // No monomial has more factors than its degree.
    Ok(total.min((LogBound::of(&denominators) + steepest).power(degree)))
}
