//! A group of symmetries of one ideal: found, or listed and then checked.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::Permutation;
use super::chain::{Chain, TooLarge};
use super::find::find;
use super::permutation::Tuple;
use super::proof::first_that_moves;
use crate::groebner::buchberger;
use crate::polynomial::{Basis, Ideal, TermOrder};
use crate::{Error, Input, Result};

/// A group of permutations of the variables that fix an ideal, perhaps after changes of sign.
///
/// Its memory does not grow with its order, and it is cheap to clone.
///
/// ```
/// use grofan::{Reader, Symmetry};
///
/// // The Plücker relation is symmetric only up to signs.
/// let input = Reader::new().ideal(b"Q[a,b,c,d,e,f] {a*f-b*e+c*d}")?;
/// assert_eq!(Symmetry::find(input.ideal()).order(), 48_u32.into());
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Symmetry(Arc<Group>);

#[derive(Debug)]
struct Group {
    ideal: Ideal,
    /// The reduced grevlex basis, if the generators were proved with it.
    basis: Option<Basis>,
    generators: Vec<Permutation>,
    chain: Chain,
    is_complete: bool,
}

impl Symmetry {
    /// Finds the symmetries of `ideal`, and proves each generator by reduction to zero.
    ///
    /// The result depends on the ideal and not on its generators. The effort is bounded, so it may
    /// be a subgroup: see [`Symmetry::is_complete`].
    pub fn find(ideal: &Ideal) -> Symmetry {
        let basis = buchberger(ideal, &TermOrder::grevlex());
        let mut found = find(ideal, &basis);
        let chain = loop {
            match Chain::new(ideal.ring().arity(), &found.generators) {
                Ok(chain) => break chain,
                Err(TooLarge) => found.generators.truncate(found.generators.len() / 2),
            }
            found.is_complete = false;
        };
        let (ideal, basis) = (ideal.clone(), Some(basis));
        Symmetry(Arc::new(Group {
            ideal,
            basis,
            generators: found.generators,
            chain,
            is_complete: found.is_complete,
        }))
    }

    /// The group that `generators` generate, each of which must fix `ideal`.
    ///
    /// # Errors
    /// If a generator has the wrong length or does not fix the ideal, or the group is too large for
    /// a stabiliser chain. The symmetric group on 100 variables is not.
    pub fn new(ideal: &Ideal, generators: impl IntoIterator<Item = Permutation>) -> Result<Symmetry> {
        let mut group = Group::generate(ideal, generators.into_iter().collect())?;
        let basis = buchberger(ideal, &TermOrder::grevlex());
        if let Some((which, index)) = first_that_moves(ideal, &basis, &group.generators) {
            let (name, number) = (describe(&group.generators[which]), index + 1);
            return Err(Error::Invalid(format!(
                "{name} does not fix the ideal: the image of generator {number} is not in it"
            )));
        }
        group.basis = Some(basis);
        Ok(Symmetry(Arc::new(group)))
    }

    /// The group that is listed after the ideal, or the one that is found if none is listed.
    ///
    /// # Errors
    /// As [`Permutation::listed`] and [`Symmetry::new`].
    pub fn of(input: &Input) -> Result<Symmetry> {
        let listed = Permutation::listed(input)?;
        if listed.is_empty() {
            Ok(Symmetry::find(input.ideal()))
        } else {
            Symmetry::new(input.ideal(), listed)
        }
    }

    /// As [`Symmetry::new`], but takes the caller's word that the generators fix `ideal`.
    ///
    /// A search with generators that do not fix it gives wrong results.
    ///
    /// # Errors
    /// If a generator has the wrong length, or the group is too large for a stabiliser chain.
    pub fn unchecked(ideal: &Ideal, generators: impl IntoIterator<Item = Permutation>) -> Result<Symmetry> {
        Ok(Symmetry(Arc::new(Group::generate(ideal, generators.into_iter().collect())?)))
    }

    /// The generators, as they were found or listed.
    pub fn generators(&self) -> &[Permutation] {
        &self.0.generators
    }

    /// The number of permutations in the group. Changes of sign alone are not counted.
    pub fn order(&self) -> BigUint {
        BigInt::from(&self.0.chain.order()).into_parts().1
    }

    /// Whether the group is known to hold every symmetry of the ideal, because [`Symmetry::find`]
    /// made it and did not give up anywhere.
    pub fn is_complete(&self) -> bool {
        self.0.is_complete
    }

    /// The ideal that the group was made for.
    pub(crate) fn ideal(&self) -> &Ideal {
        &self.0.ideal
    }

    /// A reduced basis of the ideal, at which a search can start.
    pub(crate) fn basis(&self) -> Basis {
        self.0.basis.clone().unwrap_or_else(|| buchberger(&self.0.ideal, &TermOrder::grevlex()))
    }

    pub(super) fn chain(&self) -> &Chain {
        &self.0.chain
    }
}

impl Group {
    fn generate(ideal: &Ideal, generators: Vec<Permutation>) -> Result<Group> {
        let arity = ideal.ring().arity();
        if let Some(misfit) = generators.iter().find(|generator| generator.degree() != arity) {
            let length = misfit.degree();
            return Err(Error::Invalid(format!(
                "the permutation {misfit} has {length} entries, but the ring has {arity} variables"
            )));
        }
        let chain = Chain::new(arity, &generators).map_err(|TooLarge| {
            Error::Invalid("the group is too large for a stabiliser chain: list a subgroup".into())
        })?;
        Ok(Group { ideal: ideal.clone(), basis: None, generators, chain, is_complete: false })
    }
}

/// A permutation as the user wrote it.
fn describe(permutation: &Permutation) -> String {
    if permutation.signs().all(i8::is_positive) {
        format!("the permutation {permutation}")
    } else {
        format!("the permutation {permutation} with signs {}", Tuple(permutation.signs()))
    }
}
