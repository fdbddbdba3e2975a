//! `grofan count`.

use grofan::Search;

use crate::failure::{Failure, note};
use crate::output::Output;
use crate::run::RunOptions;
use crate::source::Source;

/// Print the number of marked reduced Gröbner bases
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan count --ideal 'x^2-y^3, x^3-y^2-x'")]
pub struct CountCommand {
    #[command(flatten)]
    source: Source,

    /// Stop after N bases
    #[arg(long, value_name = "N", conflicts_with_all = ["checkpoint"], value_parser = clap::value_parser!(u64).range(1..))]
    limit: Option<u64>,

    #[command(flatten)]
    options: RunOptions,

    #[command(flatten)]
    output: Output,
}

impl CountCommand {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        self.options.run(&self.source, &self.output, threads, |search| {
            let count = self.limit.into_iter().fold(search, Search::limit).count()?;
            if self.limit.is_some_and(|limit| count == limit.into()) {
                note("note: the count has reached --limit, so there may be more");
            }
            self.output.write(|out| Ok(writeln!(out, "{count}")?))
        })
    }
}
