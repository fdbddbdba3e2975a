//! The paper's Gröbner walks, and the flip across one facet from which they are made.

mod face;
pub(crate) mod flip;
pub(crate) mod marking;
mod next_wall;
pub(crate) mod path;
pub(crate) mod preorder;
mod recorder;
mod replay;
mod step;

pub(crate) use marking::Flaw;
pub(crate) use replay::WalkTrace;
pub use step::{Progress, Step};
