//! The estimate that a [`Monitor`] can make while its search runs.

use crate::Monitor;
use crate::polynomial::Basis;
use crate::run::estimate::{Estimate, Sampling, estimate_from};

impl Monitor {
    /// Estimates the fan that is being searched, on the calling thread and from the first basis that
    /// the search has found. `None` until there is one.
    pub fn estimate(&self, sampling: &Sampling) -> Option<Estimate> {
        estimate_from(&*self.origin::<Basis>()?, sampling).ok()
    }
}
