//! `grofan count`.

use crate::failure::Failure;
use crate::output::Output;
use crate::search::SearchOptions;
use crate::source::Source;

/// Print the number of marked reduced Gröbner bases
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan count --ideal 'x^2-y^3, x^3-y^2-x'")]
pub struct Count {
    #[command(flatten)]
    source: Source,

    #[command(flatten)]
    search: SearchOptions,

    #[command(flatten)]
    output: Output,
}

impl Count {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        let input = self.source.read()?;
        let search = self.search.search(&input, threads)?;
        self.output.write(|out| Ok(writeln!(out, "{}", search.count()?)?))
    }
}
