//! Writers for lists of bases, and for fans in the formats of polymake and gfan.

pub(crate) mod bases;
pub(crate) mod gfan_fan;
mod gfan_writer;
mod lines;
mod listing;
pub(crate) mod polymake;

pub(crate) use gfan_writer::{GfanWriter, Level};
pub use listing::Listing;
