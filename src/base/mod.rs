//! What every layer needs: errors, cancellation, progress and threads. It knows no mathematics.

mod budget;
mod error;
mod monitor;
mod sort;
mod syntax_error;
pub(crate) mod threads;
pub(crate) mod worker_pool;

pub(crate) use budget::{Budget, Budgeted, Interrupt};
pub use error::{Error, Result};
pub use monitor::{Monitor, Phase};
pub(crate) use sort::CompactSort;
pub use syntax_error::SyntaxError;
