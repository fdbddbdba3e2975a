//! `grofan estimate`.

use std::time::Duration;

use grofan::{Sampling, Search};

use crate::failure::Failure;
use crate::output::Output;
use crate::run::parse_seconds;
use crate::source::Source;

/// Estimate the number of bases, and the time that counting them would take
///
/// The first line is the number. A small fan is counted, and a larger one is sampled. The time is for
/// the threads of -j, which may be more than this machine has.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  grofan estimate -j 64 --ideal 'b-a^2, c-a^3, d-a^4, e-a^5, f-a^6, g-a^7'"
)]
pub struct Estimate {
    #[command(flatten)]
    source: Source,

    /// Seed the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Sample for at most SECONDS after the first basis
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
    time_limit: Duration,

    #[command(flatten)]
    output: Output,
}

impl Estimate {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        let input = self.source.read()?;
        let sampling = Sampling::default().seed(self.seed).time_limit(self.time_limit);
        self.output.write(|out| {
            let estimate = Search::new(input.ideal()).threads(threads).estimate(&sampling)?;
            writeln!(out, "{}", estimate.bases())?;
            match estimate.high() {
                _ if estimate.is_exact() => writeln!(out, "interval: exact")?,
                Some(high) => writeln!(out, "interval: {} to {high}", estimate.low())?,
                None => {
                    writeln!(out, "interval: {} or more; a longer --time-limit may bound it", estimate.low())?
                }
            }
            let (time, threads) = (in_words(estimate.seconds()), estimate.threads());
            let doubt = if estimate.high().is_some() { "about" } else { "at least" };
            Ok(writeln!(out, "time: {doubt} {time} with -j {threads}")?)
        })
    }
}

/// A time to two digits or so, in the largest unit of which it holds two.
pub fn in_words(seconds: f64) -> String {
    const UNITS: [(f64, &str); 5] =
        [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes"), (1.0, "seconds")];
    let unit = UNITS.into_iter().find(|(length, _)| seconds >= 2.0 * length);
    let (length, name) = unit.unwrap_or(if seconds >= 1.0 { UNITS[4] } else { (0.001, "ms") });
    match seconds / length {
        count @ ..10.0 => format!("{count:.1} {name}"),
        count @ ..1e6 => format!("{count:.0} {name}"),
        count => format!("{count:.1e} {name}"),
    }
}
