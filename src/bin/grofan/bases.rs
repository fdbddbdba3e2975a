//! `grofan bases`.

use grofan::Listing;

use crate::failure::Failure;
use crate::output::Output;
use crate::search::SearchOptions;
use crate::source::Source;

/// Print every marked reduced Gröbner basis, once
///
/// The layout is gfan's, with the marked term of each polynomial first. Bases are printed as they
/// are found, so their order varies with the number of threads unless --sorted is given.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan bases --ideal 'x^2-y^3, x^3-y^2-x' --weights")]
pub struct Bases {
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
    #[arg(long)]
    json: bool,

    /// Sort the bases, so that every run gives the same bytes; this holds them in memory
    #[arg(long)]
    sorted: bool,

    /// Print the union of all bases: a universal Gröbner basis
    #[arg(long, conflicts_with_all = ["initial", "weights", "sizes"])]
    universal: bool,

    #[command(flatten)]
    search: SearchOptions,

    #[command(flatten)]
    output: Output,
}

impl Bases {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        let input = self.source.read()?;
        let search = self.search.search(&input, threads)?;
        self.output.write(|out| {
            if !self.universal {
                let listing = Listing::default()
                    .initial_ideals(self.initial)
                    .weights(self.weights)
                    .orbit_sizes(self.sizes);
                return Ok(search.write_bases(&listing.json_lines(self.json).sorted(self.sorted), out)?);
            }
            let union = search.universal_basis()?;
            if !self.json {
                return Ok(writeln!(out, "{union}")?);
            }
            let items: Vec<String> =
                union.generators().iter().map(|p| p.display(union.ring()).to_string()).collect();
            Ok(writeln!(out, "{}", serde_json::json!({ "universal": items }))?)
        })
    }
}
