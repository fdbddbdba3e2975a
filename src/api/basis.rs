//! The methods of [`Basis`] that rest on higher layers than its own.

use crate::Result;
use crate::groebner::normal_form;
use crate::polynomial::{Basis, Ideal, Polynomial};

impl Basis {
    /// The normal form of `polynomial`: the paper's `f^G`, the one polynomial that differs from it by
    /// an element of the ideal and has no term that a marked term divides.
    ///
    /// It has no terms exactly when `polynomial` lies in the ideal. Its terms stand in decreasing lex
    /// order.
    ///
    /// # Errors
    /// If `polynomial` was made for a ring with other variables or coefficients.
    pub fn reduce(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        Ideal::new(self.ring().clone(), [polynomial.clone()])?;
        Ok(normal_form(self, polynomial))
    }
}
