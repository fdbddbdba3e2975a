//! Buchberger's algorithm on a wall whose initial forms are monomials and one binomial.
//!
//! Every S-polynomial is a monomial, so the coefficients play no part. This is the step that makes the
//! flip of a lattice ideal cheap. The search runs it on a short list of packed monomials, and the walk
//! of a knapsack on an indexed set of vectors.

use crate::number::Overflow;
use crate::polynomial::Monomial;

/// The monomial forms on a wall, beside its binomial, which is marked as it will be after the flip.
pub(crate) trait MonomialForms {
    /// A monomial, together with whatever travels with it.
    type Form;
    type Error;

    /// A form that shares a variable with the binomial's marked term, and has not been paired with it.
    fn next_pair(&mut self) -> Option<Self::Form>;

    /// The S-polynomial of `form` and the binomial, reduced by the binomial.
    fn s_remainder(&self, form: Self::Form) -> Result<Self::Form, Self::Error>;

    /// Whether one of the forms divides `form`.
    fn reduces(&self, form: &Self::Form) -> bool;

    /// Adds a form, whose own pair is still to come.
    fn insert(&mut self, form: Self::Form) -> Result<(), Self::Error>;

    /// Completes the forms and the binomial to a Gröbner basis.
    #[inline(always)]
    fn complete(&mut self) -> Result<(), Self::Error> {
        while let Some(form) = self.next_pair() {
            let remainder = self.s_remainder(form)?;
            if !self.reduces(&remainder) {
                self.insert(remainder)?;
            }
        }
        Ok(())
    }
}

struct MonomialList<'a, M> {
    monomials: &'a mut Vec<M>,
    /// How many of the monomials have been paired.
    paired: usize,
    lead: &'a M,
    trail: &'a M,
}

impl<M: Monomial> MonomialForms for MonomialList<'_, M> {
    type Form = M;
    type Error = Overflow;

    #[inline(always)]
    fn next_pair(&mut self) -> Option<M> {
        self.paired +=
            1 + self.monomials[self.paired..].iter().position(|form| !form.is_coprime(self.lead))?;
        Some(self.monomials[self.paired - 1].clone())
    }

    #[inline(always)]
    fn s_remainder(&self, form: M) -> Result<M, Overflow> {
        form.lcm(self.lead).rewrite_fully(self.lead, self.trail)
    }

    #[inline(always)]
    fn reduces(&self, form: &M) -> bool {
        self.monomials.iter().rev().any(|known| known.divides(form))
    }

    #[inline(always)]
    fn insert(&mut self, form: M) -> Result<(), Overflow> {
        self.monomials.push(form);
        Ok(())
    }
}

/// Completes `monomials` and the binomial of `lead` and `trail`, which is marked at `lead`.
///
/// The new monomials are appended. None of them divides another, or is divisible by an old one.
#[inline]
pub(super) fn complete_monomials<M: Monomial>(
    monomials: &mut Vec<M>,
    lead: &M,
    trail: &M,
) -> Result<(), Overflow> {
    let old = monomials.len();
    MonomialList { monomials, paired: 0, lead, trail }.complete()?;
    let mut kept = old;
    for index in old..monomials.len() {
        if !monomials[index + 1..].iter().any(|later| later.divides(&monomials[index])) {
            monomials.swap(kept, index);
            kept += 1;
        }
    }
    monomials.truncate(kept);
    Ok(())
}
