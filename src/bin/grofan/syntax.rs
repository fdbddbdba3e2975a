//! `--syntax`: results as scripts for other systems.

use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use grofan::{Basis, System, TermOrder};

#[derive(clap::Args)]
pub struct SyntaxOption {
    /// Print a script that SYSTEM loads: the ring R, and the ideal I or the list of ideals L
    #[arg(long = "syntax", id = "syntax", value_name = "SYSTEM", ignore_case = true)]
    #[arg(value_parser = system_parser(&["singular", "macaulay2", "sage", "oscar"]))]
    pub system: Option<System>,
}

impl SyntaxOption {
    /// Writes `basis`, which is the one for `order`.
    pub fn write(&self, basis: &Basis, order: &TermOrder, out: &mut dyn Write) -> io::Result<()> {
        match self.system {
            Some(system) => out.write_all(basis.to_script(system, order).as_bytes()),
            None => writeln!(out, "{basis}"),
        }
    }
}

/// Parses one of `names`, which the help and the completions then list.
pub fn system_parser(names: &'static [&'static str]) -> impl TypedValueParser<Value = System> {
    PossibleValuesParser::new(names).try_map(|name| name.parse::<System>())
}
