//! The image of a search over Q modulo one large prime, for results that the user wants without a proof.
//!
//! All but finitely many primes give the same fan: a prime is unlucky only if it divides a coefficient of
//! some reduced basis. The prime has 62 bits, so each coefficient has about one chance in 4·10^18.

use super::codec;
use crate::number::{Int, Modulus, is_prime};
use crate::polynomial::{Basis, Ideal, Polynomial, Term};
use crate::search::orbits::Shown;
use crate::symmetry::Symmetry;

/// The ideal and its group modulo a prime. It is `None` over a prime field, and for generators that are
/// monomials and their sums or differences, whose coefficients never grow.
///
/// The prime depends on the generators alone, so a resumed run has the same. It is picked by their
/// checksum, so that it is none of the well-known primes that users put into coefficients.
pub(super) fn reduction(
    ideal: &Ideal,
    symmetry: Option<&(Symmetry, Shown)>,
) -> Option<(Ideal, Option<(Symmetry, Shown)>)> {
    let is_sign =
        |term: &Term| term.coefficient.denominator().is_one() && term.coefficient.numerator().abs().is_one();
    let stays_short =
        |generator: &Polynomial| generator.terms().len() <= 2 && generator.terms().iter().all(is_sign);
    if ideal.ring().field().characteristic() > 0 || ideal.generators().iter().all(stays_short) {
        return None;
    }
    let checksum = crc32fast::hash(&codec::encode_polynomials(ideal.generators()));
    let mut primes = (0..(1 << 62) - (u64::from(checksum) << 20)).rev().filter(|&number| is_prime(number));
    primes.find_map(|prime| {
        let modulus = Modulus::new(prime);
        let ring = ideal.ring().modulo(modulus);
        let symmetry = match symmetry {
            Some((group, shown)) => {
                let basis = Basis::from_reduced(ring.clone(), images(group.basis().polynomials(), modulus)?);
                Some((group.with_basis(basis), *shown))
            }
            None => None,
        };
        Some((Ideal::from_parts(ring, images(ideal.generators(), modulus)?), symmetry))
    })
}

/// It is `None` if the prime divides a numerator or a denominator.
fn images(polynomials: &[Polynomial], modulus: Modulus) -> Option<Vec<Polynomial>> {
    let term = |term: &Term| {
        let residue = modulus.image(&term.coefficient).filter(|&residue| residue != 0)?;
        Some(Term { coefficient: Int::from(residue).into(), monomial: term.monomial.clone() })
    };
    let image =
        |p: &Polynomial| p.terms().iter().map(term).collect::<Option<_>>().map(Polynomial::from_distinct);
    polynomials.iter().map(image).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn characteristic(text: &str) -> Option<u64> {
        reduction(&text.parse().unwrap(), None).map(|(ideal, _)| ideal.ring().field().characteristic())
    }

    #[test]
    fn only_ideals_whose_coefficients_can_grow_get_a_prime_and_each_its_own() {
        assert_eq!(characteristic("Q[x,y]{x^2-y, x*y+1}"), None);
        assert_eq!(characteristic("Z/7Z[x,y]{x^2-y+3}"), None);
        let [a, b] = ["Q[x,y]{x^2-y+3}", "Q[x,y]{x^2-2*y}"].map(|text| characteristic(text).unwrap());
        assert!(a != b && a.min(b) > 1 << 61);
    }
}
