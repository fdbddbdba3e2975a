//! Lifts and proves a basis that was converted from a basis `G` over Q.
//!
//! Let `p` be a prime that divides no denominator of `G`. Let `H` be monic polynomials with the leading
//! monomials of a reduced basis of `⟨G mod p⟩`, and with standard tails. If `H ⊂ ⟨G⟩`, then `H` is the
//! reduced basis of `⟨G⟩`, and the same holds in the subring of an elimination (`docs/proofs.md`).
//!
//! Every replay gives members of `⟨G mod p⟩`. So the normal forms of `H` vanish modulo each prime whose
//! image `H` agrees with, and they are zero once those primes exceed a bound on their numerators.

use super::height::normal_form_height;
use super::{Lifting, LogBound, PrimeSource, RationalRow, Replayable, membership};
use crate::base::{Budget, Budgeted};
use crate::groebner::{Staircase, as_basis};
use crate::polynomial::{Basis, Skeleton};

/// The bound is used if it needs at most this many times the primes of the reconstruction.
const MOST_PRIMES: usize = 6;

/// The basis over Q with the monomials of `skeletons`, whose coefficients `replay` gives. It is `None` if
/// the first prime was unlucky, or if the proof fails.
pub(crate) fn lift_conversion(
    start: &Basis,
    (skeletons, replay): (&[Skeleton], &dyn Replayable),
    proves: bool,
    primes: &mut PrimeSource,
    budget: &Budget,
) -> Budgeted<Option<Basis>> {
    let mut lifting = Lifting::new(replay, proves);
    let Some(tails) = lifting.reconstruct(primes, budget)? else { return Ok(None) };
    let verdict = if proves {
        agrees_beyond_bound(start, skeletons, &tails, lifting, primes, budget)?
    } else {
        Some(true)
    };
    if verdict == Some(false) {
        return Ok(None);
    }
    let guess = RationalRow::basis(start.ring(), skeletons, &tails.iter().collect::<Vec<_>>(), budget)?;
    Ok((verdict.is_some() || reduces_to_zero(start, &guess, budget)?).then_some(guess))
}

/// Whether the guess agrees with the images modulo enough primes to lie in the ideal of `start`. It is
/// `None` if no bound is found that is low enough to be worth it.
fn agrees_beyond_bound(
    start: &Basis,
    skeletons: &[Skeleton],
    tails: &[RationalRow],
    mut lifting: Lifting<'_>,
    primes: &mut PrimeSource,
    budget: &Budget,
) -> Budgeted<Option<bool>> {
    budget.announce(format_args!("proving the basis"));
    let Some(height) = normal_form_height(start, skeletons, budget)? else { return Ok(None) };
    let bits = |tail: &RationalRow| {
        let coefficient = LogBound::of(tail.denominator()) + tail.magnitude().max(LogBound::ONE);
        (coefficient + LogBound::of(&(tail.len() + 1).into()) + height).bits()
    };
    let needed: Vec<usize> = tails.iter().map(bits).collect();
    let most = needed.iter().copied().max().unwrap_or(0);
    let known = |lifting: &Lifting<'_>| lifting.images().map(|(batch, _)| batch.bits()).sum::<usize>();
    if most > MOST_PRIMES * known(&lifting) {
        return Ok(None);
    }
    while known(&lifting) <= most {
        let count = lifting.images().count();
        if !lifting.extend(count * most / known(&lifting) + 1, primes, budget)? {
            return Ok(Some(false));
        }
    }
    let verdicts = budget.map(tails.len(), usize::MAX, |index| {
        let (mut images, mut checked) = (lifting.images(), 0);
        while checked <= needed[index] {
            budget.spend(tails[index].work())?;
            match images.next() {
                Some((batch, image)) if tails[index].image(batch).as_ref() == Some(&image[index]) => {
                    checked += batch.bits()
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    })?;
    Ok(Some(!verdicts.contains(&false)))
}

/// Whether `guess` lies in the ideal of `start`, by exact normal forms.
///
/// Reducing by the basis with the shorter coefficients is far cheaper. If the quotient is finite, it has
/// the same dimension for both, so it is as good that `guess` is a Gröbner basis and contains `start`.
fn reduces_to_zero(start: &Basis, guess: &Basis, budget: &Budget) -> Budgeted<bool> {
    let height = |basis: &Basis| {
        basis
            .terms()
            .map(|term| term.coefficient.numerator().bits() + term.coefficient.denominator().bits())
            .max()
    };
    if height(guess) < height(start) && Staircase::unbounded_variable(guess).is_none() {
        Ok(as_basis(&guess.clone().into(), None, budget)?.is_some()
            && membership::contains(guess, start.polynomials(), budget)?)
    } else {
        membership::contains(start, guess.polynomials(), budget)
    }
}
