//! `grofan symmetries`: the group that `--symmetry` and `--orbits` use.

use std::io::{self, Write};

use grofan::{Input, Permutation, Symmetry};

use crate::failure::{Failure, note};
use crate::output::Output;
use crate::progress;
use crate::source::Source;

const FINDING: &str = "searching for symmetries";

/// Print the order and the generators of the ideal's group of symmetries
///
/// Permutations listed after the ideal are checked. With none listed, they are found. The output
/// can be appended to an ideal in gfan's syntax: the permutations, and then their signs if any is -1.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grofan symmetries --ideal 'a*f-b*e+c*d'")]
pub struct SymmetriesCommand {
    #[command(flatten)]
    source: Source,

    /// Find the group even if permutations are listed
    #[arg(long)]
    find: bool,

    #[command(flatten)]
    output: Output,
}

impl SymmetriesCommand {
    pub fn run(self) -> Result<(), Failure> {
        let input = self.source.read()?;
        self.output.write(|out| {
            let group = if self.find {
                progress::during(FINDING, || Symmetry::find(input.ideal()))
            } else {
                listed_or_found(&input)?
            };
            if (self.find || input.permutations().is_empty()) && !group.is_complete() {
                note("note: the search was cut short, so the ideal may have more symmetries");
            }
            writeln!(out, "# order {}", group.order())?;
            write_vectors(out, group.generators().iter().map(Permutation::sources))?;
            if group.generators().iter().flat_map(Permutation::signs).any(i8::is_negative) {
                write_vectors(out, group.generators().iter().map(Permutation::signs))?;
            }
            Ok(())
        })
    }
}

/// The group for a search: the listed one, or else the one that is found, whose order is noted.
pub fn group(input: &Input) -> Result<Symmetry, Failure> {
    let group = listed_or_found(input)?;
    if input.permutations().is_empty() {
        let caveat = if group.is_complete() { "" } else { ", which may be a subgroup" };
        note(format_args!("note: found a symmetry group of order {}{caveat}", group.order()));
    }
    Ok(group)
}

fn listed_or_found(input: &Input) -> grofan::Result<Symmetry> {
    let activity = if input.permutations().is_empty() { FINDING } else { "checking the symmetries" };
    progress::during(activity, || Symmetry::of(input))
}

fn write_vectors(
    out: &mut dyn Write,
    vectors: impl Iterator<Item = impl Iterator<Item = impl ToString>>,
) -> io::Result<()> {
    let entries = vectors.map(|vector| vector.map(|entry| entry.to_string()).collect::<Vec<_>>());
    let vectors: Vec<String> = entries.map(|entries| format!("({})", entries.join(","))).collect();
    writeln!(out, "{{{}}}", vectors.join(",\n "))
}
