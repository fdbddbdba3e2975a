//! `count` and `bases`, from the command line and from the library.

mod command;
mod counts;
