//! The paper's Gröbner walks, the flip across one facet from which they are made, and the choice
//! between them and the other conversions.

mod convert;
mod elimination;
mod face;
mod first_basis;
pub(crate) mod flip;
mod lookout;
mod marking;
mod method;
mod path;
pub(crate) mod preorder;
mod request;
mod step;

pub(crate) use marking::Flaw;
pub use method::Method;
pub use request::Walk;
pub use step::{Progress, Step};
