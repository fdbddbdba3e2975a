//! The public methods that tie the layers together.

mod basis;
pub(crate) mod cluster;
mod fan;
mod for_each;
mod ideal;
mod monitor;
mod results;
mod search;
mod symmetry;

pub use search::Search;
