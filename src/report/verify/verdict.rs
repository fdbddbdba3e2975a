//! The answer of a verification, in words.

use std::fmt;

use crate::walk::Flaw;
use crate::{Ring, TermOrder};

/// What is wrong at one entry. Entries, polynomials and generators are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum EntryFault {
    #[error("it lies in {found}, but the ideal lies in {expected}")]
    Ring { found: Ring, expected: Ring },
    #[error("polynomial {0} is not in the ideal")]
    Outside(usize),
    #[error(transparent)]
    Marking(#[from] Flaw),
    #[error("it generates a smaller ideal, which lacks generator {0}")]
    Lacks(usize),
    #[error("it repeats entry {0}")]
    Repeats(usize),
    #[error(
        "no listed cone lies across its wall with inner normal ({normal}), so the basis for the order \
         '{order}' is missing"
    )]
    Open { normal: String, order: TermOrder },
}

/// What [`Ideal::verify`](crate::Ideal::verify) found. It displays as one line, which names the first
/// fault if there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Verdict {
    /// The number of entries that are bases.
    bases: usize,
    /// With the index of its entry.
    fault: Option<(usize, EntryFault)>,
}

impl Verdict {
    pub(super) fn new(bases: usize, fault: Option<(usize, EntryFault)>) -> Verdict {
        Verdict { bases, fault }
    }

    /// Whether the list holds every marked reduced Gröbner basis once, and nothing else.
    pub fn is_correct(&self) -> bool {
        self.bases > 0 && self.fault.is_none()
    }

    /// The entry with the first fault, counted from 1. A correct list has none, nor has an empty one.
    pub fn entry(&self) -> Option<usize> {
        self.fault.as_ref().map(|(index, _)| index + 1)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.fault, self.bases) {
            (Some((index, fault)), _) => write!(f, "entry {}: {fault}", index + 1),
            (None, 0) => write!(f, "the list is empty, but every ideal has a reduced Gröbner basis"),
            (None, 1) => write!(f, "correct: the list holds the one reduced Gröbner basis"),
            (None, bases) => {
                write!(f, "correct: the list holds all {bases} reduced Gröbner bases, each once")
            }
        }
    }
}
