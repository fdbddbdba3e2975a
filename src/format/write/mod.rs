//! Writers for lists of bases, for scripts of other systems, for fans in the formats of polymake and
//! gfan, and for pictures as PNG.

pub(crate) mod bases;
pub(crate) mod gfan_fan;
mod gfan_writer;
mod lines;
mod listing;
#[cfg(feature = "png")]
pub(crate) mod png;
pub(crate) mod polymake;
pub(crate) mod script;
pub(crate) mod tropical_cycle;
pub(crate) mod tropical_gfan;

pub(crate) use gfan_writer::{GfanWriter, Level};
pub use listing::Listing;
