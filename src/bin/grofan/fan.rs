//! `grofan fan`.

use grofan::FanOptions;

use crate::failure::Failure;
use crate::output::Output;
use crate::run::RunOptions;
use crate::source::Source;

/// Print the Gröbner fan, as a file for polymake or in gfan's format
///
/// Rays are given modulo the lineality space. Rays and cones are sorted, so every run gives the same
/// bytes. The fan is held in memory.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan fan --ideal 'x^2-y^3, x^3-y^2-x' --bases -o fan.json")]
pub struct FanCommand {
    #[command(flatten)]
    source: Source,

    /// The format of the fan
    #[arg(long, value_enum, default_value_t = FanFormat::Polymake)]
    format: FanFormat,

    /// Cut each cone with the non-negative orthant
    #[arg(long)]
    restrict: bool,

    /// Add the basis of each cone, in the order of MAXIMAL_CONES
    #[arg(long)]
    bases: bool,

    /// Print the state polytope instead: a polymake Polytope with a vertex for each basis, whose inner normal
    /// fan is the Gröbner fan. Without a positive grading it is a polyhedron, and --restrict is implied
    #[arg(long, conflicts_with = "checkpoint")]
    state_polytope: bool,

    #[command(flatten)]
    options: RunOptions,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FanFormat {
    /// JSON that polymake loads
    Polymake,
    /// gfan's text, with the f-vector
    Gfan,
}

impl FanCommand {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        if self.state_polytope && !matches!(self.format, FanFormat::Polymake) {
            return Err(Failure::Usage("--state-polytope is written only in polymake's format".into()));
        }
        let options = FanOptions::default().restricted(self.restrict).bases(self.bases);
        self.options.run(&self.source, &self.output, threads, |search| {
            if self.state_polytope {
                let polytope = search.state_polytope(&options)?;
                return self.output.write(|out| Ok(polytope.write_polymake(out)?));
            }
            let fan = search.fan(&options)?;
            self.output.write(|out| match self.format {
                FanFormat::Polymake => Ok(fan.write_polymake(out)?),
                FanFormat::Gfan => Ok(fan.write_gfan(out)?),
            })
        })
    }
}
