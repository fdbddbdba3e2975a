//! `grofan bases`.

use std::io::{self, Write};

use grofan::{Ideal, Listing, Search};

use crate::failure::Failure;
use crate::output::Output;
use crate::run::RunOptions;
use crate::source::Source;
use crate::syntax::SyntaxOption;

/// Print every marked reduced Gröbner basis, once
///
/// The layout is gfan's, with the marked term of each polynomial first. Bases are printed as they
/// are found, so their order varies with the number of threads unless --sorted is given.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan bases --ideal 'x^2-y^3, x^3-y^2-x' --weights")]
pub struct BasesCommand {
    #[command(flatten)]
    source: Source,

    /// Print only the initial ideals
    #[arg(long)]
    initial: bool,

    /// Add to each basis a vector of positive weights that selects it
    #[arg(long)]
    weights: bool,

    /// Add to each basis the size of its orbit
    #[arg(long, requires = "orbits")]
    sizes: bool,

    /// Print one JSON object on a line for each basis
    #[arg(long, conflicts_with = "syntax")]
    json: bool,

    #[command(flatten)]
    syntax: SyntaxOption,

    /// Sort the bases, so that every run gives the same bytes; this holds them in memory
    #[arg(long)]
    sorted: bool,

    /// Print the union of all bases: a universal Gröbner basis
    #[arg(long, conflicts_with_all = ["initial", "weights", "sizes"])]
    universal: bool,

    /// Stop after N bases
    #[arg(long, value_name = "N", conflicts_with_all = ["checkpoint", "universal"], value_parser = clap::value_parser!(u64).range(1..))]
    limit: Option<u64>,

    #[command(flatten)]
    options: RunOptions,

    #[command(flatten)]
    output: Output,
}

impl BasesCommand {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        self.options.run(&self.source, &self.output, threads, |search| {
            if self.universal {
                let union = search.universal_basis()?;
                return self.output.write(|out| Ok(self.write_union(&union, out)?));
            }
            let listing = Listing::default()
                .initial_ideals(self.initial)
                .weights(self.weights)
                .orbit_sizes(self.sizes)
                .json_lines(self.json)
                .sorted(self.sorted);
            let listing = self.syntax.system.into_iter().fold(listing, Listing::syntax);
            if self.options.has_checkpoint() && !self.sorted {
                let spool = search.spool_bases(&listing)?;
                return self.output.adopt(&spool);
            }
            let search = self.limit.into_iter().fold(search, Search::limit);
            self.output.write(|out| Ok(search.write_bases(&listing, out)?))
        })
    }

    fn write_union(&self, union: &Ideal, out: &mut dyn Write) -> io::Result<()> {
        if let Some(system) = self.syntax.system {
            return out.write_all(union.to_script(system).as_bytes());
        } else if !self.json {
            return writeln!(out, "{union}");
        }
        let items: Vec<String> =
            union.generators().iter().map(|p| p.display(union.ring()).to_string()).collect();
        writeln!(out, "{}", serde_json::json!({ "universal": items }))
    }
}
