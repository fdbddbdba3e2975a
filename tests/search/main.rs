//! `count` and `bases`, from the command line and from the library.

#[path = "../common/mod.rs"]
pub mod common;

mod command;
mod counts;
mod state_polytope;
