//! `grofan walk`: converts a basis from one order to another.

use grofan::{Method, Reader, Step, TermOrder, Walk};

use crate::failure::{Failure, note};
use crate::output::Output;
use crate::progress;
use crate::proof::ProofOption;
use crate::source::Source;
use crate::syntax::SyntaxOption;

pub const ORDERS: &str = "\
ORDER is lex, grlex, grevlex, weight:3,1,2 or matrix:1,1,0;0,0,1 (quote the semicolon). The first
variable is the largest. Lex breaks ties, unless a suffix names another order: weight:3,1,2:grevlex.";

const EXAMPLES: &str = "\
Examples:
  grofan walk --from grevlex --to lex --trace --ideal 'x^2-y^3, x^3-y^2-x'
  grofan walk --eliminate t --ideal 'x-t^2, y-t^3'";

/// Convert a Gröbner basis to another term order, or eliminate variables
#[derive(clap::Args)]
#[command(after_help = format!("{ORDERS}\n\n{EXAMPLES}"))]
pub struct WalkCommand {
    #[command(flatten)]
    source: Source,

    /// The order to start from [default: the input's own marking if it is a reduced basis, else grevlex]
    #[arg(long, value_name = "ORDER")]
    from: Option<TermOrder>,

    /// The order to reach [default: lex, or grevlex with --eliminate]
    #[arg(long, value_name = "ORDER")]
    to: Option<TermOrder>,

    /// One of auto, generic, classical, perturbed:P,Q, fglm, hilbert, f4 and buchberger
    #[arg(long, value_name = "METHOD", default_value_t)]
    method: Method,

    /// Print the elimination ideal, in the ring without these variables
    #[arg(long, value_name = "NAMES")]
    eliminate: Vec<String>,

    /// List each wall's normal, and the size of the basis beyond it, on standard error
    #[arg(long)]
    trace: bool,

    #[command(flatten)]
    proof: ProofOption,

    #[command(flatten)]
    syntax: SyntaxOption,

    #[command(flatten)]
    output: Output,
}

impl WalkCommand {
    pub fn run(self) -> Result<(), Failure> {
        let input = self.source.read()?;
        let eliminated =
            self.eliminate.iter().map(|list| Reader::names(list)).collect::<Result<Vec<_>, _>>()?;
        let default = if self.eliminate.is_empty() { TermOrder::lex } else { TermOrder::grevlex };
        let order = self.to.unwrap_or_else(default);
        let walk = Walk::to(order.clone())
            .method(self.method)
            .prove(self.proof.proves(input.ideal()))
            .eliminate(eliminated.concat());
        let walk = self.from.into_iter().fold(walk, Walk::from);
        self.output.write(|out| {
            let basis = if self.trace {
                progress::during("computing the basis", || walk.trace(input.ideal(), show))?
            } else {
                progress::convert(walk, input.ideal())?
            };
            let order = order.restricted(input.ideal().ring(), basis.ring());
            Ok(self.syntax.write(basis, &order, out)?)
        })
    }
}

/// Prints one line of `--trace`.
fn show(step: &Step<'_>) {
    let normal: Vec<String> = step.normal().iter().map(ToString::to_string).collect();
    note(format_args!("wall ({})  polynomials: {}  terms: {}", normal.join(","), step.size(), step.terms()));
}
