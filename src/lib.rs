//! Exact, parallel enumeration of Gröbner fans, and conversion between Gröbner bases.

mod checkpoint;
mod cluster;
mod cone;
mod error;
mod estimate;
mod fan;
mod gfan;
mod groebner;
mod lattice;
mod number;
mod picture;
mod polynomial;
mod read;
mod run;
mod search;
mod stats;
mod symmetry;
mod verify;
mod walk;
mod write;

pub use checkpoint::Checkpoint;
pub use cluster::Cluster;
pub use error::{Error, Result};
pub use estimate::{Estimate, Sampling};
pub use fan::{Fan, FanOptions};
pub use gfan::GfanCall;
pub use lattice::{Knapsack, KnapsackMethod};
pub use picture::{Colouring, Picture};
pub use polynomial::{Basis, Field, Ideal, Polynomial, Ring, Term, TermOrder};
pub use read::{Input, Lists, Matrix, Reader, SyntaxError};
pub use run::{Monitor, Phase};
#[doc(hidden)]
pub use search::Probe;
pub use search::{Cone, Search};
pub use stats::Stats;
pub use symmetry::{Permutation, Symmetry};
pub use verify::Verdict;
pub use walk::{Method, Progress, Step, Walk};
pub use write::Listing;
