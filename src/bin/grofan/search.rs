//! The options that all commands which search the fan have in common.

use grofan::{Input, Search};

use crate::failure::Failure;
use crate::symmetries;

#[derive(clap::Args)]
pub struct SearchOptions {
    /// Get the same results faster, by the permutations listed after the ideal or else by those found
    #[arg(long)]
    symmetry: bool,

    /// As --symmetry, but give only one cone of each orbit
    #[arg(long)]
    orbits: bool,

    /// Bound the wall table, a cache that saves flips, to SIZE bytes, as in 64M or 2G; 0 turns it off
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = parse_size)]
    table: usize,
}

impl SearchOptions {
    /// The search of `input` on `threads` threads, or on all cores if that is zero.
    pub fn search<'a>(&self, input: &'a Input, threads: usize) -> Result<Search<'a>, Failure> {
        let search = Search::new(input.ideal()).threads(threads).table_bytes(self.table);
        Ok(match (self.orbits, self.symmetry) {
            (true, _) => search.orbits(&symmetries::group(input)?)?,
            (false, true) => search.symmetry(&symmetries::group(input)?)?,
            (false, false) => search,
        })
    }
}

/// Reads a whole number of bytes, with an optional K, M, G or T for a power of 1024.
fn parse_size(text: &str) -> Result<usize, String> {
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&known| known == unit.trim_end_matches("IB").trim_end_matches('B'));
    let size = digits.parse::<usize>().ok().zip(power);
    size.and_then(|(count, power)| count.checked_mul(1024_usize.checked_pow(power as u32)?))
        .ok_or_else(|| "write a whole number of bytes with an optional K, M, G or T, as in 512M".into())
}
