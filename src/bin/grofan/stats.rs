//! `grofan stats`.

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use crate::search::SearchOptions;
use crate::source::Source;

/// Print the number of bases, the dimensions, and the ranges of size, degree and facets
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan stats --ideal 'x^2-y^3, x^3-y^2-x' --json")]
pub struct StatsCommand {
    #[command(flatten)]
    source: Source,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    search: SearchOptions,

    #[command(flatten)]
    output: Output,
}

impl StatsCommand {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        let input = self.source.read()?;
        let search = self.search.search(&input, threads)?;
        self.output.write(|out| {
            let stats = progress::of_search(search, |search| search.stats())?;
            Ok(writeln!(out, "{}", if self.json { stats.to_json() } else { stats.to_string() })?)
        })
    }
}
