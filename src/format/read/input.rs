//! What a file says: an ideal, perhaps its symmetries, and what the reader decided on its own.

use crate::Ideal;

/// An ideal as it was read, with whatever came with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    pub(super) ideal: Ideal,
    pub(super) notes: Vec<String>,
    pub(super) permutations: Vec<Vec<usize>>,
    pub(super) signs: Vec<Vec<i8>>,
}

impl Input {
    /// The ideal. The marked term of each generator is the one that was written first.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The ideal alone.
    pub fn into_ideal(self) -> Ideal {
        self.ideal
    }

    /// What a user should be told: which ring was taken if none was declared, and what was skipped.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Input {
        self.notes.extend(notes);
        self
    }

    /// The vectors listed after the ideal, as in gfan. Nothing has checked that they are
    /// permutations, or symmetries of the ideal.
    pub fn permutations(&self) -> &[Vec<usize>] {
        &self.permutations
    }

    /// The vectors of 1 and −1 listed after the permutations, as in gfan. Often there are none.
    pub fn signs(&self) -> &[Vec<i8>] {
        &self.signs
    }
}

impl From<Ideal> for Input {
    fn from(ideal: Ideal) -> Input {
        Input { ideal, notes: Vec::new(), permutations: Vec::new(), signs: Vec::new() }
    }
}
