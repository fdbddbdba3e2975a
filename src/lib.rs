//! Exact, parallel enumeration of Gröbner fans, and conversion between Gröbner bases.
//!
//! An [`Ideal`] is parsed from text, read by a [`Reader`], or built from [`Polynomial`]s. A [`Search`]
//! counts, visits or writes all its reduced bases, or makes their [`Fan`], if you like up to a
//! [`Symmetry`]. [`Ideal::basis`] and [`Walk`] give the [`Basis`] for one [`TermOrder`].
//!
//! ```
//! use grofan::{Ideal, Search, TermOrder};
//!
//! let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
//! assert_eq!(Search::new(&ideal).count()?, 7_u32.into());
//!
//! let lex = ideal.basis(&TermOrder::lex())?;
//! assert_eq!(lex.to_string(), "Q[x,y]\n{\ny^9-2*y^6-y^4+y^3,\nx-y^7+y^4+y^2}");
//! # Ok::<(), grofan::Error>(())
//! ```
//!
//! The library never prints or exits. What it refuses comes back as an [`Error`].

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
mod threads;
mod verify;
mod walk;
mod write;

pub use checkpoint::Checkpoint;
pub use cluster::Cluster;
#[doc(hidden)]
pub use cluster::{Recording, Replay};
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
