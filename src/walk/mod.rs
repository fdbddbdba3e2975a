//! The paper's Gröbner walks, and the flip across one facet from which they are made.

mod first_basis;
pub(crate) mod flip;

pub(crate) mod preorder;
