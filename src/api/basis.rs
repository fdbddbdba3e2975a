//! The methods of [`Basis`] that rest on higher layers than its own.

use crate::groebner::normal_form;
use crate::polynomial::{Basis, Ideal, Polynomial};
use crate::walk::marking::marked_basis;
use crate::{Error, Result};

impl Basis {
    /// The basis whose elements are the generators of `list`, each marked at the term that it has first.
    /// This reads back a basis that was printed.
    ///
    /// ```
    /// use grofan::Basis;
    ///
    /// assert_eq!(Basis::from_marked(&"Q[x,y]{2*y^2-2*x}".parse()?)?.to_string(), "Q[x,y]\n{\ny^2-x}");
    /// assert!(Basis::from_marked(&"Q[x,y]{x-x^2}".parse()?).is_err());
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the generators are a marked reduced Gröbner basis, up to their order and to scalars.
    pub fn from_marked(list: &Ideal) -> Result<Basis> {
        marked_basis(list)
            .map_err(|flaw| Error::Invalid(format!("the list is no marked reduced basis: {flaw}")))
    }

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
