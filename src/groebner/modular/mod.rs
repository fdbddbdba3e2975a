//! Converts a basis over Q by converting it modulo primes, and proves the result.
//!
//! Let `G` be a reduced basis of `I`, and `p` a prime that divides none of its denominators. Let `H` be
//! monic polynomials with the monomials of a reduced basis of `⟨G mod p⟩`. If `H ⊂ I`, then `H` is the
//! reduced basis of `I` for the same order, whatever the dimension. For `Z_(p)[x]/⟨G⟩` is a free
//! module, so the monomials that are standard for `H`, being independent modulo `p`, are independent
//! over Q. No further monomial can then be initial in `I`.
//!
//! The same holds for the part of `H` in the subring of an elimination. So an unlucky prime or a wrong
//! fraction costs time, and nothing else.

mod family;
mod fraction;
mod image;
mod membership;
mod product_tree;

use rayon::prelude::*;

use super::{Staircase, as_basis};
use crate::number::{Int, Modulus, Rational, is_prime};
use crate::polynomial::{Basis, Polynomial};
use family::Family;
pub(crate) use image::Image;

/// The primes below `2^bits`, from the greatest down.
pub(crate) fn primes_below(bits: u32) -> impl Iterator<Item = u64> {
    (2..1 << bits).rev().filter(|&candidate| is_prime(candidate))
}

/// The basis over Q whose image modulo a prime is, for almost all primes, `convert` of the image of
/// `start`. `convert` may leave out the elements that are not in an elimination ideal.
///
/// `primes` are distinct and do not run out. `report` hears how many have been used.
pub(crate) fn convert_by_primes(
    start: &Basis,
    mut primes: impl Iterator<Item = u64>,
    convert: &(dyn Fn(&Image<'_>) -> Basis + Sync),
    report: &mut dyn FnMut(usize),
) -> Basis {
    let clear = |p: &Polynomial| Rational::clear_denominators(p.terms().iter().map(|term| &term.coefficient));
    let integral: Vec<Vec<Int>> = start.polynomials().iter().map(clear).collect();
    let converted = |prime: u64| {
        let modulus = Modulus::new(prime);
        Some((modulus, convert(&Image::new(start, &integral, modulus)?)))
    };
    // Unlucky primes give other monomials, and so end up in families of their own.
    let mut families: Vec<Family> = Vec::new();
    let (mut used, threads) = (0_usize, rayon::current_num_threads());
    loop {
        let batch: Vec<u64> = primes.by_ref().take((1 + used / 32).next_multiple_of(threads)).collect();
        used += batch.len();
        for (modulus, image) in batch.into_par_iter().filter_map(converted).collect::<Vec<_>>() {
            let family = families.iter().position(|family| family.fits(&image)).unwrap_or_else(|| {
                families.push(Family::like(image.clone()));
                families.len() - 1
            });
            families[family].add(modulus, &image);
        }
        report(used);
        let mut guesses = families.iter_mut().filter_map(|family| family.guess(start.ring()));
        if let Some(basis) = guesses.find(|guess| is_proved(start, guess)) {
            return basis;
        }
    }
}

/// Whether `guess`, which has the monomials of a converted image of `start`, lies in its ideal.
///
/// Reducing by the basis with the shorter coefficients is far cheaper. If the quotient is finite, it has
/// the same dimension for both, so it is as good that `guess` is a Gröbner basis and contains `start`.
fn is_proved(start: &Basis, guess: &Basis) -> bool {
    let height = |basis: &Basis| {
        basis
            .terms()
            .map(|term| term.coefficient.numerator().bits() + term.coefficient.denominator().bits())
            .max()
    };
    if height(guess) < height(start) && Staircase::unbounded_variable(guess).is_none() {
        as_basis(&guess.clone().into(), None).is_some() && membership::contains(guess, start.polynomials())
    } else {
        membership::contains(start, guess.polynomials())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::groebner::buchberger;
    use crate::{Reader, TermOrder};

    /// The lex basis by way of `first` and then large primes, and whether one of `first` was misleading.
    fn by_primes(text: &str, first: &[u64]) -> bool {
        let ideal = Reader::new().ideal(text.as_bytes()).unwrap().ideal().clone();
        let (start, expected) =
            (buchberger(&ideal, &TermOrder::grevlex()), buchberger(&ideal, &TermOrder::lex()));
        let misled = std::sync::atomic::AtomicBool::new(false);
        let convert = |image: &Image<'_>| {
            let converted = buchberger(&image.basis().into(), &TermOrder::lex());
            let is_unlucky = !Family::like(expected.clone()).fits(&converted);
            misled.fetch_or(is_unlucky, std::sync::atomic::Ordering::Relaxed);
            converted
        };
        let primes = first.iter().copied().chain(primes_below(62));
        assert_eq!(convert_by_primes(&start, primes, &convert, &mut |_| ()), expected, "{text}");
        misled.into_inner()
    }

    #[test]
    fn unlucky_primes_do_not_change_the_answer() {
        // Modulo p the cubic has the factor y − 1, so two points have the same y.
        let p = (1_u64 << 61) - 1;
        for ring in ["Q[x,y]", "Q[x,y,z]"] {
            let text = format!("{ring}{{x^2+x*y+2*y^2+3*x+5*y+7, y^3+x*y+y^2-x+y-3+{p}}}");
            assert!(by_primes(&text, &[p]));
        }
        let small: Vec<u64> = (2..200).filter(|&n| is_prime(n)).collect();
        assert!(by_primes("Q[x,y,z]{x^2+3*y*z-2, y^2+5*x*z-3*x, z^2+7*x*y-y+1}", &small));
        assert!(by_primes("Q[x,y,z]{x^2+3*y*z^2-2, y^2+5*x*z-3*x+1}", &small));
    }

    #[test]
    fn a_fraction_that_only_looks_right_is_refused() {
        // Modulo p the monomials are right, and every coefficient looks small.
        let p = (1_u64 << 61) - 1;
        assert!(!by_primes(&format!("Q[x,y]{{y^2-x, x^2-{}}}", p + 1), &[p]));
        assert!(!by_primes(&format!("Q[x,y,z]{{y^2-x, x^2-{}*z}}", p + 1), &[p]));
    }
}
