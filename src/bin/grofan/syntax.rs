//! `--syntax`: results as scripts for other systems.

use std::io::{self, Write};
use std::mem::ManuallyDrop;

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
    /// Writes `basis`, which is the one for `order`. It is not freed, since the end of the process does
    /// that far sooner.
    pub fn write(&self, basis: Basis, order: &TermOrder, out: &mut dyn Write) -> io::Result<()> {
        let basis = &*ManuallyDrop::new(basis);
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
