//! The paper's Gröbner walks, and the flip across one facet from which they are made.

pub(crate) mod flip;
