//! Why a kernel that runs under a budget has no result.

use crate::base::{Budgeted, Interrupt};
use crate::number::Overflow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Abort {
    /// It must be repeated with wider monomials.
    Overflow,
    Interrupted(Interrupt),
}

impl Abort {
    /// Separates the two causes, for a [`Kernel`](crate::polynomial::Kernel) whose output is budgeted.
    pub fn split<T>(result: Result<T, Abort>) -> Result<Budgeted<T>, Overflow> {
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Abort::Interrupted(interrupt)) => Ok(Err(interrupt)),
            Err(Abort::Overflow) => Err(Overflow),
        }
    }

    /// The cause in a kernel that has run without a budget.
    pub fn into_overflow(self) -> Overflow {
        debug_assert_eq!(self, Abort::Overflow);
        Overflow
    }
}

impl From<Overflow> for Abort {
    fn from(_: Overflow) -> Abort {
        Abort::Overflow
    }
}

impl From<Interrupt> for Abort {
    fn from(interrupt: Interrupt) -> Abort {
        Abort::Interrupted(interrupt)
    }
}
