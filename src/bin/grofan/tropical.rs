//! `grofan tropical`.

use std::io::Write;

use grofan::{Search, TropicalFan};

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use crate::run::RunOptions;
use crate::source::Source;
use crate::terminal::note;

const EXAMPLES: &str = "\
Examples:
  grofan tropical --ideal 'x+y+z+1, x+2*y+3*z+4' --format gfan
  grofan tropical grassmann3-6.ideal --symmetry -o cycle.json";

/// Print the tropical variety, as a file for polymake or in gfan's format
///
/// It is the part of the Gröbner fan on which the initial ideal holds no monomial, with the
/// multiplicity of each maximal cone. Initial forms take the greatest weight, as in gfan. The whole
/// variety is printed, whether or not the ideal is prime, and every run gives the same bytes.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("table", |table| table.hide(true)))]
pub struct TropicalCommand {
    #[command(flatten)]
    source: Source,

    /// The format of the fan
    #[arg(long, value_enum, default_value_t = TropicalFormat::Polymake)]
    format: TropicalFormat,

    /// Print the common refinement of the generators' tropical hypersurfaces instead
    #[arg(long, conflicts_with_all = ["checkpoint", "orbits"])]
    prevariety: bool,

    /// Add the initial ideal of each maximal cone
    #[arg(long)]
    initial_ideals: bool,

    /// Only say whether the generators are a tropical basis, and if not, give a weight vector that shows it
    #[arg(long, conflicts_with_all = ["format", "prevariety", "initial_ideals", "checkpoint", "orbits"])]
    test_basis: bool,

    #[command(flatten)]
    options: RunOptions,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TropicalFormat {
    /// JSON that polymake loads as a tropical::Cycle
    Polymake,
    /// gfan's text, with the f-vector
    Gfan,
}

impl TropicalCommand {
    pub fn run(mut self, threads: usize) -> Result<(), Failure> {
        if self.prevariety || self.test_basis {
            self.options.search.ignore_symmetry();
        }
        progress::count_cones();
        self.options.run(&self.source, &self.output, threads, |search| {
            if self.test_basis {
                return self.test(&search);
            }
            let fan = if self.prevariety { search.prevariety() } else { search.tropical_variety() }?;
            let fan = if self.initial_ideals { fan.with_initial_ideals()? } else { fan };
            self.output.write(|out| self.write(&fan, out))
        })
    }

    fn test(&self, search: &Search<'_>) -> Result<(), Failure> {
        let answer = search.tropical_basis_counterexample()?.map_or_else(
            || "yes".into(),
            |weights| {
                let weights: Vec<String> = weights.iter().map(ToString::to_string).collect();
                format!("no: ({}) is in the prevariety and not in the variety", weights.join(","))
            },
        );
        self.output.write(|out| Ok(writeln!(out, "{answer}")?))
    }

    fn write(&self, fan: &TropicalFan, out: &mut dyn Write) -> Result<(), Failure> {
        if let TropicalFormat::Gfan = self.format {
            return Ok(fan.write_gfan(out)?);
        }
        if !self.prevariety && !fan.is_pure() {
            note(
                "note: the variety has maximal cones of several dimensions, so it is a PolyhedralFan and no Cycle",
            );
        }
        Ok(fan.write_polymake(out)?)
    }
}
