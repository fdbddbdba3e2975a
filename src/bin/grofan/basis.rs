//! `grofan basis`: the reduced Gröbner basis for one order.

use grofan::{TermOrder, Walk};

use crate::failure::Failure;
use crate::output::Output;
use crate::progress::convert;
use crate::proof::ProofOption;
use crate::source::Source;
use crate::syntax::SyntaxOption;
use crate::walk::ORDERS;

/// Print the reduced Gröbner basis for one term order
#[derive(clap::Args)]
#[command(after_help = format!("{ORDERS}\n\nExample:\n  grofan basis --order lex --ideal 'x^2-y^3, x^3-y^2-x'"))]
pub struct BasisCommand {
    #[command(flatten)]
    source: Source,

    /// The term order
    #[arg(long, value_name = "ORDER", default_value = "grevlex")]
    order: TermOrder,

    #[command(flatten)]
    proof: ProofOption,

    #[command(flatten)]
    syntax: SyntaxOption,

    #[command(flatten)]
    output: Output,
}

impl BasisCommand {
    pub fn run(self) -> Result<(), Failure> {
        let input = self.source.read()?;
        let walk = Walk::to(self.order.clone()).prove(self.proof.proves(input.ideal()));
        self.output.write(|out| {
            let basis = convert(walk, input.ideal())?;
            Ok(self.syntax.write(basis, &self.order, out)?)
        })
    }
}
