//! Carries out a conversion in the arithmetic that suits it.
//!
//! A walk starts in the ideal's own field, where a short one ends at once. Over Q it moves to primes
//! when its coefficients swell. The automatic route also gives up a long walk for FGLM.

use std::cell::LazyCell;
use std::ops::ControlFlow;

use super::Progress;
use super::path::Path;
use crate::groebner::{Staircase, Unbounded, convert_by_primes, fglm, primes_below};
use crate::polynomial::{Basis, TermOrder};
use crate::{Error, Result};

/// The most standard monomials that FGLM accepts. Its matrices take about `16·n²` bytes.
const FGLM_LIMIT: usize = 20_000;
/// The most for which the automatic route picks FGLM.
const FGLM_CHOICE: usize = 6_000;
/// The bytes of long coefficients, summed over the steps, at which a walk moves to primes.
const SWELL_LIMIT: usize = 1 << 18;
/// The terms, summed over the steps, up to which a walk takes less than FGLM's preparations.
const SHORT_WALK: usize = 1_000;

/// Hears how far a conversion has got.
pub(super) type Report<'a> = dyn FnMut(Progress) + 'a;

/// Follows `path`, modulo primes if the coefficients swell.
pub(super) fn walk(start: &Basis, path: &Path<'_>, report: &mut Report<'_>) -> Basis {
    attempt(start, path, report, |_| false).unwrap_or_else(|| walk_by_primes(start, path, report))
}

/// Follows `path` to `order`, or uses FGLM if that is quicker.
pub(super) fn quickest(start: &Basis, path: &Path<'_>, order: &TermOrder, report: &mut Report<'_>) -> Basis {
    let staircase = LazyCell::new(|| Staircase::new(start, FGLM_CHOICE).ok());
    let is_long =
        |terms| terms > SHORT_WALK && staircase.as_ref().is_some_and(|s| terms > s.size().pow(2) / 16);
    attempt(start, path, report, is_long).unwrap_or_else(|| match &*staircase {
        Some(staircase) => fglm_on(start, staircase, order, report),
        None => walk_by_primes(start, path, report),
    })
}

/// Converts by FGLM, if the ideal allows it.
pub(super) fn by_fglm(start: &Basis, order: &TermOrder, report: &mut Report<'_>) -> Result<Basis> {
    let cause = match Staircase::new(start, FGLM_LIMIT) {
        Ok(staircase) => return Ok(fglm_on(start, &staircase, order, report)),
        Err(Unbounded::Along(variable)) => format!(
            "fglm needs a zero-dimensional ideal, but no power of {} is an initial term of this one",
            start.ring().variables()[variable]
        ),
        Err(Unbounded::Limit) => {
            format!("fglm takes at most {FGLM_LIMIT} standard monomials, but this ideal has more")
        }
    };
    Err(Error::Invalid(format!("{cause}; the methods auto and generic take any ideal")))
}

/// Walks in the ideal's own field, until the coefficients swell or the sum of the bases' terms `is_long`.
fn attempt(
    start: &Basis,
    path: &Path<'_>,
    report: &mut Report<'_>,
    is_long: impl Fn(usize) -> bool,
) -> Option<Basis> {
    let (mut walls, mut terms, mut swell) = (0, 0, 0);
    path.follow(start, &mut |step| {
        (walls, terms, swell) = (walls + 1, terms + step.terms(), swell + step.swell());
        report(Progress::Walls(walls));
        if swell > SWELL_LIMIT || is_long(terms) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

/// A walk spends its time on monomials, so the primes are as long as a word allows.
fn walk_by_primes(start: &Basis, path: &Path<'_>, report: &mut Report<'_>) -> Basis {
    let convert = |image: &Basis, _| path.follow_to_end(image, |_| ());
    convert_by_primes(start, primes_below(63), &convert, &mut |count| report(Progress::Primes(count)))
}

/// FGLM spends its time on vectors, so the primes are short enough for vector instructions.
fn fglm_on(start: &Basis, staircase: &Staircase, order: &TermOrder, report: &mut Report<'_>) -> Basis {
    let convert = |image: &Basis, modulus| fglm(image, staircase, modulus, order);
    match start.ring().field().modulus() {
        Some(modulus) => convert(start, modulus),
        None => {
            convert_by_primes(start, primes_below(31), &convert, &mut |count| report(Progress::Primes(count)))
        }
    }
}
