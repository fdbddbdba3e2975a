//! The enumeration of a Gröbner fan: its adjacency oracle, reverse search, and the search by orbits.

mod job;
pub(crate) mod oracle;
pub(crate) mod orbits;
mod probe;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
mod visitor;

pub(crate) use job::{Job, Task};
pub use probe::Probe;
pub use visitor::Cone;
pub(crate) use visitor::Visitor;
