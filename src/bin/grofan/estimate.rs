//! `grofan estimate`.

use std::time::Duration;

use grofan::Sampling;

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use crate::search::SearchOptions;
use crate::source::Source;
use crate::units::{in_words, parse_seconds};

/// Estimate the number of bases, and the time that counting them would take
///
/// The first line is the number. A small fan is counted, and a larger one is sampled. The time is for
/// the threads of -j, which may be more than this machine has. With --orbits the number is that of the
/// orbits, and --symmetry lets far larger fans be measured.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  grofan estimate -j 64 --ideal 'b-a^2, c-a^3, d-a^4, e-a^5, f-a^6, g-a^7'"
)]
pub struct EstimateCommand {
    #[command(flatten)]
    source: Source,

    #[command(flatten)]
    search: SearchOptions,

    /// Seed the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Sample for at most SECONDS after the first basis
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    time_limit: Duration,

    #[command(flatten)]
    output: Output,
}

impl EstimateCommand {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        let input = self.source.read()?;
        let sampling = Sampling::default().seed(self.seed).time_limit(self.time_limit);
        self.output.write(|out| {
            let search = self.search.search(&input, threads)?;
            let estimate = progress::during("sampling the fan", || search.estimate_count(&sampling))?;
            writeln!(out, "{}", estimate.bases())?;
            match estimate.high() {
                _ if estimate.is_exact() => writeln!(out, "interval: exact")?,
                Some(high) => writeln!(out, "interval: {} to {high}", estimate.low())?,
                None => {
                    writeln!(out, "interval: {} or more; a longer --time-limit may bound it", estimate.low())?
                }
            }
            let (time, threads) = (in_words(estimate.seconds()), estimate.threads());
            let qualifier = if estimate.high().is_some() { "about" } else { "at least" };
            Ok(writeln!(out, "time: {qualifier} {time} with -j {threads}")?)
        })
    }
}
