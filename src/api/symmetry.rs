//! Groups as they are listed in an input.

use crate::format::read::Input;
use crate::symmetry::{Permutation, Symmetry};
use crate::{Error, Result};

impl Symmetry {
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
}

impl Permutation {
    /// The permutations that are listed after an ideal, each with its signs if those are listed too.
    ///
    /// # Errors
    /// As [`Permutation::new`] and [`Permutation::with_signs`], or if only some have signs.
    pub fn listed(input: &Input) -> Result<Vec<Permutation>> {
        let (lists, signs) = (input.permutations(), input.signs());
        let plain = lists.iter().map(|list| Permutation::new(list.iter().copied()));
        match (lists.len(), signs.len()) {
            (_, 0) => plain.collect(),
            (wanted, found) if wanted != found => Err(Error::Invalid(format!(
                "each permutation needs one vector of signs, but the lists have lengths {wanted} and {found}"
            ))),
            _ => plain.zip(signs).map(|(plain, signs)| plain?.with_signs(signs.iter().copied())).collect(),
        }
    }
}
