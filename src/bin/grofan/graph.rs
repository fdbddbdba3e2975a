//! `grofan graph`.

use grofan::Search;

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use crate::source::Source;

/// Print the flip graph in Graphviz's DOT, with the search tree in bold
///
/// Each node is a cone, labelled with its initial ideal. Each edge is a wall, and points toward the
/// lex basis.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  grofan graph --ideal 'a*c-b^2, a*d-b*c, b*d-c^2' | dot -Tsvg > flips.svg"
)]
pub struct GraphCommand {
    #[command(flatten)]
    source: Source,

    #[command(flatten)]
    output: Output,
}

impl GraphCommand {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        let input = self.source.read()?;
        let search = Search::new(input.ideal()).threads(threads);
        self.output.write(|out| Ok(progress::of_search(search, |search| search.write_dot(out))?))
    }
}
