//! Writers for lists of bases.

mod listing;
mod stream;

pub use listing::Listing;
