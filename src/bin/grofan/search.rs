//! The options that all commands which search the fan have in common.

use grofan::{Input, Search};

use crate::failure::Failure;
use crate::units::parse_size;
use crate::{memory, symmetries};

#[derive(clap::Args)]
pub struct SearchOptions {
    /// Get the same results faster, by the permutations listed after the ideal or else by those found
    #[arg(long)]
    symmetry: bool,

    /// As --symmetry, but give only one cone of each orbit
    #[arg(long)]
    orbits: bool,

    /// Bound the wall table, a cache that saves flips of long polynomials, to SIZE bytes, as in 64M or 2G; 0 turns it off
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = parse_size)]
    table: usize,
}

impl SearchOptions {
    /// Drops `--symmetry`, for a result that it would not speed up. A group costs a Gröbner basis.
    pub fn ignore_symmetry(&mut self) {
        self.symmetry = false;
    }

    /// The search of `input` on `threads` threads, or on all cores if that is zero.
    pub fn search<'a>(&self, input: &'a Input, threads: usize) -> Result<Search<'a>, Failure> {
        memory::advise(memory::SEARCH_ADVICE);
        let search = Search::new(input.ideal()).threads(threads).table_bytes(self.table);
        Ok(match (self.orbits, self.symmetry) {
            (true, _) => search.orbits(&symmetries::group(input)?)?,
            (false, true) => search.symmetry(&symmetries::group(input)?)?,
            (false, false) => search,
        })
    }
}
