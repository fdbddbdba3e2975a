//! The reduced basis of an ideal for one order.

use crate::groebner::buchberger;
use crate::{Basis, Ideal, Result, TermOrder};

impl Ideal {
    /// The marked reduced Gröbner basis for `order`.
    ///
    /// # Errors
    /// If `order` is not a term order on this ring.
    pub fn basis(&self, order: &TermOrder) -> Result<Basis> {
        order.check(self.ring())?;
        Ok(buchberger(self, order))
    }
}
