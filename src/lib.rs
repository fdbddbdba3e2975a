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

mod api;
mod base;
mod convert;
mod format;
mod groebner;
mod lattice;
mod linalg;
mod number;
mod polyhedral;
mod polynomial;
mod report;
mod run;
mod search;
mod symmetry;
mod tropical;
mod walk;

pub use api::{Cones, MaximalCone, Search};
pub use base::{Error, Monitor, Phase, Result, SyntaxError};
pub use convert::{Method, Walk};
pub use format::gfan::GfanCall;
pub use format::interpreter::Interpreter;
pub use format::read::{Input, Lists, Matrix, Reader};
pub use format::system::System;
pub use format::write::Listing;
pub use lattice::{Knapsack, KnapsackMethod};
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
#[doc(no_inline)]
pub use num_rational::BigRational;
pub use polynomial::{Basis, Field, Ideal, Polynomial, Ring, Term, TermOrder};
pub use report::fan::{Fan, FanOptions};
pub use report::picture::{Colouring, Picture};
pub use report::state_polytope::StatePolytope;
pub use report::stats::Stats;
pub use report::verify::Verdict;
pub use run::checkpoint::Checkpoint;
pub use run::cluster::Cluster;
#[doc(hidden)]
pub use run::cluster::{Recording, Replay};
pub use run::estimate::{Estimate, Sampling};
pub use search::Cone;
#[doc(hidden)]
pub use search::Probe;
pub use symmetry::{Permutation, Symmetry};
pub use tropical::TropicalFan;
pub use walk::{Progress, Step};
